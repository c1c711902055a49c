/** Kafka's field types, for the requests that kafkajs lacks. Flexible versions use varints for lengths, and have tags. */
import { readInt64 } from './batch-layout.ts';

const UUID_BYTES = 16;

export class WireWriter {
  readonly #parts: Buffer[] = [];
  readonly #isFlexible: boolean;

  constructor(isFlexible: boolean) {
    this.#isFlexible = isFlexible;
  }

  get buffer(): Buffer {
    return Buffer.concat(this.#parts);
  }

  int8(value: number): this {
    return this.#integer(value, 1);
  }

  int16(value: number): this {
    return this.#integer(value, 2);
  }

  int32(value: number): this {
    return this.#integer(value, 4);
  }

  int64(value: number): this {
    return this.int32(Math.floor(value / 2 ** 32)).int32(value | 0);
  }

  uuid(id: string | undefined): this {
    this.#parts.push(id ? Buffer.from(id, 'base64url') : Buffer.alloc(UUID_BYTES));
    return this;
  }

  string(text: string): this {
    const bytes = Buffer.from(text);
    this.#length(bytes.length, 2);
    this.#parts.push(bytes);
    return this;
  }

  array<T>(items: readonly T[], write: (item: T) => unknown): this {
    this.#length(items.length, 4);
    for (const item of items) write(item);
    return this;
  }

  /** Ends a structure. */
  noTags(): this {
    return this.#isFlexible ? this.int8(0) : this;
  }

  #length(length: number, bytes: number): this {
    if (!this.#isFlexible) return this.#integer(length, bytes);
    let rest = length + 1;
    for (; rest > 0x7f; rest >>>= 7) this.#parts.push(Buffer.of((rest & 0x7f) | 0x80));
    return this.int8(rest);
  }

  #integer(value: number, bytes: number): this {
    const part = Buffer.allocUnsafe(bytes);
    part.writeIntBE(value, 0, bytes);
    this.#parts.push(part);
    return this;
  }
}

/** Throws a `RangeError` where the data ends too soon. */
export class WireReader {
  readonly #data: Buffer;
  readonly #isFlexible: boolean;
  #at = 0;

  constructor(data: Buffer, isFlexible: boolean) {
    this.#data = data;
    this.#isFlexible = isFlexible;
  }

  int8(): number {
    return this.#data.readInt8(this.#pass(1));
  }

  int16(): number {
    return this.#data.readInt16BE(this.#pass(2));
  }

  int32(): number {
    return this.#data.readInt32BE(this.#pass(4));
  }

  int64(): number {
    return readInt64(this.#data, this.#pass(8));
  }

  /** As Kafka's tools print it. All zeros mean that there is none. */
  uuid(): string | undefined {
    const bytes = this.#take(UUID_BYTES);
    return bytes.some((byte) => byte !== 0) ? bytes.toString('base64url') : undefined;
  }

  string(): string | null {
    const length = this.#isFlexible ? this.#varint() - 1 : this.int16();
    return length < 0 ? null : this.#take(length).toString();
  }

  /** A view, and no copy. */
  bytes(): Buffer {
    return this.#take(Math.max(this.#length(), 0));
  }

  array<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.#length(); left > 0; left--) items.push(read());
    return items;
  }

  /** An array of structures, whose tags are skipped. */
  structures<T>(read: () => T): T[] {
    return this.array(() => {
      const item = read();
      this.tags();
      return item;
    });
  }

  /** Ends a structure. */
  tags(visit?: (tag: number, value: WireReader) => void): void {
    for (let left = this.#isFlexible ? this.#varint() : 0; left > 0; left--) {
      const tag = this.#varint();
      const value = this.#take(this.#varint());
      visit?.(tag, new WireReader(value, true));
    }
  }

  #length(): number {
    return this.#isFlexible ? this.#varint() - 1 : this.int32();
  }

  #varint(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 35; scale *= 128) {
      const byte = this.int8();
      value += (byte & 0x7f) * scale;
      if (byte >= 0) return value;
    }
    throw new RangeError('a length has more than 32 bits');
  }

  #take(length: number): Buffer {
    return this.#data.subarray(this.#pass(length), this.#at);
  }

  #pass(length: number): number {
    if (this.#at + length > this.#data.length) throw new RangeError('the data ends too soon');
    this.#at += length;
    return this.#at - length;
  }
}
