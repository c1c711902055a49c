import type { KafkaSettings } from '../service/connections.ts';
import type { Patience } from '../service/patience.ts';
import { CODE, KafkaError, translateError } from './protocol/errors.ts';
import { type Broker, errorFromCode, type Metadata, metadataRequest, metadataResponse } from './protocol/kafkajs.ts';
import { Session } from './protocol/session.ts';

export interface TopicPartition {
  readonly topic: string;
  readonly partition: number;
}

export function nameOf({ topic, partition }: TopicPartition): string {
  return `${topic}[${partition}]`;
}

export function partitionsOf({ name, partitions }: { name: string; partitions: number }): TopicPartition[] {
  return Array.from({ length: partitions }, (_, partition) => ({ topic: name, partition }));
}

/** The shape in which requests list partitions. */
export function byTopic<P extends TopicPartition, T>(
  all: readonly P[],
  entry: (one: P) => T,
): { topic: string; partitions: T[] }[] {
  return [...new Set(all.map(({ topic }) => topic))].map((topic) => ({
    topic,
    partitions: all.filter((one) => one.topic === topic).map(entry),
  }));
}

const COORDINATOR_TYPES = { group: 0, transaction: 1 } as const;

/** Knows which broker does what. Its methods try once; callers repeat them with `patience`. */
export class Cluster {
  readonly patience: Patience;
  readonly #settings: KafkaSettings;
  readonly #session: Session;
  readonly #leaders = new Map<string, Promise<ReadonlyMap<number, string>>>();
  #addresses: string[];

  constructor(settings: KafkaSettings, patience: Patience) {
    this.patience = patience;
    this.#settings = settings;
    this.#session = new Session(settings);
    this.#addresses = [...settings.brokers];
  }

  /** It is closed when the signal aborts. */
  openSession(signal: AbortSignal): Session {
    return new Session(this.#settings, signal);
  }

  /** For short requests only, as the connection is shared. */
  call<T>(address: string, request: (broker: Broker) => Promise<T>, timeoutMs?: number): Promise<T> {
    return this.#session.call(address, request, timeoutMs);
  }

  async callAny<T>(request: (broker: Broker) => Promise<T>, timeoutMs?: number): Promise<T> {
    const address = this.#addresses[0] as string;
    try {
      return await this.call(address, request, timeoutMs);
    } catch (error) {
      this.#passOver(address);
      throw error;
    }
  }

  async metadata(topics: readonly string[]): Promise<Metadata> {
    const request = metadataRequest({ topics, allowAutoTopicCreation: false });
    // The stock parser fails the whole answer for one missing topic or leader.
    const response = { ...metadataResponse, parse: (metadata: Metadata) => metadata };
    const metadata = await this.callAny((broker) => broker.connectionPool.send({ request, response }));
    const current = [...this.#settings.brokers, ...metadata.brokers.map(({ host, port }) => `${host}:${port}`)];
    this.#addresses = [...new Set([...this.#addresses.filter((address) => current.includes(address)), ...current])];
    for (const { topic, topicErrorCode } of metadata.topicMetadata) {
      if (topicErrorCode === 0 || topicErrorCode === CODE.UNKNOWN_TOPIC_OR_PARTITION) continue;
      throw translateError(errorFromCode(topicErrorCode), `${this.#addresses[0]}, topic ${topic}`);
    }
    return metadata;
  }

  /** Calls `request` once for each leader, with the partitions that it leads, and waits for every call to end. */
  async onLeaders<P extends TopicPartition, T>(
    all: readonly P[],
    request: (address: string, own: P[]) => Promise<T>,
  ): Promise<T[]> {
    try {
      const byLeader = new Map<string, P[]>();
      for (const one of all) {
        const address = (await this.#leadersOf(one.topic)).get(one.partition);
        if (!address) throw new KafkaError(`Kafka has no leader for ${nameOf(one)}`);
        byLeader.set(address, [...(byLeader.get(address) ?? []), one]);
      }
      const calls = [...byLeader].map(([address, own]) => request(address, own));
      await Promise.allSettled(calls);
      return await Promise.all(calls);
    } catch (error) {
      for (const { topic } of all) this.#leaders.delete(topic);
      throw error;
    }
  }

  async coordinatorOf(type: keyof typeof COORDINATOR_TYPES, id: string): Promise<string> {
    const { coordinator } = await this.callAny((broker) =>
      broker.findGroupCoordinator({ groupId: id, coordinatorType: COORDINATOR_TYPES[type] }),
    );
    return `${coordinator.host}:${coordinator.port}`;
  }

  close(): void {
    this.#session.close();
  }

  #leadersOf(topic: string): Promise<ReadonlyMap<number, string>> {
    const leaders =
      this.#leaders.get(topic) ??
      this.metadata([topic]).then(({ brokers, topicMetadata }) => {
        const addresses = new Map(brokers.map(({ nodeId, host, port }) => [nodeId, `${host}:${port}`]));
        const partitions = topicMetadata[0]?.partitionMetadata ?? [];
        return new Map(partitions.map(({ partitionId, leader }) => [partitionId, addresses.get(leader) ?? '']));
      });
    this.#leaders.set(topic, leaders);
    return leaders;
  }

  #passOver(address: string): void {
    this.#addresses = [...this.#addresses.filter((other) => other !== address), address];
  }
}
