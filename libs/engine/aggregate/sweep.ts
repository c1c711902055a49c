import { DAY_MS } from '../../streams/time.ts';
import type { Claim } from '../shuffle/claims.ts';
import { hasDay } from '../shuffle/day-set.ts';
import type { PageAddress } from './closed-rows.ts';
import type { RowPage } from './row-page.ts';
import type { RowStore } from './row-store.ts';
import { isReplaced, standingShares } from './shares.ts';
import type { RowState } from './window-state.ts';

/** A page whose shares span more days than this is read rather than tested day by day. */
const MAX_DAYS_TESTED = 100;

/**
 * Finds, as a claim's clock passes each day, the rows with shares that the claim replaces. A row to which it brings
 * nothing loses them all the same. A sweep is not stored: after a restore it starts again, and finds only what is left.
 */
export class Sweep {
  /** The days before this have been searched, but for the pages that wait. */
  #to = -Infinity;
  #waiting: PageAddress[] = [];

  /** Visits the rows of pages until `maxRows` have been read. Returns whether pages are left. */
  advance(store: RowStore, claim: Claim, clock: number, maxRows: number, visit: (row: RowState) => void): boolean {
    const from = this.#to;
    const to = Math.max(from, Math.floor(clock / DAY_MS));
    const look = (row: RowState): void => {
      if (standingShares(row).some((share) => isReplaced(share, claim) && (share.day as number) < to)) visit(row);
    };
    if (to > from) {
      this.#to = to;
      for (const row of store.loose) look(row);
      const found = store.closed.pagesWhere((page) => mayHoldReplaced(page, claim, from, to));
      this.#waiting = found.sort(([a], [b]) => b - a).concat(this.#waiting);
    }
    for (let read = 0; read < maxRows && this.#waiting.length > 0; ) {
      const rows = store.closed.rowsAt(this.#waiting.pop() as PageAddress);
      for (const copy of rows) look(store.current(copy));
      read += rows.length;
    }
    return this.#waiting.length > 0;
  }
}

function mayHoldReplaced({ firstDay, lastDay, serial }: RowPage, claim: Claim, from: number, to: number): boolean {
  if (serial >= claim.serial) return false;
  const [first, last] = [Math.max(firstDay, from), Math.min(lastDay, to - 1)];
  if (last - first > MAX_DAYS_TESTED) return true;
  for (let day = first; day <= last; day++) if (hasDay(claim.days, day)) return true;
  return false;
}
