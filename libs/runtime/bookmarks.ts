/**
 * Kafka keeps commit markers for a day after it has compacted their records away, so to read a busy partition from its
 * start costs what that day cost. A bookmark lists the offsets of the records that were live at some point; a reader
 * fetches those, and the log from that point on. It holds no values, so it stays right whatever is compacted later.
 * Bookmarks are records of a topic of their own, and a consumer group's offsets say where the latest of each is.
 */

import type { Topic } from '../engine/task/task.ts';
import { WireDecoder } from '../engine/task/wire-decoder.ts';
import { type Cluster, nameOf, type TopicPartition } from '../kafka/cluster.ts';
import { logOffset } from '../kafka/offsets.ts';
import { CutShortError, PartitionReader } from '../kafka/partition-reader.ts';
import type { RecordCursor } from '../kafka/protocol/batch-reader.ts';
import { KafkaRefusal } from '../kafka/protocol/errors.ts';
import type { Broker } from '../kafka/protocol/kafkajs.ts';
import { decodingVisit, readLive, visitAll } from '../kafka/read-topic.ts';
import type { Registry } from '../kafka/registry.ts';
import { Transaction } from '../kafka/transaction.ts';
import { TransactionalWriter } from '../kafka/transactional-writer.ts';
import { inScope } from '../service/abort.ts';
import { BOOKMARK_FORMAT, type Bookmark } from './ledger-entry.ts';

/** So many offsets are read in a few milliseconds. */
const WORTHWHILE_OFFSETS = 2000;
/** Their strides fit into one message. */
const MAX_LIVE_RECORDS = 400_000;

export interface LiveOffsets {
  /** Ascending. */
  readonly offsets: readonly number[];
  readonly through: number;
}

export class Bookmarks {
  readonly #cluster: Cluster;
  readonly #registry: Registry;
  readonly #topic: Topic<Bookmark>;
  readonly #groupId: string;
  readonly #ids: ReadonlyMap<string, string>;
  /** By partition: the end at which it is worth looking at again. */
  readonly #dueAt = new Map<string, number>();

  /** Readers of the `covered` topics must need only the latest value of each key, and no tombstones. */
  constructor(
    cluster: Cluster,
    registry: Registry,
    topic: Topic<Bookmark>,
    groupId: string,
    covered: readonly Topic[],
  ) {
    this.#cluster = cluster;
    this.#registry = registry;
    this.#topic = topic;
    this.#groupId = groupId;
    this.#ids = new Map(topic.partitions === 0 ? [] : covered.flatMap(({ name, id }) => (id ? [[name, id]] : [])));
  }

  /** The latest, if there is one that reaches no further than `end`. A reader who may not see it reads the whole log. */
  async find(source: TopicPartition, end: number, signal: AbortSignal): Promise<LiveOffsets | undefined> {
    if (end < WORTHWHILE_OFFSETS || !this.#ids.has(source.topic)) return undefined;
    try {
      const place = await this.#cluster.patience.retry(() => this.#placeOf(source), signal);
      const bookmark = place === undefined ? undefined : await this.#readAt(place, source, signal);
      const isOurs = bookmark?.format === BOOKMARK_FORMAT && bookmark.topicId === this.#ids.get(source.topic);
      if (!isOurs || bookmark.through > end) return undefined;
      let offset = 0;
      return { offsets: bookmark.strides.map((stride) => (offset += stride)), through: bookmark.through };
    } catch (error) {
      if (error instanceof KafkaRefusal || error instanceof CutShortError) return undefined;
      throw error;
    }
  }

  /** Writes a new one, if the log after the last has grown longer than its list. Anyone may, at any time. */
  renew(source: TopicPartition, parent: AbortSignal): Promise<void> {
    const topicId = this.#ids.get(source.topic);
    const isDue = (end: number, { offsets, through }: LiveOffsets): boolean => {
      const dueAt = through + Math.max(offsets.length, WORTHWHILE_OFFSETS);
      this.#dueAt.set(nameOf(source), dueAt);
      return end >= dueAt;
    };
    return inScope(parent, async ({ signal }) => {
      const end = await logOffset(this.#cluster, source, 'stableEnd');
      const isKnownToBeFresh = end < (this.#dueAt.get(nameOf(source)) ?? 0) && (await this.#mayBeUsed(source, end));
      if (!topicId || isKnownToBeFresh) return;
      if (!isDue(end, (await this.find(source, end, signal)) ?? { offsets: [], through: 0 })) return;
      const live = await this.#scan(source, end, signal);
      isDue(end, live);
      if (live.offsets.length <= MAX_LIVE_RECORDS) await this.#write(source, topicId, live, signal);
    });
  }

  /** Group offsets expire after a week. */
  async #mayBeUsed(source: TopicPartition, end: number): Promise<boolean> {
    return end < WORTHWHILE_OFFSETS || (await this.#placeOf(source)) !== undefined;
  }

  async #scan(source: TopicPartition, end: number, signal: AbortSignal): Promise<LiveOffsets> {
    const latest = new Map<string | undefined, number>();
    const visit = (record: RecordCursor): void => {
      const key = record.key();
      latest.delete(key);
      if (record.start >= 0) latest.set(key, record.offset);
    };
    const through = await readLive(this.#cluster, source, end, { visit }, signal);
    return { offsets: [...latest.values()], through };
  }

  async #write(source: TopicPartition, topicId: string, live: LiveOffsets, signal: AbortSignal): Promise<void> {
    const { offsets, through } = live;
    const strides = offsets.map((offset, index) => offset - (offsets[index - 1] ?? 0));
    await this.#registry.register([this.#topic]);
    const transaction = new Transaction();
    const value = { format: BOOKMARK_FORMAT, topicId, through, strides };
    transaction.add({ topic: this.#topic, partition: 0, key: nameOf(source), value }, this.#registry);
    const transactionalId = `${this.#topic.name}-${source.topic}-${source.partition}`;
    const writer = await TransactionalWriter.open(this.#cluster, transactionalId, signal);
    const place = (await writer.commitAndLocate(transaction))[0]?.offset as number;
    // Not pointed at until it can be read: another writer's open transaction may hide it for a while.
    await this.#readAt(place, source, signal);
    const partitions = [{ partition: source.partition, offset: through, metadata: String(place) }];
    const member = { groupId: this.#groupId, memberId: '', groupGenerationId: -1 };
    await this.#askGroup((broker) => broker.offsetCommit({ ...member, topics: [{ topic: source.topic, partitions }] }));
  }

  async #placeOf({ topic, partition }: TopicPartition): Promise<number | undefined> {
    const request = { groupId: this.#groupId, topics: [{ topic, partitions: [{ partition }] }] };
    const { responses } = await this.#askGroup((broker) => broker.offsetFetch(request));
    const text = responses[0]?.partitions[0]?.metadata ?? '';
    return /^\d+$/.test(text) ? Number(text) : undefined;
  }

  #readAt(place: number, source: TopicPartition, parent: AbortSignal): Promise<Bookmark | undefined> {
    const own = { topic: this.#topic.name, partition: 0 };
    return inScope(parent, async ({ signal }) => {
      // The pointer may be one into a topic that has been made again.
      if (place >= (await this.#cluster.patience.retry(() => logOffset(this.#cluster, own, 'end'), signal))) return;
      let found: Bookmark | undefined;
      const visit = decodingVisit(own, new WireDecoder(this.#topic.shape, this.#registry), {
        visit(value, key) {
          if (value && key === nameOf(source)) found = value;
        },
        unreadable: (problem) => this.#cluster.patience.log.warn(problem),
      });
      const reader = new PartitionReader(this.#cluster, own, place, { signal });
      for (let position = place; position <= place; ) {
        const chunk = await reader.readAt(place, 1);
        await visitAll(chunk.records, visit);
        position = chunk.nextOffset;
      }
      return found;
    });
  }

  async #askGroup<T>(request: (broker: Broker) => Promise<T>): Promise<T> {
    return this.#cluster.call(await this.#cluster.coordinatorOf('group', this.#groupId), request);
  }
}
