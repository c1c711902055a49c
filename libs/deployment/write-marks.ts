/** Marks for the live feed. They go to every partition of the input topic, which may gain more at any moment. */
import { progressKey } from '../engine/enrich/progress.ts';
import { partitionCounts } from '../kafka/topic-admin.ts';
import { Transaction } from '../kafka/transaction.ts';
import { TransactionalWriter } from '../kafka/transactional-writer.ts';
import { markEvent, type Pipeline } from '../pipelines/pipeline.ts';
import { inScope } from '../service/abort.ts';
import type { FeedEvent } from '../streams/feed.ts';
import { type ReferenceLog, type ReferenceVersion, recordsOf } from '../topology/reference-log.ts';
import { liveEndMark } from '../topology/task-specs.ts';
import { type Deployment, latestOf } from './deployment.ts';
import { readReferenceLog } from './read-reference-log.ts';

/** Stores reference data and, in the same transaction, tells the live feed to use it from here on. */
export async function sendReferences(
  deployment: Deployment,
  pipeline: Pipeline,
  added: readonly ReferenceVersion[] | ((log: ReferenceLog) => readonly ReferenceVersion[]),
): Promise<void> {
  const { cluster, registry, topology } = deployment;
  const { events, reference } = topology.topicsOf(pipeline);
  if (!reference || (Array.isArray(added) && added.length === 0)) return;
  await registry.register([events, reference]);
  await cluster.patience.retry(() =>
    inScope(undefined, async ({ signal }) => {
      // All senders share the id, so the order of versions in the topic is the order that the marks give.
      const writer = await TransactionalWriter.open(cluster, reference.name, signal);
      const log = await readReferenceLog(deployment, pipeline);
      const versions = typeof added === 'function' ? added(log) : added;
      const written = log.toWrite(versions);
      if (written.length === 0) return;
      const transaction = new Transaction();
      for (const [key, value] of written.flatMap(recordsOf))
        transaction.add({ topic: reference, partition: 0, key, value }, registry);
      if (!written.some(({ isShared }) => isShared)) return writer.commit(transaction);
      const mark = markEvent(pipeline, '', 0, { type: 'REFERENCE', references: log.with(versions).inForce() });
      await commitWithMark(deployment, pipeline, writer, transaction, mark);
    }),
  );
}

/** Closes the live feed's windows with all that has been written so far; its clock then starts afresh. */
export async function endLiveFeed(deployment: Deployment, pipeline: Pipeline): Promise<void> {
  const { cluster, registry, topology } = deployment;
  const { events } = topology.topicsOf(pipeline);
  await registry.register([events]);
  const progress = await latestOf(deployment, topology.progress, 'stableEnd');
  const lastRun = progress.get(progressKey(pipeline.name, 0))?.liveRun ?? 0;
  // The same mark for every try: a partition that reads it twice ends once.
  const mark = liveEndMark(pipeline, Math.max(Date.now(), lastRun + 1));
  await cluster.patience.retry(() =>
    inScope(undefined, async ({ signal }) => {
      const writer = await TransactionalWriter.open(cluster, `${topology.feeds.name}-${pipeline.name}-live`, signal);
      await commitWithMark(deployment, pipeline, writer, new Transaction(), mark);
    }),
  );
}

/** Partitions that were added during the commit get the mark straight after it. */
async function commitWithMark(
  { cluster, registry, topology }: Deployment,
  pipeline: Pipeline,
  writer: TransactionalWriter,
  first: Transaction,
  value: FeedEvent,
): Promise<void> {
  const { events } = topology.topicsOf(pipeline);
  for (let marked = 0, transaction = first; ; transaction = new Transaction()) {
    const counted = (await partitionCounts(cluster, [events.name])).get(events.name) ?? 0;
    const partitions = Math.max(counted, events.partitions);
    if (partitions <= marked) return;
    for (; marked < partitions; marked++)
      transaction.add({ topic: events, partition: marked, key: null, value }, registry);
    await writer.commit(transaction);
  }
}
