import type { Topic } from '../engine/task/task.ts';
import type { Transaction } from '../kafka/transaction.ts';
import { TransactionalWriter } from '../kafka/transactional-writer.ts';
import { inScope } from '../service/abort.ts';
import type { Deployment } from './deployment.ts';

export interface WriterRole {
  /** Whoever wrote under it before is fenced off. */
  readonly id: string;
  /** Their schemas are registered first. */
  readonly topics: readonly Topic[];
  readonly stop?: AbortSignal;
}

/** Runs `work` as the only writer with an id. After a fault it runs again, though a commit that failed may have taken effect. */
export async function asSoleWriter<T>(
  { cluster, registry }: Deployment,
  { id, topics, stop }: WriterRole,
  work: (commit: (transaction: Transaction) => Promise<void>) => Promise<T>,
): Promise<T> {
  await registry.register(topics);
  return cluster.patience.retry(
    (madeProgress) =>
      inScope(stop, async ({ signal }) => {
        const writer = await TransactionalWriter.open(cluster, id, signal);
        return work((transaction) => writer.commit(transaction).then(madeProgress));
      }),
    stop,
  );
}
