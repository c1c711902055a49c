import { codecOf } from '../../avro/codec.ts';
import { compile } from '../../avro/compile.ts';
import { viewOf } from '../../avro/view.ts';
import { Writer } from '../../avro/writer.ts';
import type { Detector } from '../../streams/detector.ts';
import { JobFault } from '../../streams/rejection.ts';
import { PAGE_BYTES, type Payload } from '../shuffle/batch.ts';
import { grown } from '../shuffle/grown.ts';
import type { Combiner, CombinerCode } from '../shuffle/job-combiner.ts';
import { KeyNumbers } from '../shuffle/key-numbers.ts';
import { layOutPages, type PageHead } from '../shuffle/page-bytes.ts';

const FIRST_CAPACITY = 256;
const NO_LABELS: readonly string[] = [];

/**
 * One step's items of one detector. They are encoded as they come, one after another, beside a column with the number of
 * each one's page. Only `drain` deals them out to their pages.
 */
export class ItemCombiner<Event> implements Combiner {
  readonly job: Detector<Event>;
  readonly items = new Writer(FIRST_CAPACITY);
  /** The number of each key's latest page. */
  readonly pageByKey = new KeyNumbers();
  /** By page. */
  #heads: Pick<PageHead, 'key' | 'labels'>[] = [];
  #earliest = new Float64Array(FIRST_CAPACITY);
  #bytes = new Int32Array(FIRST_CAPACITY);
  /** For each item in turn, its page and where it ends. */
  #places = new Int32Array(FIRST_CAPACITY);
  #count = 0;
  #keptBytes = 0;

  constructor(job: Detector<Event>) {
    this.job = job;
  }

  beginPage(key: string, labels: readonly string[]): number {
    if (typeof key !== 'string' || labels.some((label) => typeof label !== 'string')) {
      throw new JobFault('bad-value', `the job ${this.job.name} needs text from keyOf and labelsOf`);
    }
    const page = this.#heads.push({ key, labels }) - 1;
    if (page === this.#bytes.length) [this.#bytes, this.#earliest] = [grown(this.#bytes), grown(this.#earliest)];
    this.#bytes[page] = 0;
    this.#earliest[page] = Infinity;
    this.pageByKey.set(key, page);
    return page;
  }

  /** Drops an item that was written and not kept. Only writing an item shows whether it fits its shape. */
  rewind(): void {
    this.items.size = this.#keptBytes;
  }

  /** Keeps the item that was written last. */
  keep(page: number, time: number): void {
    const at = 2 * this.#count++;
    if (at === this.#places.length) this.#places = grown(this.#places);
    const end = this.items.size;
    const bytes = (this.#bytes[page] as number) + end - this.#keptBytes;
    this.#places[at] = page;
    this.#places[at + 1] = end;
    this.#keptBytes = end;
    this.#bytes[page] = bytes;
    if (time < (this.#earliest[page] as number)) this.#earliest[page] = time;
    if (bytes >= PAGE_BYTES) this.#turn(page);
  }

  drain(partitions: number, space = new Writer(0)): Payload[] {
    if (this.#heads.length === 0) return [];
    const heads = this.#heads.map(({ key, labels }, page) => ({
      key,
      labels,
      earliest: this.#earliest[page] as number,
      bytes: this.#bytes[page] as number,
    }));
    const { payloads, data, starts } = layOutPages(heads, partitions, space);
    deal(viewOf(this.items.data), this.#places.subarray(0, 2 * this.#count), viewOf(data), starts);
    this.#heads = [];
    this.pageByKey.clear();
    this.#count = 0;
    this.#keptBytes = 0;
    return payloads;
  }

  #turn(page: number): void {
    const { key, labels } = this.#heads[page] as PageHead;
    this.beginPage(key, labels);
  }
}

/** Reads in order and scatters what it writes, which a processor bears far better than the other way round. */
function deal(items: DataView, places: Int32Array, target: DataView, nextByPage: Int32Array): void {
  for (let at = 0, from = 0; at < places.length; at += 2) {
    const page = places[at] as number;
    const end = places[at + 1] as number;
    let to = nextByPage[page] as number;
    for (; from + 4 <= end; from += 4, to += 4) target.setInt32(to, items.getInt32(from, true), true);
    while (from < end) target.setUint8(to++, items.getUint8(from++));
    nextByPage[page] = to;
  }
}

export function itemCodeOf<Event>(job: Detector<Event>): CombinerCode<Event> {
  return compile(
    { job, write: codecOf(job.itemShape).write, NO_LABELS },
    `const noted = { page: -1 };
    return {
      prepare(combiner, event, time, isLate) {
        noted.page = -1;
        const key = isLate ? undefined : job.keyOf(event);
        if (key === undefined) return;
        let page = combiner.pageByKey.get(key);
        if (page < 0) {
          page = combiner.beginPage(key, job.labelsOf?.(event) ?? NO_LABELS);
        }
        combiner.rewind();
        write(combiner.items, job.itemOf(event));
        noted.page = page;
      },
      keep(combiner, time) {
        if (noted.page >= 0) combiner.keep(noted.page, time);
      },
    };`,
  );
}
