import type { Topic } from '../engine/task/task.ts';
import { WireDecoder } from '../engine/task/wire-decoder.ts';
import { inScope } from '../service/abort.ts';
import { logOffset } from './offsets.ts';
import { PartitionReader } from './partition-reader.ts';
import type { RecordCursor } from './protocol/batch-reader.ts';
import { decodingVisit, type KafkaClient, readLive, visitAll } from './read-topic.ts';

/** Far less than the day for which Kafka keeps a tombstone. */
const MAX_AGE_MS = 3_600_000;

/** The latest value of each key of a topic with one partition. Each look reads only what is new. */
export class TopicMirror<T> {
  readonly #kafka: KafkaClient;
  readonly #topic: Topic<T>;
  readonly #unreadable: (problem: string) => void;
  #copy = { latest: new Map<string, T>(), through: 0, readAtMs: 0 };

  constructor(kafka: KafkaClient, topic: Topic<T>, unreadable: (problem: string) => void) {
    this.#kafka = kafka;
    this.#topic = topic;
    this.#unreadable = unreadable;
  }

  /** In the order in which the values were written. Several looks may run at once. */
  async look(bound: 'end' | 'stableEnd', signal?: AbortSignal): Promise<Map<string, T>> {
    if (Date.now() - this.#copy.readAtMs > MAX_AGE_MS) this.#copy = { latest: new Map(), through: 0, readAtMs: 0 };
    const copy = this.#copy;
    copy.readAtMs = Date.now();
    const news: { key: string; value: T | null; offset: number }[] = [];
    let offset = 0;
    const source = { topic: this.#topic.name, partition: 0 };
    const decode = decodingVisit(source, new WireDecoder(this.#topic.shape, this.#kafka.registry), {
      visit: (value, key = '') => news.push({ key, value, offset }),
      unreadable: this.#unreadable,
    });
    const visit = (record: RecordCursor): void => {
      offset = record.offset;
      decode(record);
    };
    const through = await (copy.through === 0
      ? readLive(this.#kafka.cluster, source, bound, { visit }, signal)
      : this.#readFrom(copy.through, bound, visit, signal));
    // Or the caller would take a part of the topic for the whole.
    signal?.throwIfAborted();
    for (const { key, value, offset } of news) {
      if (offset < copy.through) continue;
      copy.latest.delete(key);
      if (value !== null) copy.latest.set(key, value);
    }
    copy.through = Math.max(copy.through, through);
    return new Map(copy.latest);
  }

  async #readFrom(
    from: number,
    bound: 'end' | 'stableEnd',
    visit: (record: RecordCursor) => void,
    parent?: AbortSignal,
  ): Promise<number> {
    const { cluster } = this.#kafka;
    const source = { topic: this.#topic.name, partition: 0 };
    const end = await cluster.patience.retry(() => logOffset(cluster, source, bound), parent);
    if (end <= from) return from;
    return inScope(parent, async ({ signal }) => {
      const reader = new PartitionReader(cluster, source, from, { signal });
      for (;;) {
        const { records, nextOffset } = await reader.next();
        await visitAll(records, visit);
        if (nextOffset >= end) return nextOffset;
      }
    });
  }
}
