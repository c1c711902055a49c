import { codecOf } from '../../avro/codec.ts';
import { compile } from '../../avro/compile.ts';
import { viewOf } from '../../avro/view.ts';
import { Writer } from '../../avro/writer.ts';
import type { Detector } from '../../streams/detector.ts';
import { Rejection } from '../../streams/rejection.ts';
import { PAGE_BYTES, PAYLOAD_BYTES, type Payload } from '../shuffle/batch.ts';
import type { Combiner, CombinerCode } from '../shuffle/combiner.ts';
import { grown } from '../shuffle/grown.ts';
import { partitionOf } from '../shuffle/hash.ts';
import { beginPage, endPages } from '../shuffle/page-bytes.ts';

const FIRST_CAPACITY = 256;
/** Items are copied a word at a time, and so a little past their end. */
const WORD_BYTES = 4;

const payload = new Writer(4096);
let order = new Int32Array(0);

/**
 * One step's items of one detector. They are encoded as they come, one after another, beside a column with the number of
 * each one's key. Only `drain` sorts them into pages.
 */
export class ItemCombiner<Event> implements Combiner {
  readonly job: Detector<Event>;
  readonly items = new Writer(FIRST_CAPACITY);
  readonly keyIds = new Map<string, number>();
  #groups: { readonly key: string; readonly labels: string[] }[] = [];
  /** By key. */
  #earliest = new Float64Array(FIRST_CAPACITY);
  #count = 0;
  /** By item. Item n lies from `#edges[n]` to `#edges[n + 1]`. */
  #keyColumn = new Int32Array(FIRST_CAPACITY);
  #edges = new Int32Array(FIRST_CAPACITY);

  constructor(job: Detector<Event>) {
    this.job = job;
  }

  addKey(key: string, event: Event): number {
    const labels = this.job.labelsOf?.(event) ?? [];
    if (typeof key !== 'string' || labels.some((label) => typeof label !== 'string')) {
      throw new Rejection('bad-value', `the job ${this.job.name} needs text from keyOf and labelsOf`);
    }
    const id = this.#groups.push({ key, labels }) - 1;
    if (id === this.#earliest.length) this.#earliest = grown(this.#earliest, 0);
    this.#earliest[id] = Infinity;
    this.keyIds.set(key, id);
    return id;
  }

  /** Drops an item that was written and not kept. Only writing an item shows whether it fits its shape. */
  rewind(): void {
    this.items.size = this.#edges[this.#count] as number;
  }

  /** Keeps the item that was written last. */
  keep(keyId: number, time: number): void {
    const item = this.#count++;
    if (item + 1 === this.#edges.length) this.#grow();
    this.#keyColumn[item] = keyId;
    this.#edges[item + 1] = this.items.size;
    if (time < (this.#earliest[keyId] as number)) this.#earliest[keyId] = time;
  }

  drain(partitions: number): Payload[] {
    if (this.#groups.length === 0) return [];
    const firsts = this.#sortByKey();
    const idsByPartition = new Map<number, number[]>();
    for (const [id, { key }] of this.#groups.entries()) {
      const partition = partitionOf(key, partitions);
      if (!idsByPartition.get(partition)?.push(id)) idsByPartition.set(partition, [id]);
    }
    this.items.reserve(WORD_BYTES);
    const source = viewOf(this.items.data);
    const payloads: Payload[] = [];
    for (const [partition, ids] of idsByPartition) {
      const finish = (): void => {
        if (payload.size === 0) return;
        endPages(payload);
        payloads.push({ partition, payload: Buffer.from(payload.written()) });
        payload.size = 0;
      };
      for (const id of ids) {
        for (let from = firsts[id] as number, to = firsts[id + 1] as number; from < to; ) {
          from = this.#writePage(id, source, from, to);
          if (payload.size > PAYLOAD_BYTES) finish();
        }
      }
      finish();
    }
    this.#groups = [];
    this.keyIds.clear();
    this.#count = 0;
    return payloads;
  }

  /** Fills `order` with the items, and returns where each key's begin in it. */
  #sortByKey(): Int32Array {
    const [keyColumn, count] = [this.#keyColumn, this.#count];
    if (order.length < count) order = grown(order, count);
    const sorted = order;
    const firsts = new Int32Array(this.#groups.length + 2);
    for (let item = 0; item < count; item++) (firsts[(keyColumn[item] as number) + 2] as number)++;
    for (let id = 2; id < firsts.length; id++) (firsts[id] as number) += firsts[id - 1] as number;
    for (let item = 0; item < count; item++) sorted[(firsts[(keyColumn[item] as number) + 1] as number)++] = item;
    return firsts;
  }

  /** Writes one page, and returns the place in `order` after its last item. */
  #writePage(id: number, source: DataView, from: number, limit: number): number {
    const edges = this.#edges;
    const sorted = order;
    let to = from;
    let bytes = 0;
    for (; to < limit; to++) {
      const item = sorted[to] as number;
      const length = (edges[item + 1] as number) - (edges[item] as number);
      if (to > from && bytes + length > PAGE_BYTES) break;
      bytes += length;
    }
    const { key, labels } = this.#groups[id] as { key: string; labels: string[] };
    beginPage(payload, key, labels, this.#earliest[id] as number, bytes);
    payload.reserve(bytes + WORD_BYTES);
    const target = viewOf(payload.data);
    for (let index = from, at = payload.size; index < to; index++) {
      const item = sorted[index] as number;
      const start = edges[item] as number;
      const length = (edges[item + 1] as number) - start;
      for (let done = 0; done < length; done += WORD_BYTES)
        target.setInt32(at + done, source.getInt32(start + done, true), true);
      at += length;
    }
    payload.size += bytes;
    return to;
  }

  #grow(): void {
    this.#keyColumn = grown(this.#keyColumn, 0);
    this.#edges = grown(this.#edges, 0);
  }
}

export function itemCodeOf<Event>(job: Detector<Event>): CombinerCode<Event> {
  return compile(
    { job, write: codecOf(job.itemShape).write },
    `const noted = { keyId: -1 };
    return {
      prepare(combiner, event, time, isLate) {
        noted.keyId = -1;
        const key = isLate ? undefined : job.keyOf(event);
        if (key === undefined) return;
        const keyId = combiner.keyIds.get(key) ?? combiner.addKey(key, event);
        combiner.rewind();
        write(combiner.items, job.itemOf(event));
        noted.keyId = keyId;
      },
      keep(combiner, time) {
        if (noted.keyId >= 0) combiner.keep(noted.keyId, time);
      },
    };`,
  );
}
