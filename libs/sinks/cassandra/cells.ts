/** How each type of column is stored. */
import driver from 'cassandra-driver';
import { type Cell, columnsOf, decimalsOf, type Row, type Table } from '../../streams/table.ts';
import { DAY_MS, formatDay } from '../../streams/time.ts';
import { partitionKeyOf } from './definitions.ts';
import type { CqlRow } from './keyspace.ts';

/** Cassandra refuses an empty partition key. So there, text that is empty or all NULs is stored with one NUL more. */
const ONLY_NULS = /^\0*$/;

/** Gives the named cells of a row as the driver takes them. */
export function cellWriter(table: Table, names: readonly string[]): (row: Row) => unknown[] {
  const writers = names.map((name) => [name, writerOf(table, name)] as const);
  return (row) => writers.map(([name, write]) => (row[name] === null ? null : write(row[name] as Cell)));
}

export function rowReader(table: Table): (stored: CqlRow) => Row {
  const readers = Object.keys(columnsOf(table)).map((name) => [name, readerOf(table, name)] as const);
  return (stored) =>
    Object.fromEntries(
      readers.map(([name, read]) => [
        name,
        stored[name] === null ? (table.defaults?.[name] ?? null) : read(stored[name]),
      ]),
    ) as Row;
}

function writerOf(table: Table, name: string): (cell: Cell) => unknown {
  const type = columnsOf(table)[name];
  if (type === 'day') return (cell) => driver.types.LocalDate.fromString(formatDay(cell as number));
  if (type === 'instant') return (cell) => new Date(cell as number);
  if (type === 'decimal') return (cell) => (cell as number).toFixed(decimalsOf(table, name));
  if (isLoneTextKey(table, name)) return (cell) => (ONLY_NULS.test(cell as string) ? `${cell}\0` : cell);
  return (cell) => cell;
}

function readerOf(table: Table, name: string): (value: unknown) => Cell {
  const type = columnsOf(table)[name];
  if (type === 'day') return (value) => Date.parse(String(value)) / DAY_MS;
  if (type === 'instant') return (value) => (value as Date).getTime();
  if (type === 'integer' || type === 'decimal') return (value) => Number(String(value));
  if (isLoneTextKey(table, name)) return (value) => (value as string).slice(ONLY_NULS.test(value as string) ? 1 : 0);
  return (value) => value as Cell;
}

function isLoneTextKey(table: Table, name: string): boolean {
  return table.key[name] === 'text' && partitionKeyOf(table).join() === name;
}
