/** The arithmetic of a row's shares. */
import { MAX_AMOUNT, mergeInto, type StoredMeasure } from '../../streams/measures.ts';
import type { Claim } from '../shuffle/claims.ts';
import { hasDay } from '../shuffle/day-set.ts';
import type { RowState, Share } from './window-state.ts';

type Measures = readonly StoredMeasure[];

/** The measure whose sum would no longer be exact with these amounts, whichever of the shares come to count. */
export function overflowIn(
  { settled, open }: RowState,
  amounts: readonly number[],
  measures: Measures,
): string | undefined {
  for (let index = 0; index < amounts.length; index++) {
    const { name, kind, decimals } = measures[index] as StoredMeasure;
    let size = Math.abs(amounts[index] as number);
    if (kind !== 'sum' || size === 0) continue;
    for (const { sums } of settled) size += Math.abs(sums[index] ?? 0);
    for (const { shares } of open) for (const { sums } of shares) size += Math.abs(sums[index] ?? 0);
    if (size > (decimals > 0 ? MAX_AMOUNT : Number.MAX_SAFE_INTEGER)) return name;
  }
  return undefined;
}

export function addShare(shares: Share[], added: Share, measures: Measures): void {
  const share = shares.find(({ day }) => day === added.day);
  if (share) mergeInto(share.sums, added.sums, measures);
  else shares.push(added);
}

export function totalOf(shares: readonly Share[], measures: Measures): number[] {
  const sums: number[] = [];
  for (const share of shares) mergeInto(sums, share.sums, measures);
  return sums;
}

/** A share that is to replace another is shown only once it is whole, so that a row neither dips nor doubles. */
export function earlyShares({ open, settled }: RowState): Share[] {
  return open
    .flatMap(({ shares }) => shares)
    .filter(({ day }) => day === null || !settled.some((old) => old.day === day));
}

export function isReplaced({ day, serial }: Share, claim: Claim): boolean {
  return day !== null && serial !== claim.serial && hasDay(claim.days, day);
}
