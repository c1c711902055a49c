import { viewOf } from './view.ts';

const MAX_LONG_BYTES = 10;
/** Up to here the length takes one byte, and a loop is faster than a call into the runtime. */
const SHORT_STRING = 63;

/** Avro's primitives, into a buffer that grows. */
export class Writer {
  data: Buffer;
  size = 0;
  #view: DataView;

  constructor(capacity: number) {
    this.data = Buffer.allocUnsafe(capacity);
    this.#view = viewOf(this.data);
  }

  /** A view, not a copy. */
  written(): Buffer {
    return this.data.subarray(0, this.size);
  }

  writeLong(value: number): void {
    if (!Number.isSafeInteger(value)) throw new Error(`${value} is no Avro long`);
    this.reserve(MAX_LONG_BYTES);
    const { data } = this;
    let at = this.size;
    // Zigzag, without the doubling that would lose the last bit of a large value.
    const size = value < 0 ? -value - 1 : value;
    let high = (size / 2 ** 27) | 0;
    const low = ((size & 0x7ffffff) << 1) | (value < 0 ? 1 : 0);
    if (high === 0) high = low;
    else {
      // Instants take this way: four groups of seven bits in one store.
      const groups = (low & 0x7f) | ((low & 0x3f80) << 1) | ((low & 0x1fc000) << 2) | ((low & 0xfe00000) << 3);
      this.#view.setInt32(at, groups | 0x80808080, true);
      at += 4;
    }
    for (; high > 0x7f; high >>>= 7) data[at++] = high | 0x80;
    data[at++] = high;
    this.size = at;
  }

  writeInt(value: number): void {
    if (value !== (value | 0)) throw new Error(`${value} is no Avro int`);
    this.writeLong(value);
  }

  writeBoolean(value: boolean): void {
    this.reserve(1);
    this.data[this.size++] = value ? 1 : 0;
  }

  writeDouble(value: number): void {
    this.reserve(8);
    this.#view.setFloat64(this.size, value, true);
    this.size += 8;
  }

  writeBytes(value: Buffer): void {
    this.writeLong(value.length);
    this.reserve(value.length);
    this.data.set(value, this.size);
    this.size += value.length;
  }

  writeString(value: string): void {
    if (value.length <= SHORT_STRING && this.#writeAscii(value)) return;
    const length = Buffer.byteLength(value);
    this.writeLong(length);
    this.reserve(length);
    this.size += this.data.write(value, this.size);
  }

  writeSymbol(symbols: readonly string[], value: string): void {
    const index = symbols.indexOf(value);
    if (index < 0) throw new Error(`${value} is none of ${symbols.join(', ')}`);
    this.writeLong(index);
  }

  reserve(bytes: number): void {
    if (this.size + bytes <= this.data.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.size + bytes, this.data.length * 2));
    this.data.copy(larger, 0, 0, this.size);
    this.data = larger;
    this.#view = viewOf(larger);
  }

  #writeAscii(value: string): boolean {
    this.reserve(1 + value.length);
    const { data } = this;
    let at = this.size;
    let allBits = 0;
    data[at++] = value.length << 1;
    for (let index = 0; index < value.length; index++) {
      const unit = value.charCodeAt(index);
      allBits |= unit;
      data[at++] = unit;
    }
    if (allBits > 0x7f) return false;
    this.size = at;
    return true;
  }
}
