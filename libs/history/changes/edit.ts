/** What a command wants, and the change that it comes to. No job has a say in this. */
import { randomBytes } from 'node:crypto';
import { ALL_DAYS, type DaySet, union } from '../../engine/shuffle/day-set.ts';
import { type FeedRecord, newFeedRecord } from '../../topology/feed-record.ts';
import type { Change } from '../catalogue/catalogue-entry.ts';
import { chunksAtHome, chunksOfAll, daysOf, homeDaysOf, type Source, spanDaysOf } from '../catalogue/source.ts';
import { EventsInForce, type Extent } from '../events/events-in-force.ts';
import { type History, isUnfinished, type Snapshot } from '../history.ts';

/** Adding, removing, replacing and reprocessing differ only in this. */
export interface Edit {
  readonly command: string;
  readonly record: Pick<FeedRecord, 'feed' | 'label'> &
    Partial<Pick<FeedRecord, 'references' | 'disorderMs' | 'limit' | 'notifies'>>;
  /** The files that are to be in force, in the order of their ranks. */
  readonly after: readonly Source[];
  readonly news: Change['news'];
  /** Days to be made anew although their files stay the same. */
  readonly days?: DaySet;
  readonly jobs?: readonly string[];
  readonly removesLive?: DaySet;
  readonly references?: string[];
  /** An unfinished feed that is to stop where it is. */
  readonly ends?: string;
}

export interface Proposal {
  readonly before: readonly Source[];
  readonly after: readonly Source[];
  readonly change: Change;
  readonly record: FeedRecord;
  /** The serials of unfinished changes that this one takes over whole. */
  readonly cancelled: readonly number[];
}

/** The feed of a change that has no input. */
export function replayName(verb: string): string {
  return `${verb}-${randomBytes(4).toString('hex')}`;
}

/** Changes nothing. */
export async function propose(
  { pipeline, chunks, topics }: History,
  snapshot: Snapshot,
  edit: Edit,
): Promise<Proposal> {
  const { sources: before, changes, madeWith } = snapshot.catalogue;
  const { after, news, days = [], jobs = [] } = edit;
  const isEverything = days.join() === ALL_DAYS.join() && jobs.length === 0;
  const inForce = new Set(after.map(({ file }) => file.id));
  const isMoot = (other: Change): boolean =>
    other.feed === edit.ends ||
    (other.news.length === 0 ? isEverything : !other.news.some(({ id }) => inForce.has(id)));
  const cancelled = changes.filter((other) => !other.isCancelled && isUnfinished(snapshot, other) && isMoot(other));

  const [gone, added] = [chunksOfAll(onlyIn(before, after)), chunksOfAll(onlyIn(after, before))];
  const homeDays = homeDaysOf([...gone, ...added]);
  const atHome = (sources: readonly Source[], home: DaySet): Source[] =>
    sources.filter((source) => chunksAtHome(source, home).length > 0);
  const replaced = pipeline.sameness ? after.flatMap((source) => chunksAtHome(source, homeDays)) : [];
  const sent = after.filter(({ file }) => news.some(({ id }) => id === file.id));
  const consulted = new Set([...sent, ...atHome(after, homeDaysOf(chunksOfAll(sent)))]);
  const files = after.filter((source) => consulted.has(source));
  const change: Change = {
    feed: edit.record.feed,
    serial: madeWith.serial + 1,
    command: edit.command,
    files: files.map(({ file }) => file),
    news,
    sumDays: union(days, daysOf([...gone, ...added, ...replaced])),
    partitions: topics.events.partitions,
    isCancelled: false,
    findingDays: [],
    readDays: [],
    jobs: [],
    isDirect: false,
    isReplayedByServices: true,
    spanDays: spanDaysOf(gone),
    homeDays,
    onlyJobs: [...jobs],
    removesLive: edit.removesLive ?? [],
    references: edit.references ?? null,
    plan: null,
  };

  const state = news.length > 0 ? 'SENDING' : 'ENDED';
  const record = { ...newFeedRecord({ pipeline: pipeline.name, state, ...edit.record }), ...edit.record };
  record.total = await new EventsInForce(pipeline, files, chunks).count(newExtents(files, news));
  for (const [reason, count] of firstReadings(files, news).flatMap(({ reading }) => Object.entries(reading.rejected))) {
    record.rejected[reason] = (record.rejected[reason] ?? 0) + count;
    record.total += count;
  }
  return { before, after, change, record, cancelled: cancelled.map(({ serial }) => serial) };
}

/** A file that is cut elsewhere counts as another. */
function onlyIn(own: readonly Source[], other: readonly Source[]): Source[] {
  const identityOf = ({ file }: Source): string => JSON.stringify([file.id, file.end?.before]);
  const identities = new Set(other.map(identityOf));
  return own.filter((source) => !identities.has(identityOf(source)));
}

/** The events that go to the input topic. */
export function newExtents(sources: readonly Source[], news: Change['news']): Extent[] {
  const starts = new Map(news.map(({ id, from }) => [id, from]));
  return sources.flatMap((source) =>
    starts.has(source.file.id) ? [{ source, from: starts.get(source.file.id) }] : [],
  );
}

/** The files whose rejected rows have not been sent before. */
export function firstReadings(sources: readonly Source[], news: Change['news']): Source[] {
  return newExtents(sources, news).flatMap(({ source, from }) => (from ? [] : [source]));
}
