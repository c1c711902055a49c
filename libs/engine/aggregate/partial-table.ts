import type { Accumulator } from '../../streams/row-measures.ts';
import {
  CUT_TALLY,
  EMPTY_TALLY,
  MAX_TALLY_BYTES,
  sizeOf,
  type Tally,
  tallyOf,
  type Value,
} from '../../streams/tally.ts';
import type { PartialRow } from '../shuffle/batch.ts';
import { grown } from '../shuffle/grown.ts';
import { KeyNumbers } from '../shuffle/key-numbers.ts';

const FIRST_ROWS = 64;

/** One step's partial rows of one aggregate, as columns. A key is a small integer here. */
export class PartialTable {
  /** For each row in turn, its amount of each measure. */
  sums: Float64Array;
  /** Whether an event has been added to the row. One without was made for an event that was then rejected. */
  isUsed = new Int32Array(FIRST_ROWS);
  readonly #width: number;
  readonly #tallies: NonNullable<Accumulator['tally']>[];
  /** For each row in turn, the values of each of its tallies. */
  #values: (Value[] | undefined)[] = [];
  readonly #keyIds = new KeyNumbers();
  readonly #keys: string[] = [];
  #rows = 0;
  #keyColumn = new Int32Array(FIRST_ROWS);
  #days = new Int32Array(FIRST_ROWS);
  #windows = new Float64Array(FIRST_ROWS);
  #ends = new Float64Array(FIRST_ROWS);
  /** Open addressing: a row's number plus one, or 0. */
  #slots = new Int32Array(4 * FIRST_ROWS);

  constructor(measures: readonly Accumulator[]) {
    this.#width = measures.length;
    this.#tallies = measures.flatMap(({ tally }) => tally ?? []);
    this.sums = new Float64Array(this.#width * FIRST_ROWS);
  }

  /** The row's number, or -1. */
  find(key: string, window: number, day: number): number {
    const id = this.#keyIds.get(key);
    if (id < 0) return -1;
    const slots = this.#slots;
    for (let slot = hashOf(id, window, day) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const row = (slots[slot] as number) - 1;
      if (row < 0 || (this.#keyColumn[row] === id && this.#windows[row] === window && this.#days[row] === day))
        return row;
    }
  }

  add(key: string, window: number, day: number, end: number): number {
    const row = this.#rows;
    if (row === this.#days.length) this.#grow();
    if (this.#keyIds.get(key) < 0) this.#keyIds.set(key, this.#keys.push(key) - 1);
    this.#keyColumn[row] = this.#keyIds.get(key);
    this.#windows[row] = window;
    this.#days[row] = day;
    this.#ends[row] = end;
    for (let count = this.#tallies.length; count > 0; count--) this.#values.push(undefined);
    this.#place(row);
    return this.#rows++;
  }

  tally(row: number, tally: number, value: Value): void {
    const at = row * this.#tallies.length + tally;
    if (!this.#values[at]?.push(value)) this.#values[at] = [value];
  }

  /** Without its tallies. */
  partialAt(row: number): PartialRow {
    const sums: number[] = [];
    for (let at = row * this.#width; sums.length < this.#width; at++) sums.push(this.sums[at] as number);
    const key = this.#keys[this.#keyColumn[row] as number] as string;
    return {
      key,
      window: this.#windows[row] as number,
      end: this.#ends[row] as number,
      sums,
      day: this.#days[row] as number,
      tallies: [],
    };
  }

  /** Hands over the rows that are used, and forgets all. */
  take(): PartialRow[] {
    const partials: PartialRow[] = [];
    if (this.#rows === 0) return partials;
    for (let row = 0; row < this.#rows; row++) {
      if (!this.isUsed[row]) continue;
      const partial = this.partialAt(row);
      for (let tally = 0; tally < this.#tallies.length; tally++) partial.tallies.push(this.#tallyAt(row, tally));
      partials.push(partial);
    }
    this.#values = [];
    this.sums.fill(0, 0, this.#rows * this.#width);
    this.isUsed.fill(0, 0, this.#rows);
    this.#slots.fill(0);
    this.#keyIds.clear();
    this.#keys.length = 0;
    this.#rows = 0;
    return partials;
  }

  #tallyAt(row: number, index: number): Tally {
    const values = this.#values[row * this.#tallies.length + index];
    const tally = values ? tallyOf(values, this.#tallies[index]?.keeps ?? 'all') : EMPTY_TALLY;
    return sizeOf(tally) > MAX_TALLY_BYTES ? CUT_TALLY : tally;
  }

  #place(row: number): void {
    const mask = this.#slots.length - 1;
    let slot = hashOf(this.#keyColumn[row] as number, this.#windows[row] as number, this.#days[row] as number) & mask;
    while (this.#slots[slot] !== 0) slot = (slot + 1) & mask;
    this.#slots[slot] = row + 1;
  }

  #grow(): void {
    const rows = 2 * this.#rows;
    this.sums = grown(this.sums, rows * this.#width);
    this.isUsed = grown(this.isUsed, rows);
    this.#keyColumn = grown(this.#keyColumn, rows);
    this.#days = grown(this.#days, rows);
    this.#windows = grown(this.#windows, rows);
    this.#ends = grown(this.#ends, rows);
    this.#slots = new Int32Array(4 * rows);
    for (let row = 0; row < this.#rows; row++) this.#place(row);
  }
}

function hashOf(id: number, window: number, day: number): number {
  const hash = Math.imul(id, 0x9e3779b1) ^ Math.imul(window, 0x85ebca6b) ^ Math.imul(day, 0xc2b2ae35);
  return hash ^ (hash >>> 15);
}
