import { byKey, type Cell, type Row, type Table } from '../streams/table.ts';
import { quoted, toSql } from './cells.ts';
import type { Query } from './database.ts';

/** With longer lists both servers give up on the index, and read the whole table for each statement. */
const KEYS_PER_STATEMENT = 200;

export async function deleteRows(query: Query, table: Table, keys: readonly Row[]): Promise<void> {
  const columns = Object.entries(table.key);
  const isKey = `(${columns.map(([name]) => `${quoted(name)} = ?`).join(' AND ')})`;
  const sorted = keys.toSorted(byKey(table));
  for (let first = 0; first < sorted.length; first += KEYS_PER_STATEMENT) {
    const some = sorted.slice(first, first + KEYS_PER_STATEMENT);
    await query(
      `DELETE FROM ${quoted(table.name)} WHERE ${some.map(() => isKey).join(' OR ')}`,
      some.flatMap((row) => columns.map(([name, type]) => toSql(row[name] as Cell, type))),
    );
  }
}
