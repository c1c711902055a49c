import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Codec } from '../../libs/avro/codec.ts';
import { OperationError } from '../../libs/service/errors.ts';

const RUN_BYTES = 16 * 1024 * 1024;
const READ_BYTES = 64 * 1024;
/** An entry is its key (a double), its length, and the encoded value. */
const HEADER_BYTES = 12;

interface Run {
  readonly from: number;
  readonly to: number;
}

/** Sorts any number of values in bounded memory: sorted runs go to a temporary file, and are merged when read. */
export class SortedSpool<T> {
  readonly #codec: Codec<T>;
  readonly #runBytes: number;
  readonly #runs: Run[] = [];
  #buffer = Buffer.alloc(0);
  #used = 0;
  #keys: number[] = [];
  #starts: number[] = [];
  #file: number | undefined;
  #count = 0;

  constructor(codec: Codec<T>, runBytes = RUN_BYTES) {
    this.#codec = codec;
    this.#runBytes = runBytes;
  }

  get count(): number {
    return this.#count;
  }

  /** Values with equal keys stay in the order in which they were added. */
  add(key: number, value: T): void {
    let end = this.#codec.encodeInto(value, this.#buffer, this.#used + HEADER_BYTES);
    if (end > this.#buffer.length) {
      const needed = Math.max(end - this.#used, this.#runBytes);
      this.#spill();
      if (needed > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(needed);
      end = this.#codec.encodeInto(value, this.#buffer, HEADER_BYTES);
    }
    this.#buffer.writeDoubleLE(key, this.#used);
    this.#buffer.writeUInt32LE(end - this.#used - HEADER_BYTES, this.#used + 8);
    this.#keys.push(key);
    this.#starts.push(this.#used);
    this.#used = end;
    this.#count++;
  }

  /** Ends the adding. It may be called again, for another pass. */
  read(): SpoolCursor {
    this.#spill();
    this.#buffer = Buffer.alloc(0);
    return new SpoolCursor(this.#runs.map((run, index) => new RunReader(this.#file as number, run, index)));
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #spill(): void {
    if (this.#used === 0) return;
    const keys = this.#keys;
    const starts = this.#starts;
    const source = this.#buffer;
    const order = Uint32Array.from(keys.keys()).sort((a, b) => (keys[a] as number) - (keys[b] as number) || a - b);
    const sorted = Buffer.allocUnsafe(this.#used);
    let size = 0;
    for (const index of order) {
      const end = starts[index + 1] ?? sorted.length;
      for (let from = starts[index] as number; from < end; from++) sorted[size++] = source[from] as number;
    }
    const from = this.#runs.at(-1)?.to ?? 0;
    this.#write(sorted, from);
    this.#runs.push({ from, to: from + size });
    this.#keys = [];
    this.#starts = [];
    this.#used = 0;
  }

  #write(data: Buffer, position: number): void {
    try {
      this.#file ??= openNameless();
      for (let done = 0; done < data.length; )
        done += writeSync(this.#file, data, done, data.length - done, position + done);
    } catch (cause) {
      throw new OperationError(`Cannot sort the input in ${tmpdir()} (${(cause as Error).message}); set TMPDIR.`, {
        cause,
      });
    }
  }
}

/** The file has no name, so not even a killed process leaves it behind. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'taxiway-sort-'));
  const file = openSync(join(folder, 'runs'), 'w+', 0o600);
  rmSync(folder, { recursive: true });
  return file;
}

/** An entry's value is `data` from `start` to `end`, until the cursor moves. */
export interface Entry {
  readonly key: number;
  readonly data: Buffer;
  readonly start: number;
  readonly end: number;
}

export class SpoolCursor {
  /** A binary heap: the least entry is first. */
  readonly #heap: RunReader[];

  constructor(runs: RunReader[]) {
    this.#heap = runs.filter((run) => run.next()).sort((a, b) => (a.precedes(b) ? -1 : 1));
  }

  get current(): Entry | undefined {
    return this.#heap[0];
  }

  advance(): void {
    const heap = this.#heap;
    const run = heap[0]?.next() ? heap[0] : heap.pop();
    if (!run || heap.length === 0) return;
    let slot = 0;
    for (let child = 1; child < heap.length; child = 2 * slot + 1) {
      if (heap[child + 1]?.precedes(heap[child] as RunReader)) child++;
      if (run.precedes(heap[child] as RunReader)) break;
      heap[slot] = heap[child] as RunReader;
      slot = child;
    }
    heap[slot] = run;
  }
}

class RunReader implements Entry {
  key = 0;
  data = Buffer.allocUnsafe(READ_BYTES);
  start = 0;
  end = 0;
  readonly #file: number;
  readonly #index: number;
  readonly #to: number;
  #position: number;
  #filled = 0;

  constructor(file: number, { from, to }: Run, index: number) {
    this.#file = file;
    this.#position = from;
    this.#to = to;
    this.#index = index;
  }

  precedes(other: RunReader): boolean {
    return this.key < other.key || (this.key === other.key && this.#index < other.#index);
  }

  next(): boolean {
    if (this.end === this.#filled && this.#position === this.#to) return false;
    this.#ensure(HEADER_BYTES);
    const length = this.data.readUInt32LE(this.end + 8);
    this.#ensure(HEADER_BYTES + length);
    this.key = this.data.readDoubleLE(this.end);
    this.start = this.end + HEADER_BYTES;
    this.end = this.start + length;
    return true;
  }

  /** Makes sure that this many bytes follow `end` in `data`. */
  #ensure(bytes: number): void {
    if (this.end + bytes <= this.#filled) return;
    const data = bytes > this.data.length ? Buffer.allocUnsafe(bytes) : this.data;
    this.#filled = this.data.copy(data, 0, this.end, this.#filled);
    this.data = data;
    this.end = 0;
    while (this.#filled < bytes) {
      const read = readSync(
        this.#file,
        data,
        this.#filled,
        Math.min(data.length - this.#filled, this.#to - this.#position),
        this.#position,
      );
      if (read === 0) throw new OperationError('The temporary file of the sort was cut short.');
      this.#filled += read;
      this.#position += read;
    }
  }
}
