/** Rows whose absence shows that a table was emptied or replaced, at the same small cost however large it is. */

import { type Cell, keyOf, type Row, type Table } from '../../streams/table.ts';
import type { Change } from '../store.ts';
import type { Keyspace } from './keyspace.ts';
import { rowsLike } from './rows.ts';

export function survivors(table: Table, witnesses: readonly Row[], changes: readonly Change[]): Row[] {
  const withdrawn = new Set(changes.filter(({ isWithdrawn }) => isWithdrawn).map(({ row }) => keyOf(table, row)));
  return witnesses.filter((row) => !withdrawn.has(keyOf(table, row)));
}

/** The oldest and the newest row, so that removing either the first file or the last leaves one. */
export function withNewest(table: Table, witnesses: readonly Row[], changes: readonly Change[]): Row[] {
  const rows = [...witnesses, ...changes.filter(({ isWithdrawn }) => !isWithdrawn).map(({ row }) => row)];
  const ends = rows.length > 2 ? [rows[0] as Row, rows.at(-1) as Row] : rows;
  return ends.map((row) => Object.fromEntries(Object.keys(table.key).map((name) => [name, row[name] as Cell])));
}

export async function areAllStored(keyspace: Keyspace, table: Table, witnesses: readonly Row[]): Promise<boolean> {
  const found = await Promise.all(witnesses.map((row) => rowsLike(keyspace, table, Object.keys(table.key), row)));
  return found.every((rows) => rows.length > 0);
}
