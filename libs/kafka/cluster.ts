import type { KafkaSettings } from '../service/connections.ts';
import { OperationError } from '../service/errors.ts';
import type { Patience } from '../service/patience.ts';
import { addressOf, Brokers, mergeTopic } from './brokers.ts';
import { KafkaError } from './protocol/errors.ts';
import { NO_EPOCH } from './protocol/fetch.ts';
import type { Broker } from './protocol/kafkajs.ts';
import type { Metadata, PartitionMetadata, TopicMetadata } from './protocol/metadata.ts';
import { Session, type ThrottleListener } from './protocol/session.ts';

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

/** The topics are no longer those that the work began with. A service looks at them anew; a command ends. */
export class LayoutChangedError extends OperationError {}

/** What a deployment has found on the cluster. */
export interface Layout {
  readonly topics: ReadonlyMap<string, { readonly id: string | undefined; readonly partitions: number }>;
  /** Tells where the live records of a compacted partition lie, up to `through`, so that a reader can skip the rest. */
  readonly bookmarks: {
    find(
      source: TopicPartition,
      end: number,
      signal: AbortSignal,
    ): Promise<{ readonly offsets: readonly number[]; readonly through: number } | undefined>;
  };
  /** Throws a `LayoutChangedError` for a change that the topics' metadata does not show. */
  check?(): Promise<void>;
  /** Set by whoever finds that the topics must be looked at anew. */
  doubt?: string;
}

const COORDINATOR_TYPES = { group: 0, transaction: 1 } as const;
/** A leader that is cut off from its peers reports no error, so only asking again finds its successor. */
const METADATA_LIFE_MS = 5000;
const THROTTLE_WARNING_INTERVAL_MS = 10_000;

/** Knows which broker does what. Its methods try once; callers repeat them with `patience`. */
export class Cluster {
  readonly patience: Patience;
  /** Once set, nothing is read from or written to another topic of the same name. */
  layout: Layout | undefined;
  readonly #settings: KafkaSettings;
  readonly #onThrottle: ThrottleListener;
  readonly #session: Session;
  readonly #brokers: Brokers;
  readonly #nodes = new Map<number, string>();
  readonly #topics = new Map<string, TopicMetadata>();
  /** The latest look at each topic, which may still be under way. Without one, what is known of it is not trusted. */
  readonly #looks = new Map<string, { readonly at: number; readonly done: Promise<unknown> }>();
  #heardAt = 0;

  constructor(settings: KafkaSettings, patience: Patience, countThrottling?: (durationMs: number) => void) {
    this.patience = patience;
    this.#settings = settings;
    let warnedAt = 0;
    this.#onThrottle = (address, durationMs) => {
      countThrottling?.(durationMs);
      if (Date.now() - warnedAt < THROTTLE_WARNING_INTERVAL_MS) return;
      warnedAt = Date.now();
      patience.log.warn(`Kafka at ${address} has throttled this client for ${durationMs} ms; its quota sets the pace`);
    };
    this.#session = new Session(settings, this.#onThrottle);
    this.#brokers = new Brokers(settings, this.#session);
  }

  /** It is closed when the signal aborts. */
  openSession(signal: AbortSignal, onThrottle?: ThrottleListener): Session {
    const tellBoth: ThrottleListener = (address, durationMs) => {
      this.#onThrottle(address, durationMs);
      onThrottle?.(address, durationMs);
    };
    return new Session(this.#settings, tellBoth, signal);
  }

  /** For short requests only, as the connection is shared. */
  call<T>(address: string, request: (broker: Broker) => Promise<T>, timeoutMs?: number): Promise<T> {
    return this.#session.call(address, request, timeoutMs);
  }

  callAny<T>(request: (broker: Broker) => Promise<T>, timeoutMs?: number): Promise<T> {
    return this.#brokers.callAny(request, timeoutMs);
  }

  /** Fresh from the brokers. */
  async metadata(topics: readonly string[]): Promise<Metadata> {
    const metadata = await this.#brokers.metadata(topics);
    this.#heardAt = Date.now();
    for (const broker of metadata.brokers) this.#nodes.set(broker.nodeId, addressOf(broker));
    for (const topic of metadata.topicMetadata) {
      const known = this.#topics.get(topic.topic);
      // An epoch never goes back, whichever broker has answered.
      this.#topics.set(topic.topic, topic.id && known?.id === topic.id ? mergeTopic(topic, known) : topic);
      const look = this.#looks.get(topic.topic);
      if (look) this.#looks.set(topic.topic, { ...look, at: this.#heardAt });
    }
    return metadata;
  }

  /** Calls `request` once for each leader, with the partitions that it leads, and waits for every call to end. */
  async onLeaders<P extends TopicPartition, T>(
    all: readonly P[],
    request: (address: string, own: P[]) => Promise<T>,
  ): Promise<T[]> {
    try {
      await this.#learn([...new Set(all.map(({ topic }) => topic))]);
      const byLeader = new Map<string, P[]>();
      for (const one of all) {
        const address = this.#leaderOf(one);
        byLeader.set(address, [...(byLeader.get(address) ?? []), one]);
      }
      const calls = [...byLeader].map(([address, own]) => request(address, own));
      await Promise.allSettled(calls);
      return await Promise.all(calls);
    } catch (error) {
      for (const { topic } of all) this.#looks.delete(topic);
      throw error;
    }
  }

  /** For a request of `onLeaders`: what the broker must agree with. */
  leadershipOf(source: TopicPartition): { readonly topicId: string | undefined; readonly leaderEpoch: number } {
    return {
      topicId: this.#topics.get(source.topic)?.id,
      leaderEpoch: this.#partition(source)?.leaderEpoch ?? NO_EPOCH,
    };
  }

  /** The next request to each leader asks the brokers first who that is. */
  forgetLeaders(): void {
    this.#looks.clear();
  }

  async coordinatorOf(type: keyof typeof COORDINATOR_TYPES, id: string): Promise<string> {
    if (Date.now() - this.#heardAt > METADATA_LIFE_MS) await this.metadata([]);
    const { coordinator } = await this.callAny((broker) =>
      broker.findGroupCoordinator({ groupId: id, coordinatorType: COORDINATOR_TYPES[type] }),
    );
    return addressOf(coordinator);
  }

  /** Throws a `LayoutChangedError` if a topic of the layout is gone, is another or has grown, or if its own check fails. */
  async checkLayout(): Promise<void> {
    if (!this.layout) return;
    const { topics, doubt } = this.layout;
    if (doubt) throw new LayoutChangedError(doubt);
    for (const { topic, topicErrorCode, partitionMetadata } of (await this.metadata([...topics.keys()]))
      .topicMetadata) {
      if (topicErrorCode !== 0) throw new LayoutChangedError(`The topic ${topic} was deleted.`);
      this.#checkIdentity(topic);
      if (partitionMetadata.length > (topics.get(topic)?.partitions ?? 0)) {
        throw new LayoutChangedError(`The topic ${topic} has gained partitions.`);
      }
    }
    await this.layout?.check?.();
  }

  close(): void {
    this.#session.close();
  }

  /** Waits only for what is unknown or has failed; what is merely old is renewed meanwhile. */
  async #learn(topics: readonly string[]): Promise<void> {
    const at = Date.now();
    const due = topics.filter((topic) => at - (this.#looks.get(topic)?.at ?? 0) > METADATA_LIFE_MS);
    if (due.length > 0) {
      const done = this.metadata(due);
      done.catch(() => undefined);
      for (const topic of due) this.#looks.set(topic, { at, done: this.#looks.get(topic)?.done ?? done });
    }
    await Promise.all(topics.map((topic) => this.#looks.get(topic)?.done));
  }

  #leaderOf(source: TopicPartition): string {
    this.#checkIdentity(source.topic);
    const address = this.#nodes.get(this.#partition(source)?.leader ?? -1);
    if (!address) throw new KafkaError(`Kafka has no leader for ${nameOf(source)}`);
    return address;
  }

  #partition({ topic, partition }: TopicPartition): PartitionMetadata | undefined {
    return this.#topics.get(topic)?.partitionMetadata.find(({ partitionId }) => partitionId === partition);
  }

  #checkIdentity(topic: string): void {
    const [expected, found] = [this.layout?.topics.get(topic)?.id, this.#topics.get(topic)?.id];
    if (expected && found && found !== expected) {
      throw new LayoutChangedError(`The topic ${topic} was deleted and made again while it was in use.`);
    }
  }
}
