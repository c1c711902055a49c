import { Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { inScope } from '../../libs/service/abort.ts';

/** Registers the topic's schema, and commits what `fill` adds, as any other writer of that topic might. */
export async function commitTo({ cluster, registry }, topic, fill) {
  await registry.register([topic]);
  const transaction = new Transaction();
  fill(transaction);
  await inScope(undefined, async ({ signal }) => {
    const writer = await cluster.patience.retry(() => TransactionalWriter.open(cluster, 'test-writer', signal));
    await writer.commit(transaction);
  });
}
