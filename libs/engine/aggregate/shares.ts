/** The arithmetic of a row's shares. */
import { isLiveFeed } from '../../streams/feed.ts';
import { MAX_AMOUNT, mergeInto } from '../../streams/measures.ts';
import type { Accumulator, Totals } from '../../streams/row-measures.ts';
import { CUT_TALLY, EMPTY_TALLY, MAX_TALLY_BYTES, mergeTallies, sizeOf } from '../../streams/tally.ts';
import type { Claim } from '../shuffle/claims.ts';
import { hasDay } from '../shuffle/day-set.ts';
import { packTotals, unpackTotals } from './packed-totals.ts';
import type { RowState, Share } from './window-state.ts';

type Measures = readonly Accumulator[];

/** No character of packed totals counts as more than four bytes of a tally. */
const SURELY_FITS = MAX_TALLY_BYTES / 4;

/** The measure whose sum would no longer be exact with these amounts, whichever of the shares come to count. */
export function overflowIn(row: RowState, amounts: readonly number[], measures: Measures): string | undefined {
  row.weight ??= totalsIn(row).reduce((weight, { sums }) => weight + weightOf(sums, measures), 0);
  row.weight += weightOf(amounts, measures);
  if (row.weight <= MAX_AMOUNT) return undefined;
  const parts = totalsIn(row);
  return measures.find(({ kind, decimals }, index) => {
    if (kind !== 'sum' || !amounts[index]) return false;
    const size = parts.reduce((sum, { sums }) => sum + Math.abs(sums[index] ?? 0), Math.abs(amounts[index]));
    return size > (decimals > 0 ? MAX_AMOUNT : Number.MAX_SAFE_INTEGER);
  })?.name;
}

function weightOf(amounts: readonly number[], measures: Measures): number {
  return amounts.reduce((sum, amount, index) => (measures[index]?.kind === 'sum' ? sum + Math.abs(amount) : sum), 0);
}

function sharesOf({ settled, open }: RowState): Share[] {
  return settled.concat(...open.map(({ shares }) => shares));
}

function totalsIn(row: RowState): Totals[] {
  return sharesOf(row).map(({ totals }) => unpackTotals(totals));
}

/** One that has just come, and is not packed yet. */
type NewShare = Omit<Share, 'totals'> & Totals;

export function addShare(shares: Share[], added: Share | NewShare, measures: Measures): void {
  const share = shares.findLast(
    ({ day, serial, isLive }) => day === added.day && serial === added.serial && isLive === added.isLive,
  );
  if (share) {
    const totals = 'totals' in added ? unpackTotals(added.totals) : added;
    share.totals = packTotals(mergeTotals([unpackTotals(share.totals), totals], measures));
    return;
  }
  const { day, serial, isLive } = added;
  shares.push({ day, serial, isLive, totals: 'totals' in added ? added.totals : packTotals(added) });
}

export function totalOf(shares: readonly Share[], measures: Measures): Totals {
  const parts = shares.map(({ totals }) => unpackTotals(totals));
  return mergeTotals(parts, measures);
}

function mergeTotals(parts: readonly Totals[], measures: Measures): Totals {
  const merged: Totals = { sums: [], tallies: [] };
  for (const { sums } of parts) mergeInto(merged.sums, sums, measures);
  for (const { tally } of measures) {
    if (!tally) continue;
    const some = parts.map(({ tallies }) => tallies[merged.tallies.length] ?? EMPTY_TALLY);
    merged.tallies.push(mergeTallies(some, tally.keeps));
  }
  return merged;
}

/** If the row's tallies take more room than they may, gives up the largest, and returns the name of its accumulator. */
export function cutToFit(row: RowState, measures: Measures): string | undefined {
  const shares = sharesOf(row);
  if (shares.reduce((length, { totals }) => length + totals.length, 0) <= SURELY_FITS) return undefined;
  const parts = totalsIn(row);
  const sizes: number[] = [];
  for (const { tallies } of parts) {
    for (const [index, tally] of tallies.entries()) sizes[index] = (sizes[index] ?? 0) + sizeOf(tally);
  }
  if (sizes.reduce((sum, size) => sum + size, 0) <= MAX_TALLY_BYTES) return undefined;
  const largest = sizes.indexOf(Math.max(...sizes));
  for (const [index, part] of parts.entries()) {
    if (part.tallies[largest]?.counts.length) part.tallies[largest] = CUT_TALLY;
    (shares[index] as Share).totals = packTotals(part);
  }
  return measures.filter(({ tally }) => tally)[largest]?.name;
}

/** Those that count until a claim replaces them: the settled ones, and the live feed's. */
export function standingShares({ open, settled }: RowState): Share[] {
  return open.reduce((all, { feed, shares }) => (isLiveFeed(feed) ? all.concat(shares) : all), settled);
}

/** A share that is to replace another is shown only once it is whole, so that a row neither dips nor doubles. */
export function earlyShares(row: RowState): Share[] {
  const standing = standingShares(row);
  const replaces = ({ day, serial }: Share): boolean =>
    day !== null && standing.some((old) => old.day === day && old.serial < serial);
  return row.open.flatMap(({ feed, shares }) => (isLiveFeed(feed) ? shares : shares.filter((one) => !replaces(one))));
}

/** Live events that came after a claim began have its serial, or a later one, and stay. */
export function isReplaced({ day, serial }: Share, claim: Claim): boolean {
  return day !== null && serial < claim.serial && hasDay(claim.days, day);
}

export function lacksHistory(row: RowState): boolean {
  return standingShares(row).some(({ day }) => day === null);
}
