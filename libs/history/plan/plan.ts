import { ALL_DAYS, type DaySet, union } from '../../engine/shuffle/day-set.ts';
import { type FeedRecord, newFeedRecord } from '../../topology/feed-record.ts';
import type { Change, MadeWith, Place } from '../catalogue/catalogue-entry.ts';
import { withStretch } from '../catalogue/job-settings.ts';
import { chunksOf, daysOf, type Source } from '../catalogue/source.ts';
import { EventsInForce, type Extent } from '../events/events-in-force.ts';
import { Lookups, type References } from '../events/lookups.ts';
import { type History, isUnfinished, type Snapshot } from '../history.ts';
import { sourcesFor, stretchesOf } from './stretches.ts';

/**
 * Replayed events that share enrichment's clock wait in the detectors for as long as enrichment is behind. Beyond this
 * many, the replay takes the new events along, and keeps the clock itself.
 */
const MOST_REPLAYED_BESIDE_INPUT = 1_000_000;

/** What a command wants. Adding, removing, replacing and reprocessing differ only in this. */
export interface Edit {
  readonly command: string;
  readonly record: Pick<FeedRecord, 'feed' | 'label'> &
    Partial<Pick<FeedRecord, 'references' | 'disorderMs' | 'limit' | 'notifies'>>;
  /** The files that are to be in force, in the order of their ranks. */
  readonly after: readonly Source[];
  readonly news: Change['news'];
  /** Days to be made anew although their files stay the same. */
  readonly days?: DaySet;
  /** An unfinished feed that is to stop where it is. */
  readonly ends?: string;
}

export interface Plan {
  readonly before: readonly Source[];
  readonly after: readonly Source[];
  readonly change: Change;
  readonly record: FeedRecord;
  readonly madeWith: MadeWith;
  /** Unfinished changes that this one takes over whole. */
  readonly cancelled: readonly Change[];
}

/** Changes nothing. */
export async function planChange(
  history: History,
  snapshot: Snapshot,
  edit: Edit,
  references: References,
): Promise<Plan> {
  const { pipeline, chunks, topics } = history;
  const { catalogue, settings } = snapshot;
  const { after, news, days = [] } = edit;
  const jobs = Object.keys(settings.jobs);
  history.checkJobs(jobs);

  const isEverything = days.join() === ALL_DAYS.join();
  const inForce = new Set(after.map(({ file }) => file.id));
  const isMoot = (other: Change): boolean =>
    other.feed === edit.ends ||
    (other.news.length === 0 ? isEverything : !other.news.some(({ id }) => inForce.has(id)));
  const cancelled = catalogue.changes.filter(
    (other) => !other.isCancelled && isUnfinished(snapshot, other) && isMoot(other),
  );
  const also = {
    sumDays: union(days, ...cancelled.map(({ sumDays }) => sumDays)),
    findingDays: union(...cancelled.map(({ findingDays }) => findingDays)),
  };
  const allSettings = [settings, ...catalogue.madeWith.stretches.map((stretch) => stretch.settings)];
  const difference = { before: catalogue.sources, after, also, settings: allSettings };
  const stretches = await stretchesOf(pipeline, difference, chunks, new Lookups(pipeline, references));

  const needed = new Set(
    [...sourcesFor(after, stretches.readDays).map(({ file }) => file), ...news].map(({ id }) => id),
  );
  const sources = after.filter(({ file }) => needed.has(file.id));
  const stored = storedExtents(sources, news).flatMap(({ source }) => chunksOf(source, stretches.readDays));
  const serial = catalogue.madeWith.serial + 1;
  const change: Change = {
    ...stretches,
    feed: edit.record.feed,
    serial,
    command: edit.command,
    files: sources.map(({ file }) => file),
    news,
    jobs,
    partitions: topics.events.partitions,
    isDirect:
      news.length === 0 || stored.reduce((sum, { index }) => sum + index.events, 0) > MOST_REPLAYED_BESIDE_INPUT,
    isCancelled: false,
  };

  const record = { ...newFeedRecord({ pipeline: pipeline.name, state: 'SENDING', ...edit.record }), ...edit.record };
  record.total = await new EventsInForce(pipeline, sources, chunks).count(newExtents(sources, news));
  for (const [reason, count] of firstReadings(sources, news).flatMap(({ reading }) =>
    Object.entries(reading.rejected),
  )) {
    record.rejected[reason] = (record.rejected[reason] ?? 0) + count;
    record.total += count;
  }
  const eventDays = daysOf(after.flatMap((source) => chunksOf(source)));
  const madeWith = {
    serial,
    replayedAllAt: isEverything ? record.startedAt : catalogue.madeWith.replayedAllAt,
    stretches: withStretch(catalogue.madeWith.stretches, settings, {
      days: stretches.sumDays,
      partlyDays: stretches.findingDays,
      eventDays,
    }),
  };
  return { before: catalogue.sources, after, change, record, madeWith, cancelled };
}

/** The events that go to the input topic. */
export function newExtents(sources: readonly Source[], news: Change['news']): Extent[] {
  const starts = startsOf(news);
  return sources.flatMap((source) =>
    starts.has(source.file.id) ? [{ source, from: starts.get(source.file.id) }] : [],
  );
}

/** All the others. */
export function storedExtents(sources: readonly Source[], news: Change['news']): Extent[] {
  const starts = startsOf(news);
  return sources.flatMap((source) => {
    const to = starts.get(source.file.id);
    return to === null ? [] : [{ source, to }];
  });
}

function startsOf(news: Change['news']): Map<string, Place | null> {
  return new Map(news.map(({ id, from }) => [id, from]));
}

/** The files whose rejected rows have not been sent before. */
export function firstReadings(sources: readonly Source[], news: Change['news']): Source[] {
  return newExtents(sources, news).flatMap(({ source, from }) => (from ? [] : [source]));
}
