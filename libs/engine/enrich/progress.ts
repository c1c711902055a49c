import * as avro from '../../avro/shape.ts';

const witnessShape = avro.record('Witness', 'A reading that the live clock does not believe yet.', {
  id: avro.string,
  time: avro.instant,
});

const feedProgressShape = avro.record('FeedProgress', 'An unfinished feed on one input partition.', {
  feed: avro.string,
  clock: avro.field(avro.double, 'Milliseconds since 1970; -Infinity before the first reading.'),
  openedAt: avro.field(avro.instant, 'When its first record was written.'),
  references: avro.array(avro.string),
  witnesses: avro.array(witnessShape),
});

/** The whole state of an enrichment task. It is published too, for the other tasks and for `status`. */
export const progressShape = avro.record('Progress', 'How far enrichment has come on one input partition.', {
  pipeline: avro.string,
  partition: avro.int,
  writtenAt: avro.field(avro.instant, 'The latest time at which a record that it has read was written.'),
  feeds: avro.array(feedProgressShape),
  accepted: avro.long,
  late: avro.field(avro.long, 'Those of the accepted that were behind the clock.'),
  rejected: avro.field(avro.map(avro.long), 'By reason.'),
});

export type FeedProgress = avro.TypeOf<typeof feedProgressShape>;
export type Progress = avro.TypeOf<typeof progressShape>;

export function progressKey(pipeline: string, partition: number): string {
  return `${pipeline}/${partition}`;
}

/** A feed that a partition does not list has ended there, unless the partition has not read up to its beginning. */
export function clockOn(progress: Progress | undefined, feed: Pick<FeedProgress, 'feed' | 'openedAt'>): number {
  if (!progress) return -Infinity;
  const listed = progress.feeds.find((other) => other.feed === feed.feed);
  return listed?.clock ?? (progress.writtenAt < feed.openedAt ? -Infinity : Infinity);
}
