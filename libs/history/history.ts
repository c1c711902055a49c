import { type Progress, progressKey } from '../engine/enrich/progress.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import type { FeedRecord } from '../topology/feed-record.ts';
import type { PipelineTopics } from '../topology/topology.ts';
import { Catalogue } from './catalogue/catalogue.ts';
import type { Change, JobSettings } from './catalogue/catalogue-entry.ts';
import { settingsInForce } from './catalogue/job-settings.ts';
import type { Source } from './catalogue/source.ts';
import { ChunkCache } from './chunks/chunk-cache.ts';
import { fold } from './live/fold.ts';
import { LiveEdit } from './live/live-edit.ts';
import type { Draft, Store } from './store.ts';

/** A pipeline's history at one moment. */
export interface Snapshot {
  readonly catalogue: Catalogue;
  /** By name. */
  readonly feeds: ReadonlyMap<string, FeedRecord>;
  readonly settings: JobSettings;
}

/** One command's or one service's hold on one pipeline's history. */
export class History {
  readonly store: Store;
  readonly pipeline: Pipeline;
  readonly topics: PipelineTopics;
  readonly chunks: ChunkCache;

  constructor(store: Store, pipeline: Pipeline, chunks?: ChunkCache) {
    this.store = store;
    this.topics = store.topology.topicsOf(pipeline);
    this.pipeline = this.topics.pipeline;
    this.chunks = chunks ?? new ChunkCache({ store, topic: this.topics.history });
  }

  /** With `stableEnd` it does not wait for a killed sender's transaction, and the feeds' records may be behind. */
  async look(bound: 'end' | 'stableEnd' = 'stableEnd'): Promise<Snapshot> {
    const { store, pipeline } = this;
    const catalogue = new Catalogue(pipeline.name, await store.latest(store.topology.catalogue, 'end'));
    const records = [...(await store.latest(store.topology.feeds, bound)).values()];
    return {
      catalogue,
      feeds: new Map(
        records.filter((record) => record.pipeline === pipeline.name).map((record) => [record.feed, record]),
      ),
      settings: settingsInForce(catalogue, pipeline, store.topology.settings),
    };
  }

  /**
   * All who change the catalogue share one transactional id. So a commit succeeds only if nobody else has begun since
   * the snapshot was taken, and otherwise `work` runs again.
   */
  exclusively<T>(work: (snapshot: Snapshot, draft: Draft) => Promise<T>): Promise<T> {
    const { catalogue, feeds } = this.store.topology;
    const { history, events, stages } = this.topics;
    const topics = [catalogue, feeds, history, events, ...stages.map(({ input }) => input)];
    return this.store.asWriter(`${catalogue.name}-${this.pipeline.name}`, topics, async (begin) =>
      work(await this.look('end'), begin()),
    );
  }

  /** All that is in force, in the order of the ranks: the live events up to this moment, then the files. */
  async standing(snapshot?: Snapshot): Promise<Source[]> {
    const { catalogue } = snapshot ?? (await this.look());
    const edit = new LiveEdit(this.pipeline, catalogue, this.chunks);
    await fold(edit, this.store, this.topics.live);
    const latest = Array.from(edit.pack(0), ({ source, key, data }) => {
      this.chunks.put(key, data);
      return source;
    });
    return [...edit.kept, ...latest, ...catalogue.sources];
  }
}

/** Runs `work` with the history of each pipeline. */
export async function withHistories<T>(store: Store, work: (histories: History[]) => Promise<T>): Promise<T> {
  const histories = store.topology.pipelines.map(({ pipeline }) => new History(store, pipeline));
  try {
    return await work(histories);
  } finally {
    for (const { chunks } of histories) chunks.close();
  }
}

/** Whether its command has more to send. A record that cannot be seen yet counts as that of a feed that has just begun. */
export function isUnfinished({ feeds }: Snapshot, { feed, news, isReplayedByServices }: Change): boolean {
  return (news.length > 0 || !isReplayedByServices) && (feeds.get(feed)?.state ?? 'SENDING') === 'SENDING';
}

/** Whether enrichment is done with it, by what each input partition last committed. */
export function isReplayed(change: Change, partitions: readonly (Progress | undefined)[]): boolean {
  const isDone = (progress: Progress | undefined): boolean =>
    progress !== undefined &&
    progress.serial >= change.serial &&
    !progress.feeds.some(({ feed }) => feed === change.feed);
  return !change.isReplayedByServices || (change.plan !== null && partitions.slice(0, change.partitions).every(isDone));
}

export async function hasUnfoldedEvents({ store, topics }: History, { catalogue }: Snapshot): Promise<boolean> {
  return (await store.endOf(topics.live)) > catalogue.liveLog.foldedThrough;
}

/** The name of a change that settles live events starts so. No command waits for it. */
export const UPKEEP = 'upkeep';

export function isUpkeep({ feed }: Change): boolean {
  return feed.startsWith(`${UPKEEP}-`);
}

export async function readPartitions({ store, pipeline, topics }: History): Promise<(Progress | undefined)[]> {
  const progress = await store.latest(store.topology.progress, 'stableEnd');
  return partitionsIn(topics, (partition) => progress.get(progressKey(pipeline.name, partition)));
}

/** Partition 0 is the first to know when the input topic has grown. */
export function partitionsIn(
  { events }: PipelineTopics,
  progressOf: (partition: number) => Progress | undefined,
): (Progress | undefined)[] {
  return Array.from({ length: Math.max(events.partitions, progressOf(0)?.partitions ?? 0) }, (_, index) =>
    progressOf(index),
  );
}
