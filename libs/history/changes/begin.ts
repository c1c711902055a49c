import { codecOf } from '../../avro/codec.ts';
import { BATCH_FORMAT, type Batch } from '../../engine/shuffle/batch.ts';
import { CLAIM, claimShape } from '../../engine/shuffle/claims.ts';
import type { Output } from '../../engine/task/task.ts';
import { OperationError } from '../../service/errors.ts';
import type { Reporter } from '../../service/reporter.ts';
import { feedKey } from '../../topology/feed-record.ts';
import { entryOf } from '../catalogue/catalogue.ts';
import type { Change, Reading } from '../catalogue/catalogue-entry.ts';
import { storedOf } from '../catalogue/source.ts';
import { CHUNK_FORMAT } from '../chunks/chunk.ts';
import type { History, Snapshot } from '../history.ts';
import { type Edit, type Plan, planChange } from '../plan/plan.ts';

const UPLOAD_BYTES = 4 * 1024 * 1024;

/** The feed under which a change's replay reaches the jobs. */
export function replayFeedOf({ feed, isDirect, news }: Change): string {
  return isDirect && news.length > 0 ? `${feed}-replay` : feed;
}

/** Writes the readings' chunks to the history topic, and returns them with their offsets. It has no effect until a change begins. */
export async function upload(history: History, readings: readonly Reading[], reporter: Reporter): Promise<Reading[]> {
  const { store, pipeline, topics, chunks } = history;
  const { catalogue } = store.topology;
  if (!readings[0]) return [];
  const keys = readings.flatMap(storedOf).map(({ key }) => key);
  const offsets: number[] = [];
  const bar = reporter.progress('Storing');
  await store
    .asWriter(`${topics.history.name}-${readings[0].id}`, [catalogue, topics.history], async (begin) => {
      // First, so that the chunks of a command that is killed can be found and deleted.
      const notice = begin();
      for (const reading of readings) notice.add(entryOf(catalogue, pipeline.name, 'reading', reading.id, reading));
      await notice.commit();
      while (offsets.length < keys.length) {
        const [draft, end] = [begin(), await store.endOf(topics.history)];
        const added: number[] = [];
        for (let bytes = 0; bytes < UPLOAD_BYTES && offsets.length + added.length < keys.length; ) {
          const key = keys[offsets.length + added.length] as string;
          const data = chunks.get(key);
          draft.add({ topic: topics.history, partition: 0, key, value: { format: CHUNK_FORMAT, data } });
          added.push(end + added.length);
          bytes += data.length;
        }
        await draft.commit();
        offsets.push(...added);
        bar.update(offsets.length / keys.length, 'the history');
      }
    })
    .finally(() => bar.stop());
  let next = 0;
  return readings.map((reading) => ({
    ...reading,
    chunks: reading.chunks.map((chunk) => ({ ...chunk, offset: offsets[next++] as number })),
    rejectedPages: reading.rejectedPages.map(() => offsets[next++] as number),
  }));
}

/**
 * Plans a change and makes it the truth, in one transaction: the files in force, the plan and the claims. If another
 * change begins meanwhile, it plans again. Returns undefined if `editOf` finds nothing to do.
 */
export async function beginChange(
  history: History,
  editOf: (snapshot: Snapshot) => Promise<Edit | undefined>,
): Promise<Plan | undefined> {
  for (;;) {
    const planned = await history.look('end');
    const isOutdated = ({ catalogue }: Snapshot): boolean =>
      catalogue.madeWith.serial !== planned.catalogue.madeWith.serial;
    let plan: Plan;
    try {
      const edit = await editOf(planned);
      if (!edit) return undefined;
      plan = await planChange(history, planned, edit, await history.store.references(history.pipeline));
    } catch (error) {
      // That change may have deleted stored events that this plan was reading.
      if (error instanceof OperationError && isOutdated(await history.look())) continue;
      throw error;
    }
    const hasBegun = await history.exclusively(async (snapshot, draft) => {
      const { catalogue } = snapshot;
      // A commit whose answer was lost, or the same command in another process.
      if (catalogue.changes.some((other) => isSame(other, plan.change))) return true;
      if (isOutdated(snapshot)) return false;
      const lost = plan.after.find(({ reading }) => !catalogue.readings.has(reading.id));
      if (lost)
        throw new OperationError(
          `The stored events of ${lost.file.name} were deleted meanwhile. Run the command again.`,
        );
      // One that has been tidied away meanwhile must not come back.
      const cancelled = plan.cancelled.filter((one) => catalogue.changes.some((other) => other.serial === one.serial));
      for (const output of [...recordsOf(history, { ...plan, cancelled }), ...claimsOf(history, plan.change)])
        draft.add(output);
      await draft.commit();
      return true;
    });
    if (hasBegun) return plan;
  }
}

function isSame(a: Change, b: Change): boolean {
  const markOf = ({ serial, feed, command, files }: Change): string =>
    JSON.stringify([serial, feed, command, files.map(({ id }) => id)]);
  return a.serial === b.serial && markOf(a) === markOf(b);
}

function* recordsOf(
  { store, pipeline }: History,
  { before, after, change, record, madeWith, cancelled }: Plan,
): Iterable<Output> {
  const { catalogue, feeds } = store.topology;
  const { name } = pipeline;
  const old = new Map(before.map(({ file }) => [file.id, file]));
  for (const { file, reading } of after) {
    if (!old.has(file.id)) yield entryOf(catalogue, name, 'reading', file.id, { ...reading, isWhole: true });
    if (old.get(file.id) !== file) yield entryOf(catalogue, name, 'file', file.id, file);
    old.delete(file.id);
  }
  for (const id of old.keys()) yield entryOf(catalogue, name, 'file', id, null);
  for (const other of cancelled) yield entryOf(catalogue, name, 'change', other.feed, { ...other, isCancelled: true });
  yield entryOf(catalogue, name, 'change', change.feed, change);
  yield entryOf(catalogue, name, 'madeWith', '', madeWith);
  yield { topic: feeds, partition: 0, key: feedKey(record), value: record };
}

function* claimsOf({ topics }: History, change: Change): Iterable<Output<Batch>> {
  const { serial, isDirect, news } = change;
  for (const { kind, input: topic } of topics.stages) {
    const days = kind === 'aggregate' ? change.sumDays : change.findingDays;
    const claims = [
      // Where the replay has the new events too, their own feed claims no day, and so counts for nothing.
      ...(news.length > 0 ? [{ feed: change.feed, days: isDirect ? [] : days, upstreams: change.partitions }] : []),
      ...(isDirect ? [{ feed: replayFeedOf(change), days, upstreams: 1 }] : []),
    ];
    for (const { feed, ...claim } of claims) {
      const payload = codecOf(claimShape).encode({ ...claim, serial, clock: -Infinity });
      const value = { format: BATCH_FORMAT, feed, upstream: 0, clock: -Infinity, job: CLAIM, payload };
      for (let partition = 0; partition < topic.partitions; partition++) yield { topic, partition, key: null, value };
    }
  }
}
