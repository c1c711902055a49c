import type { Pipeline } from '../pipelines/pipeline.ts';
import { UsageError } from '../service/errors.ts';
import type { FeedRecord } from '../topology/feed-record.ts';
import type { PipelineTopics } from '../topology/topology.ts';
import { Catalogue } from './catalogue/catalogue.ts';
import type { Change, JobSettings } from './catalogue/catalogue-entry.ts';
import { settingsInForce } from './catalogue/job-settings.ts';
import { ChunkCache } from './chunks/chunk-cache.ts';
import type { Draft, Store } from './store.ts';

/** A pipeline's history at one moment. */
export interface Snapshot {
  readonly catalogue: Catalogue;
  /** By name. */
  readonly feeds: ReadonlyMap<string, FeedRecord>;
  readonly settings: JobSettings;
}

/** One command's hold on one pipeline's history. */
export class History {
  readonly store: Store;
  readonly pipeline: Pipeline;
  readonly topics: PipelineTopics;
  readonly chunks: ChunkCache;

  constructor(store: Store, pipeline: Pipeline) {
    this.store = store;
    this.topics = store.topology.topicsOf(pipeline);
    this.pipeline = this.topics.pipeline;
    this.chunks = new ChunkCache({ store, topic: this.topics.history });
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
    const topics = [catalogue, feeds, this.topics.history, ...this.topics.stages.map(({ input }) => input)];
    return this.store.asWriter(`${catalogue.name}-${this.pipeline.name}`, topics, async (begin) =>
      work(await this.look('end'), begin()),
    );
  }

  checkSettings({ settings }: Snapshot): void {
    this.checkJobs(Object.keys(settings.jobs));
  }

  /** A replay that left a job out would empty its table on those days. */
  checkJobs(jobs: readonly string[]): void {
    const unknown = jobs.find((name) => !this.pipeline.jobs.some((job) => job.name === name));
    if (unknown)
      throw new UsageError(
        `The services run the job ${unknown}, which this command does not have. Give it their plug-ins, with --plugin or TAXIWAY_PLUGINS.`,
      );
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

/** A record that cannot be seen yet counts as that of a feed that has just begun. */
export function isUnfinished({ feeds }: Snapshot, { feed }: Change): boolean {
  return (feeds.get(feed)?.state ?? 'SENDING') === 'SENDING';
}
