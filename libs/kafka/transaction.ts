import { codecOf } from '../avro/codec.ts';
import { Writer } from '../avro/writer.ts';
import type { Output } from '../engine/task/task.ts';
import type { TopicPartition } from './cluster.ts';
import { BatchBuilder } from './protocol/batch-builder.ts';

/** Brokers take 1 MiB by default, and do not split what is larger. A single larger record goes alone. */
const MAX_BATCH_BYTES = 900 * 1024;

export const NO_HEADER = Buffer.alloc(0);

const scratch = new Writer(4096);

export class PartitionWrite implements TopicPartition {
  readonly topic: string;
  readonly partition: number;
  readonly batches = [new BatchBuilder()];

  constructor(topic: string, partition: number) {
    this.topic = topic;
    this.partition = partition;
  }

  get count(): number {
    return this.batches.reduce((count, batch) => count + batch.count, 0);
  }

  /** The value is `header`, then `data` from `start` to `end`; it is null if `data` is. `BatchBuilder` explains `view`. */
  append(
    key: string | null,
    header: Buffer,
    data: Buffer | null,
    start = 0,
    end = data?.length ?? 0,
    view?: DataView,
  ): void {
    let batch = this.batches[this.batches.length - 1] as BatchBuilder;
    const keyBytes = key === null ? null : Buffer.from(key);
    if (batch.count > 0 && batch.size + (keyBytes?.length ?? 0) + end - start > MAX_BATCH_BYTES) {
      batch = new BatchBuilder();
      this.batches.push(batch);
    }
    batch.append(keyBytes, header, data, start, end, view);
  }
}

/** Records that are to appear together or not at all. */
export class Transaction {
  readonly #writes = new Map<string, PartitionWrite[]>();

  get writes(): PartitionWrite[] {
    return [...this.#writes.values()].flat().filter((write) => write.count > 0);
  }

  to(topic: string, partition: number): PartitionWrite {
    let writes = this.#writes.get(topic);
    if (!writes) {
      writes = [];
      this.#writes.set(topic, writes);
    }
    writes[partition] ??= new PartitionWrite(topic, partition);
    return writes[partition];
  }

  add<T>({ topic, partition, key, value }: Output<T>, headers: { headerOf(topic: string): Buffer }): void {
    scratch.size = 0;
    if (value !== null) codecOf(topic.shape).write(scratch, topic.fit ? topic.fit(value) : value);
    const data = value === null ? null : scratch.data;
    this.to(topic.name, partition).append(key, headers.headerOf(topic.name), data, 0, scratch.size);
  }
}
