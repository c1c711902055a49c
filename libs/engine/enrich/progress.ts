import * as avro from '../../avro/shape.ts';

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
const feedProgressShape = avro.record('FeedProgress', FEED_DOC, {
  ...firstFeedFields,
  counts,
});

const endedFeedShape = avro.record('EndedFeed', 'A feed that has ended on one input partition.', {
  feed: avro.string,
  counts,
});

const handoverShape = avro.record('Handover', 'Where the live feed stood when the input topic was seen to grow.', {
  partitions: avro.field(avro.int, 'The new count.'),
  liveRun: avro.long,
  clock: avro.double,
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

/** As the first release stored it. */
export const firstProgressShape = avro.record('Progress', PROGRESS_DOC, firstFields);

/** The whole state of an enrichment task. It is published too, for the other tasks and for `status`. */
export const progressShape = avro.record('Progress', PROGRESS_DOC, {
  ...firstFields,
  feeds: avro.array(feedProgressShape),
  ended: avro.field(avro.array(endedFeedShape), 'The last few, the latest last; of the live feed, its last run.', []),
  liveRun: avro.field(avro.long, 'Rises with each end of the live feed.', 0),
  partitions: avro.field(avro.int, 'Of the input topic, as far as it knows; 0 if not said.', 0),
  handovers: avro.field(avro.array(handoverShape), 'Kept by partition 0, for those that are added.', []),
  quiet: avro.optional(quietShape, 'Null while it has a backlog.'),
});

export type Counts = avro.TypeOf<typeof countsShape>;
export type FeedProgress = avro.TypeOf<typeof feedProgressShape>;
export type Progress = avro.TypeOf<typeof progressShape>;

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
