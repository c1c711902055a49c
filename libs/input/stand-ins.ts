/** Where a file gives one fact twice, such as a date and its year, month and day, a bad cell need not cost the row. */
import type { Column } from '../pipelines/input/cells.ts';
import { has, type Positions } from '../pipelines/input/format.ts';
import type { Rejection } from '../streams/rejection.ts';
import type { Binding } from './header.ts';

export interface StandIn {
  readonly at: Positions;
  /** The column that is done without. */
  readonly bad: Column;
}

/** The positions to try next, if the column that the rejection begins with has a stand-in. */
export function standInFor(
  { format, spares }: Binding<unknown>,
  at: Positions,
  { detail }: Rejection,
): StandIn | undefined {
  for (const role of format.standIns ?? []) {
    const bad = at[role] as Column;
    if (!has(bad) || !detail.startsWith(`${bad.name} `)) continue;
    const columns = spares?.[role] ?? [];
    const next = { ...at, [role]: columns[columns.indexOf(bad) + 1] ?? { index: -1, name: bad.name } };
    return format.needs(next).every((needed) => has(next[needed] as Column)) ? { at: next, bad } : undefined;
  }
  return undefined;
}
