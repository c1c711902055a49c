import { Cluster } from '../../libs/kafka/cluster.ts';
import { groupSize, logOffset } from '../../libs/kafka/offsets.ts';
import { NO_HEADER, Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { inScope } from '../../libs/service/abort.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { Patience } from '../../libs/service/patience.ts';
import { readKafkaSettings } from '../../libs/service/read-connections.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import { PLACE_KEY } from '../../libs/topology/delivery.ts';
import { readSettings } from '../../libs/topology/settings.ts';

const TOPIC = 'taxiway-deliveries';
const PATIENCE_MS = 2000;

/** So that a webhook that comes back is a new one, and hears nothing of the time between. It loads no deployment. */
export async function forgetPlace({ env, log, signal: stop }: ServiceContext): Promise<void> {
  const { topicNames, group } = readSettings(
    { TAXIWAY_TOPICS: env.TAXIWAY_TOPICS, TAXIWAY_GROUP: env.TAXIWAY_GROUP },
    [],
  );
  const topic = topicNames.get(TOPIC) ?? TOPIC;
  const cluster = new Cluster(readKafkaSettings(env), new Patience(PATIENCE_MS, log));
  const forget = async ({ signal }: AbortController): Promise<void> => {
    if ((await logOffset(cluster, { topic, partition: 0 }, 'end')) === 0) return;
    // Another process has webhooks.
    if ((await groupSize(cluster, `${group}-notifier`)) > 0) return;
    const transaction = new Transaction();
    transaction.to(topic, 0).append(PLACE_KEY, NO_HEADER, null);
    await (await TransactionalWriter.open(cluster, topic, signal)).commit(transaction);
  };
  try {
    await cluster.patience.retry(() => inScope(stop, forget), stop);
  } catch (error) {
    // The topic may not have been made yet.
    if (!(error instanceof OperationError)) throw error;
    log.info(`could not look for earlier webhooks: ${error.message}`);
  } finally {
    cluster.close();
  }
}
