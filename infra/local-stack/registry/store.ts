import { Cluster } from '../../../libs/kafka/cluster.ts';
import { readPartition } from '../../../libs/kafka/partition-reader.ts';
import { ensureTopics } from '../../../libs/kafka/topic-admin.ts';
import { NO_HEADER, Transaction } from '../../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../../libs/kafka/transactional-writer.ts';
import { Patience } from '../../../libs/service/patience.ts';
import { readKafkaSettings } from '../../../libs/service/read-connections.ts';
import type { ServiceContext } from '../../../libs/service/run-service.ts';

export interface RegistryStore {
  /** As they were when it was opened. */
  entries: ReadonlyMap<string, string>;
  /** Stores all or none. One call at a time. */
  put(changes: ReadonlyMap<string, string>): Promise<void>;
  close(): Promise<void>;
}

/** Not Confluent's `_schemas`: the records differ, and the two must never read each other's. */
const TOPIC = 'taxiway-schemas';

export async function openRegistryStore({ env, log, signal }: ServiceContext): Promise<RegistryStore> {
  const cluster = new Cluster(readKafkaSettings(env), new Patience(Infinity, log));
  const entries = new Map<string, string>();
  let writer: TransactionalWriter | undefined;
  const openWriter = (): Promise<TransactionalWriter> => TransactionalWriter.open(cluster, TOPIC, signal);
  try {
    await ensureTopics(cluster, [{ name: TOPIC, keep: 'latest', partitions: 1 }], undefined, signal);
    writer = await cluster.patience.retry(openWriter, signal);
    await readPartition(
      cluster,
      { topic: TOPIC, partition: 0 },
      'end',
      (records) => {
        while (records.next())
          entries.set(records.key() ?? '', records.data.toString('utf8', records.start, records.end));
      },
      signal,
    );
  } catch (error) {
    cluster.close();
    throw error;
  }
  return {
    entries,
    async put(changes) {
      const transaction = new Transaction();
      for (const [key, value] of changes) transaction.to(TOPIC, 0).append(key, NO_HEADER, Buffer.from(value));
      // Writing an entry twice is harmless, so a commit in doubt is simply repeated.
      await cluster.patience.retry(async () => {
        const current = writer ?? (await openWriter());
        writer = undefined;
        await current.commit(transaction);
        writer = current;
      }, signal);
    },
    close: async () => cluster.close(),
  };
}
