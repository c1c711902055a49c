import type { Topic } from '../engine/task/task.ts';
import { type Cluster, partitionsOf } from './cluster.ts';
import { logOffsets } from './offsets.ts';
import { ADMIN_TIMEOUT_MS, createPartitions, createTopics, removeTopics } from './protocol/admin.ts';
import { CODE, hasCode, KafkaError } from './protocol/errors.ts';
import type { Broker } from './protocol/kafkajs.ts';
import type { TopicMetadata } from './protocol/metadata.ts';
import { REQUEST_TIMEOUT_MS } from './protocol/session.ts';
import { NEEDED, WISHED } from './topic-settings.ts';

export type TopicLayout = Pick<Topic, 'name' | 'keep' | 'partitions'>;

export const MAX_REPLICAS = 3;

/** Those of the topics that exist, as the brokers see them now. */
export async function existingTopics(cluster: Cluster, names: readonly string[]): Promise<Map<string, TopicMetadata>> {
  const { topicMetadata } = await cluster.metadata(names);
  return new Map(topicMetadata.filter(({ topicErrorCode }) => topicErrorCode === 0).map((one) => [one.topic, one]));
}

export async function partitionCounts(cluster: Cluster, names: readonly string[]): Promise<Map<string, number>> {
  const existing = await existingTopics(cluster, names);
  return new Map([...existing].map(([name, { partitionMetadata }]) => [name, partitionMetadata.length]));
}

export function administer<T>(cluster: Cluster, request: (broker: Broker) => Promise<T>): Promise<T> {
  return cluster.callAny(request, ADMIN_TIMEOUT_MS + REQUEST_TIMEOUT_MS);
}

/** Creates those that are missing, and returns when they answer. Several processes may do so at once. */
export async function ensureTopics(
  cluster: Cluster,
  topics: readonly TopicLayout[],
  replicas?: number,
  signal?: AbortSignal,
): Promise<void> {
  await cluster.patience.retry(async () => {
    const existing = await existingTopics(
      cluster,
      topics.map(({ name }) => name),
    );
    const missing = topics.filter(({ name }) => !existing.has(name));
    if (missing.length === 0) return;
    await awaitFullCluster(cluster);
    await createWithReplicas(cluster, missing, replicas);
    const firstPartitions = missing.flatMap(({ name }) => partitionsOf({ name, partitions: 1 }));
    await cluster.patience.retry(() => logOffsets(cluster, firstPartitions, 'end'), signal);
  }, signal);
}

/** Kafka names no coordinator until it has as many brokers as its own topics need, and ours should not get fewer. */
async function awaitFullCluster(cluster: Cluster): Promise<void> {
  await cluster.coordinatorOf('transaction', 'taxiway-ledger').catch((error: KafkaError) => {
    if (hasCode(error, CODE.TRANSACTIONAL_ID_AUTHORIZATION_FAILED)) return;
    if (!hasCode(error, CODE.COORDINATOR_NOT_AVAILABLE)) throw error;
    const need = 'topics are made once there are as many brokers as transaction.state.log.replication.factor';
    throw new KafkaError(`${error.message}; ${need}`, error.code);
  });
}

/** A broker that is down is not listed, but can hold a replica. So Kafka is asked for three, and says if it has fewer. */
async function createWithReplicas(cluster: Cluster, topics: readonly TopicLayout[], wanted?: number): Promise<void> {
  for (let replicas = wanted ?? MAX_REPLICAS; ; replicas--) {
    try {
      return await createWithSettings(cluster, topics, replicas);
    } catch (error) {
      if (!hasCode(error, CODE.INVALID_REPLICATION_FACTOR)) throw error;
      // A broker that is shutting down takes no replica, and is not listed; but Kafka's own topics show that it exists.
      const isFinal = wanted !== undefined || replicas <= (await ownReplicas(cluster));
      if (isFinal) throw new KafkaError(`${(error as Error).message}; waiting for more brokers, or give --replicas`);
    }
  }
}

async function ownReplicas(cluster: Cluster): Promise<number> {
  const own = await existingTopics(cluster, ['__transaction_state']).catch((error: unknown) => {
    if (!hasCode(error, CODE.TOPIC_AUTHORIZATION_FAILED)) throw error;
  });
  return own?.get('__transaction_state')?.partitionMetadata[0]?.replicas.length ?? 1;
}

/** Gives up one wish after another while the cluster's policy refuses. */
async function createWithSettings(cluster: Cluster, topics: readonly TopicLayout[], replicas: number): Promise<void> {
  const create = (without: readonly string[]): Promise<void> => {
    const requests = topics.map(({ name, keep, partitions }) => {
      const wishes = { ...WISHED[keep], 'min.insync.replicas': String(Math.max(replicas - 1, 1)) };
      const granted = Object.entries(wishes).filter(([setting]) => !without.includes(setting));
      return { name, partitions, replicas, settings: { ...Object.fromEntries(granted), ...NEEDED[keep] } };
    });
    return administer(cluster, (broker) => createTopics(broker, requests));
  };
  const givenUp: string[] = [];
  for (const wish of ['segment.bytes', 'max.message.bytes', 'retention.bytes', 'retention.ms', 'min.insync.replicas']) {
    try {
      return await create(givenUp);
    } catch (error) {
      if (!hasCode(error, CODE.POLICY_VIOLATION, CODE.INVALID_CONFIG)) throw error;
      cluster.patience.log.warn(`${(error as Error).message}; leaving ${wish} to the cluster`);
      givenUp.push(wish);
    }
  }
  await create(givenUp);
}

/** Returns when the topic has at least that many partitions. */
export async function growTopic(cluster: Cluster, name: string, count: number, signal?: AbortSignal): Promise<void> {
  await cluster.patience.retry(async () => {
    if (((await partitionCounts(cluster, [name])).get(name) ?? count) >= count) return;
    await administer(cluster, (broker) => createPartitions(broker, name, count));
    throw new KafkaError(`Kafka is still adding partitions to ${name}`);
  }, signal);
}

/** A topic that a client has made again meanwhile is another, and stays. */
export async function deleteTopics(cluster: Cluster, names: readonly string[]): Promise<void> {
  const doomed = await cluster.patience.retry(() => existingTopics(cluster, names));
  await cluster.patience.retry(async () => {
    const existing = await existingTopics(cluster, [...doomed.keys()]);
    const left = [...existing.values()]
      .filter(({ topic, id }) => id === doomed.get(topic)?.id)
      .map(({ topic }) => topic);
    if (left.length === 0) return;
    await administer(cluster, (broker) => removeTopics(broker, left));
    throw new KafkaError(`Kafka is still deleting ${left[0]}`);
  });
}
