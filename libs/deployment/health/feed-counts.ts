/** Compares what a feed's producer sent with what enrichment has read. */
import { countsOn, type Progress } from '../../engine/enrich/progress.ts';
import type { FeedRecord } from '../../topology/feed-record.ts';

export interface FeedCount {
  /** Events that went to the input topic. */
  readonly sent: number;
  /** Those of them that enrichment has accepted or rejected. */
  readonly arrived: number;
  readonly rejected: number;
}

/**
 * Undefined if it cannot be told. A partition lists only its latest feeds, and the first release listed none, so one
 * that does not list the feed has had none of it only if `isRecent`.
 */
export function countFeed(
  record: FeedRecord,
  partitions: readonly (Progress | undefined)[],
  isRecent = false,
): FeedCount | undefined {
  const rejectedRows = Object.values(record.rejected).reduce((sum, count) => sum + count, 0);
  const sent = Math.max(record.sent - rejectedRows, 0);
  const counts = partitions.map((progress) => countsOn(progress, record.feed));
  if (counts.includes(null)) return undefined;
  const rejected = counts.reduce((sum, one) => sum + (one?.rejected ?? 0), 0);
  const arrived = counts.reduce((sum, one) => sum + (one?.accepted ?? 0), rejected);
  return arrived === sent || isRecent || !counts.includes(undefined) ? { sent, arrived, rejected } : undefined;
}
