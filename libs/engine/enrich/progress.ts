import * as avro from '../../avro/shape.ts';
import { LIVE_FEED } from '../../streams/feed.ts';

const countsShape = avro.record('Counts', "A feed's records on one input partition, marks aside.", {
  accepted: avro.long,
  late: avro.long,
  rejected: avro.long,
});
const counts = avro.optional(
  countsShape,
  'Null for a feed that the first release opened, as it did not count by feed.',
);

const witnessShape = avro.record('Witness', 'A reading that the live clock does not believe yet.', {
  id: avro.string,
  time: avro.instant,
});

const FEED_DOC = 'An unfinished feed on one input partition.';
const firstFeedFields = {
  feed: avro.string,
  clock: avro.field(avro.double, 'Milliseconds since 1970; -Infinity before the first reading.'),
  openedAt: avro.field(avro.instant, 'When its first record was written.'),
  references: avro.array(avro.string),
  witnesses: avro.array(witnessShape),
};
const secondFeedFields = { ...firstFeedFields, counts };

/** A replay reads for the live feed's detectors first, and then for its change. */
export const LIVE_PASS = 0;
export const OWN_PASS = 1;
/** Before any day. */
export const NO_DAY = -1_000_000_000;
/** Of a serial or a run. */
export const NONE = -1;

const replayShape = avro.record('Replay', "One input partition's part in a change.", {
  serial: avro.long,
  cutRun: avro.field(avro.long, 'Where the live feed stood when the partition passed the change.'),
  cutClock: avro.double,
  sentThrough: avro.field(avro.double, "The latest of the feed's marks."),
  pass: avro.int,
  day: avro.int,
  taken: avro.field(avro.long, "How many of that day's events it has sent to the jobs."),
});
const feedProgressShape = avro.record('FeedProgress', FEED_DOC, {
  ...secondFeedFields,
  replay: avro.optional(replayShape, 'Set if its events are taken from history.'),
});

const ENDED_DOC = 'A feed that has ended on one input partition.';
const secondEndedFields = { feed: avro.string, counts };
const endedFeedShape = avro.record('EndedFeed', ENDED_DOC, {
  ...secondEndedFields,
  wasReplayed: avro.field(avro.boolean, 'Whether its events were taken from history.', false),
});

const HANDOVER_DOC = 'Where the live feed stood when the input topic was seen to grow.';
const secondHandoverFields = {
  partitions: avro.field(avro.int, 'The new count.'),
  liveRun: avro.long,
  clock: avro.double,
};
const handoverShape = avro.record('Handover', HANDOVER_DOC, {
  ...secondHandoverFields,
  serial: avro.field(avro.long, 'Of the last change that had been passed.', 0),
});

const quietShape = avro.record('Quiet', 'How far the other partitions had come when this one had nothing to read.', {
  writtenAt: avro.instant,
  liveClock: avro.double,
});

const PROGRESS_DOC = 'How far enrichment has come on one input partition.';
const firstFields = {
  pipeline: avro.string,
  partition: avro.int,
  writtenAt: avro.field(avro.instant, 'The latest time at which a record that it has read was written.'),
  feeds: avro.array(avro.record('FeedProgress', FEED_DOC, firstFeedFields)),
  accepted: avro.long,
  late: avro.field(avro.long, 'Those of the accepted that were behind the clock.'),
  rejected: avro.field(avro.map(avro.long), 'By reason.'),
};

const secondFields = {
  ...firstFields,
  feeds: avro.array(avro.record('FeedProgress', FEED_DOC, secondFeedFields)),
  ended: avro.array(avro.record('EndedFeed', ENDED_DOC, secondEndedFields)),
  liveRun: avro.field(avro.long, 'Rises with each end of the live feed.', 0),
  partitions: avro.field(avro.int, 'Of the input topic, as far as it knows; 0 if not said.', 0),
  handovers: avro.array(avro.record('Handover', HANDOVER_DOC, secondHandoverFields)),
  quiet: avro.optional(quietShape, 'Null while it has a backlog.'),
};

/** As the first and the second release stored it. */
export const EARLIER_PROGRESS_SHAPES = [
  avro.record('Progress', PROGRESS_DOC, firstFields),
  avro.record('Progress', PROGRESS_DOC, secondFields),
] as const;

/** The whole state of an enrichment task. It is published too, for the other tasks and for `status`. */
export const progressShape = avro.record('Progress', PROGRESS_DOC, {
  ...secondFields,
  feeds: avro.array(feedProgressShape),
  ended: avro.field(avro.array(endedFeedShape), 'The last few, the latest last; of the live feed, its last run.', []),
  handovers: avro.field(avro.array(handoverShape), 'Kept by partition 0, for those that are added.', []),
  serial: avro.field(avro.long, 'Of the last change that it has passed; -1 in an earlier release.', NONE),
  inheritedRun: avro.field(avro.long, 'The run of the live feed that an earlier release left open, or -1.', NONE),
});

export type ReplayProgress = avro.TypeOf<typeof replayShape>;
export type Counts = avro.TypeOf<typeof countsShape>;
export type FeedProgress = avro.TypeOf<typeof feedProgressShape>;
export type Progress = avro.TypeOf<typeof progressShape>;

export function unreadFeed(feed: string, openedAt: number, references: string[]): FeedProgress {
  const counts = { accepted: 0, late: 0, rejected: 0 };
  return { feed, clock: -Infinity, openedAt, references, witnesses: [], counts, replay: null };
}

/** In the run that is open. */
export function hasLiveEvents(progress: Progress | undefined): boolean {
  const live = progress?.feeds.find(({ feed }) => feed === LIVE_FEED);
  if (!live) return false;
  return live.counts ? live.counts.accepted > 0 : live.clock > -Infinity || live.witnesses.length > 0;
}

export function progressKey(pipeline: string, partition: number): string {
  return `${pipeline}/${partition}`;
}

/** A feed that a partition does not list has ended there, or is not on it, unless it has not read up to its beginning. */
export function clockOn(progress: Progress | undefined, feed: Pick<FeedProgress, 'feed' | 'openedAt'>): number {
  if (!progress) return -Infinity;
  const listed = progress.feeds.find((other) => other.feed === feed.feed);
  if (listed) return listed.clock;
  const isPast = Math.max(progress.writtenAt, progress.quiet?.writtenAt ?? 0) >= feed.openedAt;
  return isPast || progress.ended.some((other) => other.feed === feed.feed) ? Infinity : -Infinity;
}

/** Undefined if the partition never saw the feed, or has forgotten it; null if its records were not counted. */
export function countsOn(progress: Progress | undefined, feed: string): Counts | null | undefined {
  return progress && [...progress.feeds, ...progress.ended].find((other) => other.feed === feed)?.counts;
}
