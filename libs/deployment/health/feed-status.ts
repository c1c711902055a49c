/** What `status` says of feeds and their records. It does no I/O, and its cost is linear in the number of feeds. */
import { clockOn, type Progress } from '../../engine/enrich/progress.ts';
import { nameOf } from '../../kafka/cluster.ts';
import { LIVE_FEED } from '../../streams/feed.ts';
import { formatInstant } from '../../streams/time.ts';
import { type FeedRecord, isDemo, isStalled } from '../../topology/feed-record.ts';
import { countFeed } from './feed-counts.ts';
import type { PipelineFeeds } from './read-feeds.ts';

export interface FeedStatus {
  readonly pipeline: string;
  readonly feed: string;
  readonly label: string;
  /** `stalled`: its producer has been silent for a while. `finishing`: all is sent, and not yet read everywhere. */
  readonly state: 'live' | 'sending' | 'stalled' | 'finishing' | 'ended' | 'abandoned';
  readonly isDemo: boolean;
  /** Null before the first reading and after the end. */
  readonly clock: string | null;
  readonly heldBy: string | null;
  readonly sent: number | null;
  readonly total: number | null;
  /** Events that were sent and never read. Null unless it has ended, and is recent enough to have its counts. */
  readonly lost: number | null;
}

export interface PipelineStatus {
  readonly pipeline: string;
  readonly accepted: number;
  readonly late: number;
  readonly rejected: number;
  readonly rejectedByReason: Readonly<Record<string, number>>;
}

export function countsOf({ topics, partitions, records }: PipelineFeeds): PipelineStatus {
  const sum = (count: (progress: Progress) => number): number =>
    partitions.reduce((total, progress) => total + (progress ? count(progress) : 0), 0);
  const rejectedByReason: Record<string, number> = {};
  for (const [reason, count] of [...partitions, ...records].flatMap((one) => Object.entries(one?.rejected ?? {}))) {
    rejectedByReason[reason] = (rejectedByReason[reason] ?? 0) + count;
  }
  const rejected = Object.values(rejectedByReason).reduce((total, count) => total + count, 0);
  return {
    pipeline: topics.pipeline.name,
    accepted: sum(({ accepted }) => accepted),
    late: sum(({ late }) => late),
    rejected,
    rejectedByReason,
  };
}

export function feedStatuses({ topics: { pipeline, events }, partitions, records }: PipelineFeeds): FeedStatus[] {
  const recorded = new Map(records.map((record) => [record.feed, record]));
  const open = new Map(partitions.flatMap((progress) => progress?.feeds ?? []).map((feed) => [feed.feed, feed]));
  const hasLiveEvents = partitions.some((progress) =>
    progress?.feeds.some(
      ({ feed, clock, witnesses }) => feed === LIVE_FEED && (clock > -Infinity || witnesses.length > 0),
    ),
  );
  const names = new Set([...recorded.keys(), ...open.keys()]);
  if (!hasLiveEvents) names.delete(LIVE_FEED);
  return [...names].map((feed) => {
    const record = recorded.get(feed);
    const opened = open.get(feed) ?? { feed, openedAt: record?.startedAt ?? 0 };
    const clocks = partitions.map((progress) => clockOn(progress, opened));
    const clock = Math.min(...clocks);
    const state = stateOf(feed, record, clock);
    const isUneven = clocks.some((other) => other > clock);
    const slowest = nameOf({ topic: events.name, partition: clocks.indexOf(clock) });
    const count = record && isOver(state) ? countFeed(record, partitions) : undefined;
    return {
      pipeline: pipeline.name,
      feed,
      label: record?.label ?? '',
      state,
      isDemo: record !== undefined && isDemo(record),
      clock: Number.isFinite(clock) ? formatInstant(clock) : null,
      heldBy: holderOf(feed, state, isUneven ? slowest : undefined, record),
      sent: record?.sent ?? null,
      total: record?.total ?? null,
      lost: count ? Math.max(count.sent - count.arrived, 0) : null,
    };
  });
}

/** The unfinished feeds, and the `limit` latest of the others, in their order. */
export function latestFeeds(feeds: readonly FeedStatus[], limit: number): FeedStatus[] {
  const ended = feeds.filter(({ state }) => isOver(state));
  const dropped = new Set(ended.slice(0, Math.max(ended.length - limit, 0)));
  return feeds.filter((feed) => !dropped.has(feed));
}

function isOver(state: FeedStatus['state']): boolean {
  return state === 'ended' || state === 'abandoned';
}

/** A `remove` or a `reprocess`. Only one of the second release can stall. */
function isReplay({ total, feed }: FeedRecord): boolean {
  return total === 0 && /^(remove|reprocess|end)-/.test(feed);
}

function stateOf(feed: string, record: FeedRecord | undefined, clock: number): FeedStatus['state'] {
  if (feed === LIVE_FEED) return 'live';
  if (!record) return 'sending';
  if (record.state === 'SENDING') return isStalled(record) ? 'stalled' : 'sending';
  if (clock < Infinity) return 'finishing';
  return record.state === 'ENDED' ? 'ended' : 'abandoned';
}

function holderOf(
  feed: string,
  state: FeedStatus['state'],
  slowest: string | undefined,
  record: FeedRecord | undefined,
): string | null {
  switch (state) {
    case 'stalled':
      if (record && isReplay(record))
        return `its command, which has stopped: run it again, or \`taxiway end-feed ${feed}\``;
      return `its producer, which has stopped: send the same files to resume, or \`taxiway end-feed ${feed}\``;
    case 'sending':
      return slowest ?? 'its producer';
    case 'live':
      return slowest ?? 'the next event';
    case 'finishing':
      return slowest ?? 'enrichment';
    default:
      return null;
  }
}
