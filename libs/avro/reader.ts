import { stringAt } from './short-strings.ts';
import { viewOf } from './view.ts';

const NO_SUCH_CHOICE = 'an enum or a union has no such choice';

/**
 * Avro's primitives, for our generated decoders and, under the same names, for avsc's. Unlike avsc's own reader it
 * throws at the end of the data, so a few bytes of junk cannot pass for a huge array.
 */
export class Reader {
  #data: Buffer = Buffer.alloc(0);
  #view = viewOf(this.#data);
  #at = 0;
  #end = 0;
  readonly #lendsBytes: boolean;

  /** With `lendsBytes`, bytes are views of the data, for a user who is done with them before the data is. */
  constructor({ lendsBytes = false } = {}) {
    this.#lendsBytes = lendsBytes;
  }

  begin(data: Buffer, start: number, end: number): void {
    if (data !== this.#data) {
      this.#data = data;
      this.#view = viewOf(data);
    }
    this.#at = start;
    this.#end = end;
  }

  get isAtEnd(): boolean {
    return this.#at === this.#end;
  }

  get position(): number {
    return this.#at;
  }

  readLong(): number {
    const at = this.#at;
    if (at + 6 > this.#end) return this.#readAnyLong();
    // The instants from 1971 to 2039 take six bytes, which are read at once.
    const low = this.#view.getInt32(at, true);
    const high = this.#view.getUint16(at + 4, true);
    if ((low & 0x80808081) !== (0x80808080 | 0) || (high & 0x8080) !== 0x80) return this.#readAnyLong();
    this.#at = at + 6;
    const lowBits = ((low >> 1) & 0x3f) | ((low >> 2) & 0x1fc0) | ((low >> 3) & 0xfe000) | ((low >> 4) & 0x7f00000);
    return ((high & 0x7f) | ((high >> 1) & 0x3f80)) * 2 ** 27 + lowBits;
  }

  #readAnyLong(): number {
    const data = this.#data;
    let at = this.#at;
    let byte = data[at++] as number;
    const isNegative = byte & 1;
    // The low 27 bits in integer arithmetic, which is most of the work and all of it for small numbers.
    let low = (byte & 0x7f) >> 1;
    for (let shift = 6; byte & 0x80 && shift < 27; shift += 7) {
      byte = data[at++] as number;
      low |= (byte & 0x7f) << shift;
    }
    let value = low;
    for (let scale = 2 ** 27; byte & 0x80; scale *= 128) {
      byte = data[at++] as number;
      value += (byte & 0x7f) * scale;
    }
    if (at > this.#end) throw new Error('it is cut short');
    if (!(value < Number.MAX_SAFE_INTEGER)) throw new Error('a long is out of range');
    this.#at = at;
    return isNegative ? -value - 1 : value;
  }

  readInt(): number {
    const byte = this.#data[this.#at] as number;
    if (byte < 0x80 && this.#at < this.#end) {
      this.#at++;
      return (byte >> 1) ^ -(byte & 1);
    }
    const value = this.#readAnyLong();
    if (value !== (value | 0)) throw new Error('an int is out of range');
    return value | 0;
  }

  readBoolean(): boolean {
    return this.#data[this.#take(1)] !== 0;
  }

  readFloat(): number {
    return this.#view.getFloat32(this.#take(4), true);
  }

  readDouble(): number {
    return this.#view.getFloat64(this.#take(8), true);
  }

  /** Usually a copy, since a view would keep a whole fetch alive. */
  readFixed(length: number): Buffer {
    const view = this.#data.subarray(this.#take(length), this.#at);
    return this.#lendsBytes ? view : Buffer.from(view);
  }

  readBytes(): Buffer {
    return this.readFixed(this.readInt());
  }

  readString(): string {
    const length = this.readInt();
    return stringAt(this.#data, this.#view, this.#take(length), length);
  }

  /** Whether a value that may be null is not. */
  readPresence(): boolean {
    const branch = this.readInt();
    if (branch !== 0 && branch !== 1) throw new Error(NO_SUCH_CHOICE);
    return branch === 1;
  }

  /** The symbol of an enum, or the branch of a union. */
  readChoice<T>(choices: readonly T[]): T {
    const choice = choices[this.readInt()];
    if (choice === undefined) throw new Error(NO_SUCH_CHOICE);
    return choice;
  }

  /** How many items follow in this block of an array or a map; 0 ends it. */
  readCount(): number {
    const count = this.readLong();
    if (count < 0) this.readLong();
    if (Math.abs(count) > this.#end - this.#at) throw new Error('an array is longer than the data');
    return Math.abs(count);
  }

  skipLong(): void {
    while ((this.#data[this.#take(1)] as number) & 0x80);
  }

  skipInt(): void {
    this.skipLong();
  }

  skipBoolean(): void {
    this.#take(1);
  }

  skipFloat(): void {
    this.#take(4);
  }

  skipDouble(): void {
    this.#take(8);
  }

  skipFixed(length: number): void {
    this.#take(length);
  }

  skipBytes(): void {
    this.#take(this.readInt());
  }

  skipString(): void {
    this.skipBytes();
  }

  /** Returns where the bytes begin. */
  #take(length: number): number {
    const start = this.#at;
    if (length < 0 || start + length > this.#end) throw new Error('it is cut short');
    this.#at = start + length;
    return start;
  }
}
