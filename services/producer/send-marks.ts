import type { Deployment } from '../../libs/deployment/deployment.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { Transaction } from '../../libs/kafka/transaction.ts';
import { markEvent, type Pipeline } from '../../libs/pipelines/pipeline.ts';
import { asFeedWriter } from './feed-writer.ts';

export { sendReferences } from '../../libs/deployment/write-marks.ts';

/** Fences the feed's producer, if it has one, and closes its windows with what has been sent. */
export async function endFeed(deployment: Deployment, pipeline: Pipeline, feed: string): Promise<void> {
  const { registry, topology } = deployment;
  const { events } = topology.topicsOf(pipeline);
  const value = markEvent(pipeline, feed, 0, { type: 'END', references: [] });
  await registry.register([events]);
  await asFeedWriter(deployment, { pipeline: pipeline.name, feed }, ({ stored, commit }) => {
    const transaction = new Transaction();
    for (const { partition } of partitionsOf(events))
      transaction.add({ topic: events, partition, key: null, value }, registry);
    return commit(transaction, stored?.state === 'SENDING' ? { ...stored, state: 'ABANDONED' } : (stored ?? null));
  });
}
