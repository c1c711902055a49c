import type { Topic } from '../engine/task/task.ts';
import { byTopic, type Cluster, nameOf, type TopicPartition } from '../kafka/cluster.ts';
import { CODE, hasCode } from '../kafka/protocol/errors.ts';
import {
  type Assignment,
  type Broker,
  type Joined,
  memberAssignment,
  memberMetadata,
} from '../kafka/protocol/kafkajs.ts';
import { REQUEST_TIMEOUT_MS, type Session } from '../kafka/protocol/session.ts';
import { partitionCounts } from '../kafka/topic-admin.ts';
import { assign } from './assignor.ts';

/** The least that brokers allow by default. A killed member's partitions wait this long. */
const SESSION_TIMEOUT_MS = 6000;
const REBALANCE_TIMEOUT_MS = 10_000;
const HEARTBEAT_TIMEOUT_MS = 4000;
const PROTOCOL = 'taxiway-sticky';

export interface Position extends TopicPartition {
  readonly offset: number;
}

/** One member of a consumer group. The group only spreads the work; fencing is what keeps two owners apart. */
export class Membership {
  readonly #cluster: Cluster;
  readonly #session: Session;
  readonly #groupId: string;
  /** Partition counts, by name. */
  readonly #topics: ReadonlyMap<string, number>;
  #coordinator: string | undefined;
  #memberId = '';
  #generation: number | undefined;
  #owned: TopicPartition[] = [];

  constructor(cluster: Cluster, session: Session, groupId: string, topics: readonly Topic[]) {
    this.#cluster = cluster;
    this.#session = session;
    this.#groupId = groupId;
    this.#topics = new Map(topics.map(({ name, partitions }) => [name, partitions]));
  }

  /** False before the first join, and once the group has asked for another. */
  get isCurrent(): boolean {
    return this.#generation !== undefined;
  }

  /** What it had stays with it through a rebalance, unless the group has thrown it out. */
  get owned(): readonly TopicPartition[] {
    return this.#owned;
  }

  async join(): Promise<void> {
    const owned = Object.fromEntries(
      byTopic(this.#owned, ({ partition }) => partition).map((one) => [one.topic, one.partitions]),
    );
    const metadata = memberMetadata.encode({
      version: 0,
      topics: [...this.#topics.keys()],
      userData: Buffer.from(JSON.stringify(owned)),
    });
    const waitMs = REBALANCE_TIMEOUT_MS + REQUEST_TIMEOUT_MS;
    const joined = await this.#call(
      (broker) =>
        broker.joinGroup({
          ...this.#member(),
          sessionTimeout: SESSION_TIMEOUT_MS,
          rebalanceTimeout: REBALANCE_TIMEOUT_MS,
          groupProtocols: [{ name: PROTOCOL, metadata }],
        }),
      waitMs,
    );
    this.#memberId = joined.memberId;
    const { generationId } = joined;
    const groupAssignment = joined.leaderId === joined.memberId ? await this.#assignAll(joined) : [];
    const synced = await this.#call(
      (broker) => broker.syncGroup({ ...this.#member(), generationId, groupAssignment }),
      waitMs,
    );
    const assignment = memberAssignment.decode(synced.memberAssignment)?.assignment ?? {};
    // A partition that this member does not know is unused, or so new that it will soon start again, and join again.
    this.#owned = Object.entries(assignment).flatMap(([topic, partitions]) =>
      partitions
        .filter((partition) => partition < (this.#topics.get(topic) ?? 0))
        .map((partition) => ({ topic, partition })),
    );
    this.#generation = generationId;
  }

  async heartbeat(): Promise<void> {
    await this.#call((broker) => broker.heartbeat(this.#memberOfGeneration()), HEARTBEAT_TIMEOUT_MS);
  }

  async commitOffsets(positions: readonly Position[]): Promise<void> {
    const owned = new Set(this.#owned.map(nameOf));
    const topics = byTopic(
      positions.filter((one) => owned.has(nameOf(one))),
      ({ partition, offset }) => ({ partition, offset }),
    );
    if (topics.length === 0) return;
    await this.#call((broker) => broker.offsetCommit({ ...this.#memberOfGeneration(), topics }), HEARTBEAT_TIMEOUT_MS);
  }

  async leave(): Promise<void> {
    if (this.#memberId !== '') await this.#call((broker) => broker.leaveGroup(this.#member()), HEARTBEAT_TIMEOUT_MS);
  }

  async #assignAll({ members }: Joined): Promise<{ memberId: string; memberAssignment: Buffer }[]> {
    const subscriptions = members.map(({ memberId, memberMetadata: encoded }) => {
      const { topics, userData } = memberMetadata.decode(encoded);
      return { memberId, topics, owned: JSON.parse(userData?.toString() || '{}') as Assignment };
    });
    const topics = [...new Set(subscriptions.flatMap((member) => member.topics))];
    const counts = await partitionCounts(this.#cluster, topics);
    // A broker that has just started may not know every partition yet, and no later rebalance would make up for it.
    for (const [topic, count] of this.#topics) counts.set(topic, Math.max(count, counts.get(topic) ?? 0));
    return [...assign(subscriptions, counts)].map(([memberId, assignment]) => ({
      memberId,
      memberAssignment: memberAssignment.encode({ version: 0, assignment }),
    }));
  }

  async #call<T>(request: (broker: Broker) => Promise<T>, timeoutMs: number): Promise<T> {
    try {
      this.#coordinator ??= await this.#cluster.coordinatorOf('group', this.#groupId);
      return await this.#session.call(this.#coordinator, request, timeoutMs);
    } catch (error) {
      if (hasCode(error, CODE.UNKNOWN_MEMBER_ID)) this.#memberId = '';
      if (hasCode(error, CODE.UNKNOWN_MEMBER_ID, CODE.ILLEGAL_GENERATION)) this.#owned = [];
      if (hasCode(error, CODE.UNKNOWN_MEMBER_ID, CODE.ILLEGAL_GENERATION, CODE.REBALANCE_IN_PROGRESS))
        this.#generation = undefined;
      else this.#coordinator = undefined;
      throw error;
    }
  }

  #member(): { groupId: string; memberId: string } {
    return { groupId: this.#groupId, memberId: this.#memberId };
  }

  #memberOfGeneration(): { groupId: string; memberId: string; groupGenerationId: number } {
    return { ...this.#member(), groupGenerationId: this.#generation ?? -1 };
  }
}
