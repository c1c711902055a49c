import type { ScratchFile } from '../history/chunks/scratch-file.ts';

const READ_BYTES = 64 * 1024;
/** An entry is its key (a double), the length of its value, the value, and padding to a multiple of four bytes. */
export const HEADER_BYTES = 12;

export function padded(bytes: number): number {
  return (bytes + 3) & ~3;
}

/** Sorted entries, between two positions of the file. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

/** An entry's value is `data` from `start` to `end`, until the cursor moves. */
export interface Entry {
  readonly key: number;
  readonly data: Buffer;
  readonly start: number;
  readonly end: number;
}

/** Merges runs. */
export class SpoolCursor {
  /** A binary heap: the least entry is first. */
  readonly #heap: RunReader[];

  constructor(file: ScratchFile, runs: readonly Run[]) {
    this.#heap = runs
      .map((run, index) => new RunReader(file, run, index))
      .filter((run) => run.next())
      .sort((a, b) => (a.precedes(b) ? -1 : 1));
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
  data = Buffer.allocUnsafeSlow(READ_BYTES);
  start = 0;
  end = 0;
  readonly #file: ScratchFile;
  readonly #index: number;
  readonly #to: number;
  #position: number;
  #view = new DataView(this.data.buffer);
  #next = 0;
  #filled = 0;

  constructor(file: ScratchFile, { from, to }: Run, index: number) {
    this.#file = file;
    this.#position = from;
    this.#to = to;
    this.#index = index;
  }

  precedes(other: RunReader): boolean {
    return this.key < other.key || (this.key === other.key && this.#index < other.#index);
  }

  next(): boolean {
    if (this.#next === this.#filled && this.#position === this.#to) return false;
    this.#ensure(HEADER_BYTES);
    const length = this.#view.getUint32(this.#next + 8, true);
    this.#ensure(HEADER_BYTES + padded(length));
    this.key = this.#view.getFloat64(this.#next, true);
    this.start = this.#next + HEADER_BYTES;
    this.end = this.start + length;
    this.#next = this.start + padded(length);
    return true;
  }

  /** Makes sure that `data` has this many bytes from `#next` on. */
  #ensure(bytes: number): void {
    if (this.#next + bytes <= this.#filled) return;
    const data = bytes > this.data.length ? Buffer.allocUnsafeSlow(bytes) : this.data;
    this.#filled = this.data.copy(data, 0, this.#next, this.#filled);
    this.data = data;
    this.#view = new DataView(data.buffer);
    this.#next = 0;
    const read = Math.min(data.length - this.#filled, this.#to - this.#position);
    this.#file.read(data.subarray(this.#filled, this.#filled + read), this.#position);
    this.#filled += read;
    this.#position += read;
  }
}
