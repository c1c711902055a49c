import { type Progress, progressKey } from '../../engine/enrich/progress.ts';
import { partitionsOf } from '../../kafka/cluster.ts';
import type { FeedRecord } from '../../topology/feed-record.ts';
import type { PipelineTopics } from '../../topology/topology.ts';
import { type Deployment, latestOf } from '../deployment.ts';

/** One pipeline's feeds, as their producers and as enrichment tell of them. */
export interface PipelineFeeds {
  readonly topics: PipelineTopics;
  /** The one written last comes last. */
  readonly records: readonly FeedRecord[];
  /** By input partition. */
  readonly partitions: readonly (Progress | undefined)[];
}

export async function readFeeds(deployment: Deployment): Promise<PipelineFeeds[]> {
  const { topology } = deployment;
  const [progress, feeds] = await Promise.all([
    latestOf(deployment, topology.progress, 'stableEnd'),
    latestOf(deployment, topology.feeds, 'stableEnd'),
  ]);
  return topology.pipelines.map((topics) => {
    const { name } = topics.pipeline;
    return {
      topics,
      records: [...feeds.values()].filter(({ pipeline, state }) => pipeline === name && state !== 'FORWARDING'),
      partitions: partitionsOf(topics.events).map(({ partition }) => progress.get(progressKey(name, partition))),
    };
  });
}
