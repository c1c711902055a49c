import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import { asSoleWriter } from '../../libs/deployment/sole-writer.ts';
import type { Transaction } from '../../libs/kafka/transaction.ts';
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
  const { registry, topology } = deployment;
  const key = feedKey(identity);
  const role = { id: writerIdOf(topology.feeds, identity), topics: [topology.feeds] };
  return asSoleWriter(deployment, role, async (commit) =>
    work({
      stored: (await latestOf(deployment, topology.feeds, 'end')).get(key),
      async commit(transaction, record) {
        transaction.add(
          { topic: topology.feeds, partition: 0, key, value: record && { ...record, updatedAt: Date.now() } },
          registry,
        );
        await commit(transaction);
      },
    }),
  );
}
