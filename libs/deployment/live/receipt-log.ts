import { WireDecoder } from '../../engine/task/wire-decoder.ts';
import type { TopicPartition } from '../../kafka/cluster.ts';
import { PartitionReader, rangeOf } from '../../kafka/partition-reader.ts';
import type { RecordCursor } from '../../kafka/protocol/batch-reader.ts';
import { visitAll } from '../../kafka/read-topic.ts';
import { inScope } from '../../service/abort.ts';
import type { Receipt } from '../../topology/receipt.ts';
import type { Deployment } from '../deployment.ts';

/** Knows where the receipts of the latest requests are. The receipts themselves stay in Kafka. */
export class ReceiptLog {
  readonly #deployment: Deployment;
  readonly #source: TopicPartition;
  readonly #reach: number;
  /** Offsets by key, the oldest first. */
  readonly #offsets = new Map<string, number>();
  #position: number | undefined;

  /** It looks `reach` offsets back. */
  constructor(deployment: Deployment, reach: number) {
    this.#deployment = deployment;
    this.#source = { topic: deployment.topology.receipts.name, partition: 0 };
    this.#reach = reach;
  }

  /** Learns all that has been committed since it last looked, or was told. */
  async catchUp(signal: AbortSignal): Promise<void> {
    const { start, end } = await rangeOf(this.#deployment.cluster, this.#source, 'end', signal);
    const from = Math.max(start, this.#position ?? end - this.#reach);
    await this.#read(from, end, signal, (record) => this.#note(record.key() ?? '', record.offset));
    this.#position = end;
  }

  /** For receipts that its own writer has committed, one after the other from `offset` on. */
  add(keys: readonly string[], offset: number): void {
    for (const [index, key] of keys.entries()) this.#note(key, offset + index);
    this.#position = offset + keys.length;
  }

  /** Forgets what lies beyond its reach. Not to be called while a commit is in doubt. */
  trim(): void {
    for (const [key, offset] of this.#offsets) {
      if (offset >= (this.#position ?? 0) - this.#reach) return;
      this.#offsets.delete(key);
    }
  }

  async find(key: string, signal: AbortSignal): Promise<Receipt | undefined> {
    const offset = this.#offsets.get(key);
    if (offset === undefined) return undefined;
    const { cluster, registry, topology } = this.#deployment;
    if (offset < (await rangeOf(cluster, this.#source, offset + 1, signal)).start) return undefined;
    const decoder = new WireDecoder(topology.receipts.shape, registry);
    let receipt: Receipt | undefined;
    await this.#read(offset, offset + 1, signal, (record) => {
      if (record.offset === offset) receipt = decoder.decode(record);
    });
    return receipt;
  }

  #note(key: string, offset: number): void {
    this.#offsets.delete(key);
    this.#offsets.set(key, offset);
  }

  #read(from: number, end: number, parent: AbortSignal, visit: (record: RecordCursor) => void): Promise<void> {
    return inScope(parent, async ({ signal }) => {
      const reader = new PartitionReader(this.#deployment.cluster, this.#source, from, { signal });
      for (let offset = from; offset < end; ) {
        const { records, nextOffset } = await reader.next();
        await visitAll(records, visit);
        offset = nextOffset;
      }
    });
  }
}
