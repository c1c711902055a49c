import type { Topic } from '../engine/task/task.ts';
import { type Cluster, partitionsOf } from './cluster.ts';
import { logOffsets } from './offsets.ts';
import { CODE, hasCode, KafkaError } from './protocol/errors.ts';

export type TopicLayout = Pick<Topic, 'name' | 'keep' | 'partitions'>;

const ADMIN_TIMEOUT_MS = 30_000;
const MAX_REPLICAS = 3;
const MIB = 1024 * 1024;

const CONFIGS: Readonly<Record<Topic['keep'], Readonly<Record<string, string | number>>>> = {
  // Retention is the broker's. A rejected record must have room for the message that it holds.
  log: { 'cleanup.policy': 'delete', 'max.message.bytes': 8 * MIB },
  // The newest segment is never compacted, so its size bounds the time that a restore takes.
  latest: { 'cleanup.policy': 'compact', 'max.message.bytes': 8 * MIB, 'segment.bytes': 16 * MIB },
};

/** Of those of the topics that exist. */
export async function partitionCounts(cluster: Cluster, names: readonly string[]): Promise<Map<string, number>> {
  const { topicMetadata } = await cluster.metadata(names);
  const existing = topicMetadata.filter(({ topicErrorCode }) => topicErrorCode === 0);
  return new Map(existing.map(({ topic, partitionMetadata }) => [topic, partitionMetadata.length]));
}

/** Creates those that are missing, and returns when they answer. Several processes may do so at once. */
export async function ensureTopics(
  cluster: Cluster,
  topics: readonly TopicLayout[],
  replicas?: number,
  signal?: AbortSignal,
): Promise<void> {
  await cluster.patience.retry(async () => {
    const names = topics.map(({ name }) => name);
    const existing = await partitionCounts(cluster, names);
    const missing = topics.filter(({ name }) => !existing.has(name));
    if (missing.length === 0) return;
    const replicationFactor = replicas ?? Math.min((await cluster.metadata(names)).brokers.length, MAX_REPLICAS);
    const requests = missing.map(({ name, keep, partitions }) => ({
      topic: name,
      numPartitions: partitions,
      replicationFactor,
      configEntries: Object.entries({
        ...CONFIGS[keep],
        'min.insync.replicas': Math.max(replicationFactor - 1, 1),
      }).map(([name, value]) => ({ name, value: String(value) })),
    }));
    await cluster
      .callAny((broker) => broker.createTopics({ topics: requests, timeout: ADMIN_TIMEOUT_MS }), ADMIN_TIMEOUT_MS)
      .catch(unless(CODE.TOPIC_ALREADY_EXISTS));
    await cluster.patience.retry(
      () =>
        logOffsets(
          cluster,
          missing.flatMap(({ name }) => partitionsOf({ name, partitions: 1 })),
          'end',
        ),
      signal,
    );
  }, signal);
}

export async function deleteTopics(cluster: Cluster, names: readonly string[]): Promise<void> {
  await cluster.patience.retry(async () => {
    const topics = [...(await partitionCounts(cluster, names)).keys()];
    if (topics.length === 0) return;
    await cluster
      .callAny((broker) => broker.deleteTopics({ topics, timeout: ADMIN_TIMEOUT_MS }), ADMIN_TIMEOUT_MS)
      .catch(unless(CODE.UNKNOWN_TOPIC_OR_PARTITION));
    throw new KafkaError(`Kafka is still deleting ${topics[0]}`);
  });
}

function unless(code: number): (error: unknown) => void {
  return (error) => {
    if (!hasCode(error, code)) throw error;
  };
}
