import type { Output } from '../../engine/task/task.ts';
import { OperationError } from '../../service/errors.ts';
import type { Reporter } from '../../service/reporter.ts';
import { feedKey } from '../../topology/feed-record.ts';
import { type Catalogue, entryOf } from '../catalogue/catalogue.ts';
import type { Change, Reading } from '../catalogue/catalogue-entry.ts';
import { storedOf } from '../catalogue/source.ts';
import { CHUNK_FORMAT } from '../chunks/chunk.ts';
import type { History, Snapshot } from '../history.ts';
import { markPartitions } from '../sending/input-dealer.ts';
import { type Edit, type Proposal, propose } from './edit.ts';

const UPLOAD_BYTES = 4 * 1024 * 1024;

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
 * Makes a change the truth, in one transaction: the files in force, the change, and a mark on every input partition.
 * Enrichment does the rest. If another change begins meanwhile, it starts again. Returns undefined if `editOf` finds
 * nothing to do.
 */
export async function beginChange(
  history: History,
  editOf: (snapshot: Snapshot) => Promise<Edit | undefined>,
): Promise<Proposal | undefined> {
  for (;;) {
    const seen = await history.look('end');
    const isOutdated = ({ catalogue }: Snapshot): boolean =>
      catalogue.madeWith.serial !== seen.catalogue.madeWith.serial;
    let proposal: Proposal;
    try {
      const edit = await editOf(seen);
      if (!edit) return undefined;
      proposal = await propose(history, seen, edit);
    } catch (error) {
      // That change may have deleted stored events that this one was reading.
      if (error instanceof OperationError && isOutdated(await history.look())) continue;
      throw error;
    }
    const { change, record, after } = proposal;
    const hasBegun = await history.exclusively(async (snapshot, draft) => {
      const { catalogue } = snapshot;
      // A commit whose answer was lost, or the same command in another process.
      if (catalogue.changes.some((other) => isSame(other, change))) return true;
      if (isOutdated(snapshot)) return false;
      const lost = after.find(({ reading }) => !catalogue.readings.has(reading.id));
      if (lost)
        throw new OperationError(
          `The stored events of ${lost.file.name} were deleted meanwhile. Run the command again.`,
        );
      for (const output of recordsOf(history, catalogue, proposal)) draft.add(output);
      const clock = record.state === 'SENDING' ? -Infinity : Infinity;
      markPartitions(draft, history.store.topology, { ...change, pipeline: history.pipeline }, record, clock);
      await draft.commit();
      return true;
    });
    if (hasBegun) return proposal;
  }
}

function isSame(a: Change, b: Change): boolean {
  const markOf = ({ serial, feed, command, files }: Change): string =>
    JSON.stringify([serial, feed, command, files.map(({ id }) => id)]);
  return a.serial === b.serial && markOf(a) === markOf(b);
}

function* recordsOf(
  { store, pipeline }: History,
  { changes, madeWith }: Catalogue,
  { before, after, change, record, cancelled }: Proposal,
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
  for (const other of changes.filter(({ serial }) => cancelled.includes(serial)))
    yield entryOf(catalogue, name, 'change', other.feed, { ...other, isCancelled: true });
  yield entryOf(catalogue, name, 'change', change.feed, change);
  yield entryOf(catalogue, name, 'madeWith', '', { ...madeWith, serial: change.serial });
  yield { topic: feeds, partition: 0, key: feedKey(record), value: record };
}
