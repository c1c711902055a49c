import type { Codec } from '../avro/codec.ts';
import { Writer } from '../avro/writer.ts';
import { ScratchFile } from '../history/chunks/scratch-file.ts';
import { sortOrder } from '../history/chunks/sort-order.ts';
import { HEADER_BYTES, padded, type Run, SpoolCursor } from './spool-cursor.ts';

/** Small enough that sorting a run stays in the processor's cache, large enough that a year has a few hundred. */
const RUN_BYTES = 4 * 1024 * 1024;

/** Sorts any number of values in bounded memory: sorted runs go to a temporary file, and are merged when read. */
export class SortedSpool<T> {
  readonly codec: Codec<T>;
  readonly #runBytes: number;
  readonly #runs: Run[] = [];
  readonly #writer = new Writer(4096);
  #keys: number[] = [];
  #starts: number[] = [];
  readonly #file = new ScratchFile();
  #count = 0;

  constructor(codec: Codec<T>, runBytes = RUN_BYTES) {
    this.codec = codec;
    this.#runBytes = runBytes;
  }

  get count(): number {
    return this.#count;
  }

  /** `key` is a whole number. Values with equal keys stay in the order in which they were added. */
  add(key: number, value: T): void {
    const writer = this.#writer;
    const start = writer.size;
    writer.writeDouble(key);
    writer.reserve(HEADER_BYTES);
    writer.size = start + HEADER_BYTES;
    this.codec.write(writer, value);
    writer.data.writeUInt32LE(writer.size - start - HEADER_BYTES, start + 8);
    writer.reserve(4);
    writer.size = padded(writer.size);
    this.#keys.push(key);
    this.#starts.push(start / 4);
    this.#count++;
    if (writer.size >= this.#runBytes) this.#spill();
  }

  /** It may be called again, for another pass. */
  read(): SpoolCursor {
    this.#spill();
    return new SpoolCursor(this.#file, this.#runs);
  }

  close(): void {
    this.#file.close();
  }

  #spill(): void {
    const { data, size } = this.#writer;
    if (size === 0) return;
    const starts = this.#starts;
    const words = new Int32Array(data.buffer, data.byteOffset, size / 4);
    const sorted = new Int32Array(words.length);
    let next = 0;
    for (const index of sortOrder(new Float64Array(this.#keys))) {
      const end = starts[index + 1] ?? words.length;
      for (let word = starts[index] as number; word < end; word++) sorted[next++] = words[word] as number;
    }
    const from = this.#file.append(Buffer.from(sorted.buffer));
    this.#runs.push({ from, to: from + size });
    this.#keys = [];
    this.#starts = [];
    this.#writer.size = 0;
  }
}
