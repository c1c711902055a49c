import type { Topic } from '../../engine/task/task.ts';
import { Cluster } from '../../kafka/cluster.ts';
import { Registry } from '../../kafka/registry.ts';
import { Transaction } from '../../kafka/transaction.ts';
import { TransactionalWriter } from '../../kafka/transactional-writer.ts';
import { inScope } from '../../service/abort.ts';
import { answerWithin } from '../../service/deadline.ts';
import type { Environment } from '../../service/environment.ts';
import { Patience } from '../../service/patience.ts';
import { readKafkaSettings, readRegistrySettings } from '../../service/read-connections.ts';
import type { Publish } from '../../service/troubles.ts';
import { noteKey, type ServiceNote, serviceNoteShape } from '../../topology/service-note.ts';
import { readSettings } from '../../topology/settings.ts';

const TOPIC = 'taxiway-health';
const PATIENCE_MS = 2000;
const LIMIT_MS = 5000;

/** It needs no deployment and hardly a setting, as either may be what the service fails on. */
export function notePublisher(env: Environment): Publish {
  return (service, changes) =>
    inScope(undefined, async ({ signal }) => {
      const name = readSettings({ TAXIWAY_TOPICS: env.TAXIWAY_TOPICS }, []).topicNames.get(TOPIC) ?? TOPIC;
      const topic: Topic<ServiceNote> = { name, shape: serviceNoteShape, keep: 'latest', partitions: 1 };
      const patience = new Patience(PATIENCE_MS, { warn: () => undefined });
      const registry = new Registry(readRegistrySettings(env), patience, signal);
      const cluster = new Cluster(readKafkaSettings(env), patience);
      const write = async (): Promise<void> => {
        await registry.register([topic]);
        const transaction = new Transaction();
        for (const [subject, trouble] of changes) {
          const value = trouble ? { service, subject, ...trouble, writtenAt: Date.now() } : null;
          transaction.add({ topic, partition: 0, key: noteKey({ service, subject }), value }, registry);
        }
        await (await TransactionalWriter.open(cluster, `${name}-${service}`, signal)).commit(transaction);
      };
      await answerWithin(LIMIT_MS, 'Kafka', patience.retry(write, signal)).finally(() => cluster.close());
    });
}
