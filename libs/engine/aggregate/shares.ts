/** The arithmetic of a row's shares. */
import { isLiveFeed } from '../../streams/feed.ts';
import { MAX_AMOUNT, mergeInto } from '../../streams/measures.ts';
import type { Accumulator, Totals } from '../../streams/row-measures.ts';
import { CUT_TALLY, EMPTY_TALLY, MAX_TALLY_BYTES, mergeTallies, sizeOf, type Tally } from '../../streams/tally.ts';
import type { Claim } from '../shuffle/claims.ts';
import { hasDay } from '../shuffle/day-set.ts';
import type { RowState, Share } from './window-state.ts';

type Measures = readonly Accumulator[];

/** The measure whose sum would no longer be exact with these amounts, whichever of the shares come to count. */
export function overflowIn(
  { settled, open }: RowState,
  amounts: readonly number[],
  measures: Measures,
): string | undefined {
  for (let index = 0; index < amounts.length; index++) {
    const { name, kind, decimals } = measures[index] as Accumulator;
    let size = Math.abs(amounts[index] as number);
    if (kind !== 'sum' || size === 0) continue;
    for (const { sums } of settled) size += Math.abs(sums[index] ?? 0);
    for (const { shares } of open) for (const { sums } of shares) size += Math.abs(sums[index] ?? 0);
    if (size > (decimals > 0 ? MAX_AMOUNT : Number.MAX_SAFE_INTEGER)) return name;
  }
  return undefined;
}

export function addShare(shares: Share[], added: Share, measures: Measures): void {
  const share = shares.findLast(
    ({ day, serial, isLive }) => day === added.day && serial === added.serial && isLive === added.isLive,
  );
  if (!share) shares.push(added);
  else {
    mergeInto(share.sums, added.sums, measures);
    if (added.tallies.length > 0) share.tallies = talliesOf([share, added], measures);
  }
}

export function totalOf(shares: readonly Share[], measures: Measures): Totals {
  const sums: number[] = [];
  for (const share of shares) mergeInto(sums, share.sums, measures);
  return { sums, tallies: talliesOf(shares, measures) };
}

function talliesOf(shares: readonly Share[], measures: Measures): Tally[] {
  const merged: Tally[] = [];
  for (const { tally } of measures) {
    if (!tally) continue;
    const parts = shares.map(({ tallies }) => tallies[merged.length] ?? EMPTY_TALLY);
    merged.push(mergeTallies(parts, tally.keeps));
  }
  return merged;
}

/** If the row's tallies take more room than they may, gives up the largest, and returns the name of its accumulator. */
export function cutToFit({ settled, open }: RowState, measures: Measures): string | undefined {
  const shares = settled.concat(...open.map((one) => one.shares));
  const sizes: number[] = [];
  for (const { tallies } of shares) {
    for (let index = 0; index < tallies.length; index++)
      sizes[index] = (sizes[index] ?? 0) + sizeOf(tallies[index] as Tally);
  }
  if (sizes.reduce((sum, size) => sum + size, 0) <= MAX_TALLY_BYTES) return undefined;
  const largest = sizes.indexOf(Math.max(...sizes));
  for (const { tallies } of shares) if (tallies[largest]?.counts.length) tallies[largest] = CUT_TALLY;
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
