/** Plans a change, and tells every task of aggregation and detection which days it now owns. */
import { codecOf } from '../../avro/codec.ts';
import { BATCH_FORMAT, type Batch } from '../../engine/shuffle/batch.ts';
import { CLAIM, type Claim, type Cut, claimShape } from '../../engine/shuffle/claims.ts';
import { ALL_DAYS, hasDay, union, utcDay, without } from '../../engine/shuffle/day-set.ts';
import type { Output } from '../../engine/task/task.ts';
import type { Job } from '../../streams/detector.ts';
import { entryOf } from '../catalogue/catalogue.ts';
import type { Change, JobSettings, MadeWith, Plan, Segment } from '../catalogue/catalogue-entry.ts';
import { jobSettingsOf, stampOf, withJobs, withStretch } from '../catalogue/job-settings.ts';
import { chunksOfAll, daysOf } from '../catalogue/source.ts';
import { Lookups } from '../events/lookups.ts';
import type { History, Snapshot } from '../history.ts';
import { indexOf } from '../live/live-edit.ts';
import { removeLive, segmentsBefore } from '../live/removal.ts';
import { planChange, settledBy } from '../plan/plan.ts';
import { editLive, foldLive, type Upkeep } from './write-live.ts';

type Position = Pick<Cut, 'run' | 'clock'>;

/** For a change that every partition has passed, so that all the live events before it are in history. */
export async function claim(upkeep: Upkeep, { serial, removesLive, references }: Change, cut: Position): Promise<void> {
  const { history } = upkeep;
  const { store, pipeline } = history;
  const { catalogue: topic } = store.topology;
  const unplanned = ({ catalogue }: Snapshot): Change | undefined =>
    catalogue.changes.find((one) => one.serial === serial && !one.plan);
  await foldLive(upkeep);
  if (removesLive.length > 0 || references) {
    await editLive(upkeep, async (edit, snapshot, draft) => {
      const change = unplanned(snapshot);
      if (!change) return;
      await removeLive(edit, change);
      for (const source of segmentsBefore(edit, change)) {
        const segment = source.live as Segment;
        if (!references || segment.references.join() === references.join()) continue;
        if (!hasDay(change.sumDays, utcDay(indexOf(source).first))) continue;
        draft.add(entryOf(topic, pipeline.name, 'segment', source.file.id, { ...segment, references }));
      }
    });
  }
  const lookups = new Lookups(pipeline, await store.references(pipeline));
  await history.exclusively(async (snapshot, draft) => {
    const change = unplanned(snapshot);
    if (!change) return;
    const { catalogue } = snapshot;
    // The jobs are those of this process, whatever another replica has announced.
    const settings = { ...jobSettingsOf(pipeline, store.topology.settings), parameters: snapshot.settings.parameters };
    const plan = await planChange({ pipeline, catalogue, settings, chunks: upkeep.lend(), lookups }, change, cut);
    const settled = settledBy(change, catalogue.liveLog);
    const liveLog = {
      ...catalogue.liveLog,
      unsettled: catalogue.liveLog.unsettled.filter((one) => !settled.includes(one)),
      openRun: plan.liveDays.length > 0 ? cut.run : -1,
      cutClock: cut.clock,
      expiredDays:
        change.onlyJobs.length > 0
          ? catalogue.liveLog.expiredDays
          : without(catalogue.liveLog.expiredDays, plan.sumDays),
    };
    draft.add(entryOf(topic, pipeline.name, 'change', change.feed, { ...change, plan }));
    draft.add(entryOf(topic, pipeline.name, 'madeWith', '', madeWithOf(snapshot, change, plan, settings)));
    draft.add(entryOf(topic, pipeline.name, 'liveLog', '', liveLog));
    for (const output of claimsOf(history, snapshot, { ...change, plan }, settings, cut)) draft.add(output);
    await draft.commit();
  });
}

function madeWithOf({ catalogue }: Snapshot, change: Change, plan: Plan, settings: JobSettings): MadeWith {
  const { madeWith, live, sources } = catalogue;
  if (change.onlyJobs.length > 0)
    return { ...madeWith, stretches: withJobs(madeWith.stretches, settings, change.onlyJobs) };
  const eventDays = daysOf(chunksOfAll([...live, ...sources]));
  const isEverything = change.sumDays.join() === ALL_DAYS.join();
  const days = { days: isEverything ? ALL_DAYS : plan.sumDays, partlyDays: union(plan.findingDays, plan.liveDays) };
  return {
    ...madeWith,
    replayedAllAt: isEverything ? Date.now() : madeWith.replayedAllAt,
    stretches: withStretch(madeWith.stretches, settings, { ...days, eventDays }),
  };
}

function* claimsOf(
  { topics, pipeline }: History,
  { catalogue }: Snapshot,
  { feed, serial, partitions, onlyJobs: only, plan }: Change & { readonly plan: Plan },
  { parameters }: JobSettings,
  cut: Position,
): Iterable<Output<Batch>> {
  for (const { kind, input: topic } of topics.stages) {
    const isSum = kind === 'aggregate';
    const jobs: Job[] = pipeline.jobs.filter((job) => job.kind === kind && job.name in plan.versions);
    const claim: Claim = {
      serial,
      days: isSum ? plan.sumDays : plan.findingDays,
      upstreams: partitions,
      clock: -Infinity,
      fileDays: isSum ? daysOf(chunksOfAll(catalogue.sources, plan.sumDays)) : [],
      versions: Object.fromEntries(jobs.map((job) => [job.name, stampOf(job, parameters)])),
      isOfSomeJobs: isSum && only.length > 0,
      except: [],
      cut: { ...cut, days: isSum ? [] : plan.liveDays },
    };
    const payload = codecOf(claimShape).encode(claim);
    const value = { format: BATCH_FORMAT, feed, upstream: 0, clock: -Infinity, job: CLAIM, payload };
    for (let partition = 0; partition < topic.partitions; partition++) yield { topic, partition, key: null, value };
  }
}
