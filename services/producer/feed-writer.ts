import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import type { Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { inScope } from '../../libs/service/abort.ts';
import { type FeedRecord, feedKey, writerIdOf } from '../../libs/topology/feed-record.ts';

export interface FeedWriter {
  /** What earlier writers of the feed committed last. */
  readonly stored: FeedRecord | undefined;
  /** Commits the feed's record with the transaction; null deletes it. */
  commit(transaction: Transaction, record: FeedRecord | null): Promise<void>;
}

/**
 * Runs `work` as the only writer of a feed. After a fault it runs again, and must then go by `stored`, since a commit
 * that failed may have taken effect.
 */
export async function asFeedWriter<T>(
  deployment: Deployment,
  identity: Pick<FeedRecord, 'pipeline' | 'feed'>,
  work: (writer: FeedWriter) => Promise<T>,
): Promise<T> {
  const { cluster, registry, topology } = deployment;
  const key = feedKey(identity);
  await registry.register([topology.feeds]);
  return cluster.patience.retry((madeProgress) =>
    inScope(undefined, async ({ signal }) => {
      const writer = await TransactionalWriter.open(cluster, writerIdOf(topology.feeds, identity), signal);
      return work({
        stored: (await latestOf(deployment, topology.feeds, 'end')).get(key),
        async commit(transaction, record) {
          transaction.add(
            { topic: topology.feeds, partition: 0, key, value: record && { ...record, updatedAt: Date.now() } },
            registry,
          );
          await writer.commit(transaction);
          madeProgress();
        },
      });
    }),
  );
}
