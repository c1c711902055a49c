import type { Hearing } from '../spell-table.ts';
import { HOUR_MS } from '../time.ts';
import type { Grid } from './grid.ts';

/** One window of all places. */
export type Reading = {
  readonly started_at: number;
  readonly events: number;
  /** The times of its first and its last event. */
  readonly first: number;
  readonly last: number;
  /** The JSON of pairs of a key and its amount, where that is not 0. */
  readonly amounts: string;
};

export const WEEKS = 5;
/** Longer than the streets stay empty in a blizzard, and shorter than a missing day. */
export const LONGEST_LULL_MS = 20 * HOUR_MS;
/** Fewer events than this, or than this share of the most in the same window of the weeks before, may be stray dates. */
const FEWEST_EVENTS = 5;
const LEAST_SHARE = 0.1;
/** The share of its first or last window that the input may leave out. */
const LOOSE_END = 0.25;

/**
 * Which windows the input covers. That is told from the events alone, so it does not matter how they were cut into files.
 * A window is *busy* if it has too many events to be strays. The input covers the busy windows and the lulls between them.
 */
export class Coverage {
  readonly #grid: Grid;
  readonly #hearing: Hearing;
  readonly #busy = new Map<number, boolean>();
  /** In windows. */
  readonly #longestLull: number;

  constructor(grid: Grid, hearing: Hearing) {
    this.#grid = grid;
    this.#hearing = hearing;
    this.#longestLull = Math.floor(LONGEST_LULL_MS / grid.lengthMs);
  }

  readingOf(index: number): Reading | undefined {
    return this.#hearing.readingAt(this.#grid.startOf(index)) as Reading | undefined;
  }

  /** The same window in each of the weeks before. */
  peersOf(index: number): number[] {
    return Array.from({ length: WEEKS }, (_, week) => this.#grid.weeksBefore(index, week + 1));
  }

  has(index: number): boolean {
    if (!this.#isBusy(index)) return this.#lull(index, -1) + 1 + this.#lull(index, 1) <= this.#longestLull;
    const { first, last } = this.readingOf(index) as Reading;
    const { startOf, lengthMs } = this.#grid;
    return (
      (first < startOf(index) + LOOSE_END * lengthMs || this.#lull(index, -1) <= this.#longestLull) &&
      (last >= startOf(index + 1) - LOOSE_END * lengthMs || this.#lull(index, 1) <= this.#longestLull)
    );
  }

  /** The last window up to `index` of which later events cannot change whether it is covered. */
  lastDecided(index: number): number {
    const lull = this.#lull(index + 1, -1);
    if (lull > this.#longestLull) return index;
    return this.has(index - lull) ? index - lull : index - lull - 1;
  }

  /** How many windows next to this one, on one side, are not busy. It stops counting once they are too many. */
  #lull(index: number, side: 1 | -1): number {
    let count = 0;
    while (count <= this.#longestLull && !this.#isBusy(index + side * (count + 1))) count++;
    return count;
  }

  #isBusy(index: number): boolean {
    let isBusy = this.#busy.get(index);
    if (isBusy === undefined) {
      const eventsIn = (one: number): number => this.readingOf(one)?.events ?? 0;
      const events = eventsIn(index);
      isBusy = events >= FEWEST_EVENTS && this.peersOf(index).every((peer) => events / LEAST_SHARE >= eventsIn(peer));
      this.#busy.set(index, isBusy);
    }
    return isBusy;
  }
}
