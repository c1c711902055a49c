/**
 * No database takes a primary key that is empty or holds a null. A table with such a key is stored under a hash of it,
 * and its own key columns are ordinary ones there.
 */
import { createHash } from 'node:crypto';
import { columnsOf, isNullable, keyOf, type Row, type Table } from '../streams/table.ts';

export const KEY_HASH = 'taxiway_key';

const storedTables = new WeakMap<Table, Table>();

export function storedAs(table: Table): Table {
  const names = Object.keys(table.key);
  if (names.length > 0 && !names.some((name) => isNullable(table, name))) return table;
  const stored = storedTables.get(table) ?? { ...table, key: { [KEY_HASH]: 'text' }, values: columnsOf(table) };
  storedTables.set(table, stored);
  return stored;
}

/** The function turns a row of the table into one of `storedAs(table)`. */
export function storedRowOf(table: Table): (row: Row) => Row {
  if (storedAs(table) === table) return (row) => row;
  return (row) => ({ ...row, [KEY_HASH]: createHash('sha256').update(keyOf(table, row)).digest('hex').slice(0, 32) });
}
