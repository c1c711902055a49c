import type { Codec } from '../avro/codec.ts';
import { Writer } from '../avro/writer.ts';

/** A page is a key of state, and is rewritten whole. */
export const PAGE_BYTES = 16 * 1024;

const FIRST_CAPACITY = 128;
/** A page is full this far before its end, so that the last item seldom makes the buffer double. */
const SLACK_BYTES = 128;

/** Encodes a detector's items as they come. As bytes they take a fifth of the memory, and no time to collect. */
export class ItemPages<Item> {
  readonly #codec: Codec<Item>;
  readonly #full: Buffer[] = [];
  #writer = new Writer(FIRST_CAPACITY);

  constructor(codec: Codec<Item>) {
    this.#codec = codec;
  }

  add(item: Item): void {
    if (this.#writer.size > PAGE_BYTES - SLACK_BYTES) {
      this.#full.push(this.#writer.written());
      this.#writer = new Writer(PAGE_BYTES);
    }
    this.#codec.write(this.#writer, item);
  }

  finish(): Buffer[] {
    return this.#writer.size === 0 ? this.#full : [...this.#full, this.#writer.written()];
  }
}
