import { clockOn, type Progress, progressKey } from '../engine/enrich/progress.ts';
import { nameOf, partitionsOf } from '../kafka/cluster.ts';
import { groupOffsets, groupSize, logOffsets, type Offsets } from '../kafka/offsets.ts';
import { LIVE_FEED } from '../streams/feed.ts';
import { formatInstant } from '../streams/time.ts';
import { type FeedRecord, isDemo } from '../topology/feed-record.ts';
import { type PipelineTopics, STREAM_SERVICES, type StreamService } from '../topology/topology.ts';
import { type Deployment, latestOf } from './deployment.ts';

export interface StageStatus {
  readonly service: StreamService;
  /** Members of its consumer group. */
  readonly replicas: number;
  readonly lag: number;
}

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
}

export interface PipelineStatus {
  readonly pipeline: string;
  readonly accepted: number;
  readonly late: number;
  readonly rejected: number;
  readonly rejectedByReason: Readonly<Record<string, number>>;
}

export interface StreamStatus {
  readonly stages: readonly StageStatus[];
  readonly feeds: readonly FeedStatus[];
  readonly pipelines: readonly PipelineStatus[];
}

/** A producer commits at least every few seconds, however slowly it replays. */
const STALLED_AFTER_MS = 15_000;

export async function readStatus(deployment: Deployment): Promise<StreamStatus> {
  const { topology } = deployment;
  const [stages, progress, feeds] = await Promise.all([
    Promise.all(STREAM_SERVICES.map((service) => stageStatus(deployment, service))),
    latestOf(deployment, topology.progress, 'stableEnd'),
    latestOf(deployment, topology.feeds, 'stableEnd'),
  ]);
  const parts = topology.pipelines.map((topics) => {
    const { name } = topics.pipeline;
    const partitions = partitionsOf(topics.events).map(({ partition }) => progress.get(progressKey(name, partition)));
    const records = [...feeds.values()].filter(({ pipeline, state }) => pipeline === name && state !== 'FORWARDING');
    return { feeds: feedStatuses(topics, partitions, records), counts: countsOf(name, partitions, records) };
  });
  return { stages, feeds: parts.flatMap((part) => part.feeds), pipelines: parts.map((part) => part.counts) };
}

export function inputEnds(
  { cluster, topology }: Deployment,
  service: StreamService,
  bound: 'end' | 'stableEnd',
): Promise<Offsets> {
  return cluster.patience.retry(() => logOffsets(cluster, topology.inputsOf(service).flatMap(partitionsOf), bound));
}

/** How many offsets the service has yet to commit before it has reached `ends`. */
export async function lagBehind(
  { cluster, topology }: Deployment,
  service: StreamService,
  ends: Offsets,
): Promise<number> {
  const partitions = topology.inputsOf(service).flatMap(partitionsOf);
  const positions = await cluster.patience.retry(() => groupOffsets(cluster, topology.groupOf(service), partitions));
  const lagOf = (name: string): number => Math.max((ends.get(name) ?? 0) - Math.max(positions.get(name) ?? 0, 0), 0);
  return partitions.map(nameOf).reduce((lag, name) => lag + lagOf(name), 0);
}

export function replicasOf({ cluster, topology }: Deployment, service: StreamService): Promise<number> {
  return cluster.patience.retry(() => groupSize(cluster, topology.groupOf(service)));
}

async function stageStatus(deployment: Deployment, service: StreamService): Promise<StageStatus> {
  const lag = await lagBehind(deployment, service, await inputEnds(deployment, service, 'stableEnd'));
  return { service, replicas: await replicasOf(deployment, service), lag };
}

function countsOf(
  pipeline: string,
  partitions: readonly (Progress | undefined)[],
  records: readonly FeedRecord[],
): PipelineStatus {
  const sum = (count: (progress: Progress) => number): number =>
    partitions.reduce((total, progress) => total + (progress ? count(progress) : 0), 0);
  const rejectedByReason: Record<string, number> = {};
  for (const [reason, count] of [...partitions, ...records].flatMap((one) => Object.entries(one?.rejected ?? {}))) {
    rejectedByReason[reason] = (rejectedByReason[reason] ?? 0) + count;
  }
  const rejected = Object.values(rejectedByReason).reduce((total, count) => total + count, 0);
  return {
    pipeline,
    accepted: sum(({ accepted }) => accepted),
    late: sum(({ late }) => late),
    rejected,
    rejectedByReason,
  };
}

function feedStatuses(
  { pipeline, events }: PipelineTopics,
  partitions: readonly (Progress | undefined)[],
  records: readonly FeedRecord[],
): FeedStatus[] {
  const open = new Map(partitions.flatMap((progress) => progress?.feeds ?? []).map((feed) => [feed.feed, feed]));
  const hasLiveEvents = partitions.some((progress) =>
    progress?.feeds.some(
      ({ feed, clock, witnesses }) => feed === LIVE_FEED && (clock > -Infinity || witnesses.length > 0),
    ),
  );
  const names = new Set([...records.map(({ feed }) => feed), ...open.keys()]);
  if (!hasLiveEvents) names.delete(LIVE_FEED);
  return [...names].map((feed) => {
    const record = records.find((one) => one.feed === feed);
    const opened = open.get(feed) ?? { feed, openedAt: record?.startedAt ?? 0 };
    const clocks = partitions.map((progress) => clockOn(progress, opened));
    const clock = Math.min(...clocks);
    const state = stateOf(feed, record, clock);
    const isUneven = clocks.some((other) => other > clock);
    const slowest = nameOf({ topic: events.name, partition: clocks.indexOf(clock) });
    return {
      pipeline: pipeline.name,
      feed,
      label: record?.label ?? '',
      state,
      isDemo: record !== undefined && isDemo(record),
      clock: Number.isFinite(clock) ? formatInstant(clock) : null,
      heldBy: holderOf(feed, state, isUneven ? slowest : undefined),
      sent: record?.sent ?? null,
      total: record?.total ?? null,
    };
  });
}

function stateOf(feed: string, record: FeedRecord | undefined, clock: number): FeedStatus['state'] {
  if (feed === LIVE_FEED) return 'live';
  if (!record) return 'sending';
  if (record.state === 'SENDING') return Date.now() - record.updatedAt > STALLED_AFTER_MS ? 'stalled' : 'sending';
  if (clock < Infinity) return 'finishing';
  return record.state === 'ENDED' ? 'ended' : 'abandoned';
}

function holderOf(feed: string, state: FeedStatus['state'], slowest: string | undefined): string | null {
  switch (state) {
    case 'stalled':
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
