import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readReferenceLog } from '../../libs/deployment/read-reference-log.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { markEvent, type Pipeline } from '../../libs/pipelines/pipeline.ts';
import { inScope } from '../../libs/service/abort.ts';
import type { FeedEvent } from '../../libs/streams/feed.ts';
import { type ReferenceVersion, recordsOf, withVersions } from '../../libs/topology/reference-log.ts';
import { asFeedWriter } from './feed-writer.ts';

/** Stores reference data and, in the same transaction, tells the live feed to use it from here on. */
export async function sendReferences(
  deployment: Deployment,
  pipeline: Pipeline,
  versions: readonly ReferenceVersion[],
): Promise<void> {
  const { cluster, registry, topology } = deployment;
  const { events, reference } = topology.topicsOf(pipeline);
  if (!reference || versions.length === 0) return;
  await registry.register([events, reference]);
  await cluster.patience.retry(() =>
    inScope(undefined, async ({ signal }) => {
      // All senders share the id, so the order of versions in the topic is the order that the marks give.
      const writer = await TransactionalWriter.open(cluster, reference.name, signal);
      const log = await readReferenceLog(deployment, pipeline);
      const references = withVersions(
        log.inForce(),
        versions.filter(({ isShared }) => isShared),
      );
      const isSwitch = references.join() !== log.inForce().join();
      if (!isSwitch && log.rowsOf(versions.map(({ version }) => version))) return;
      const transaction = new Transaction();
      for (const [key, value] of versions.flatMap(recordsOf))
        transaction.add({ topic: reference, partition: 0, key, value }, registry);
      if (isSwitch)
        addToAllPartitions(
          transaction,
          deployment,
          pipeline,
          markEvent(pipeline, '', 0, { type: 'REFERENCE', references }),
        );
      await writer.commit(transaction);
    }),
  );
}

/** Fences the feed's producer, if it has one, and closes its windows with what has been sent. */
export async function endFeed(deployment: Deployment, pipeline: Pipeline, feed: string): Promise<void> {
  await deployment.registry.register([deployment.topology.topicsOf(pipeline).events]);
  await asFeedWriter(deployment, { pipeline: pipeline.name, feed }, ({ stored, commit }) => {
    const transaction = new Transaction();
    addToAllPartitions(
      transaction,
      deployment,
      pipeline,
      markEvent(pipeline, feed, 0, { type: 'END', references: [] }),
    );
    return commit(transaction, stored?.state === 'SENDING' ? { ...stored, state: 'ABANDONED' } : (stored ?? null));
  });
}

function addToAllPartitions(
  transaction: Transaction,
  { registry, topology }: Deployment,
  pipeline: Pipeline,
  value: FeedEvent,
): void {
  const { events } = topology.topicsOf(pipeline);
  for (const { partition } of partitionsOf(events))
    transaction.add({ topic: events, partition, key: null, value }, registry);
}
