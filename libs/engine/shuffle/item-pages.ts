import type { Codec } from '../../avro/codec.ts';
import { Writer } from '../../avro/writer.ts';
import type { Page } from './batch.ts';

/** A page is a key of state, and is rewritten whole. */
export const PAGE_BYTES = 16 * 1024;

const FIRST_CAPACITY = 128;
/** A page is full this far before its end, so that the last item seldom makes the buffer double. */
const SLACK_BYTES = 128;

/** Encodes the items of one key as they come. As bytes they take far less memory, and no time to collect. */
export class ItemPages<Item> {
  readonly #codec: Codec<Item>;
  readonly #group: Pick<Page, 'key' | 'labels'>;
  readonly #pages: Page[] = [];
  #writer = new Writer(FIRST_CAPACITY);
  #earliest = Infinity;
  #sizeBefore = 0;

  constructor(codec: Codec<Item>, key: string, labels: string[]) {
    this.#codec = codec;
    this.#group = { key, labels };
  }

  /** `time` is that of the item's event. */
  add(item: Item, time: number): void {
    if (this.#writer.size > PAGE_BYTES - SLACK_BYTES) {
      this.#pages.push(this.#currentPage());
      this.#writer = new Writer(PAGE_BYTES);
      this.#earliest = Infinity;
    }
    this.#sizeBefore = this.#writer.size;
    if (time < this.#earliest) this.#earliest = time;
    this.#codec.write(this.#writer, item);
  }

  /** Takes back the last `add`, even one that threw. */
  undo(): void {
    this.#writer.size = this.#sizeBefore;
  }

  finish(): Page[] {
    return this.#writer.size === 0 ? this.#pages : [...this.#pages, this.#currentPage()];
  }

  #currentPage(): Page {
    const { key, labels } = this.#group;
    return { key, labels, earliest: this.#earliest, items: this.#writer.written() };
  }
}
