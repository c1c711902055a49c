import { byKey, type Cell, type Row, type Table } from '../../streams/table.ts';
import { quoted, toSql } from './cells.ts';
import type { Query } from './database.ts';

/** With long lists a server may give up on the index, and read the whole table for each statement. */
const KEYS_PER_STATEMENT = 200;

export async function deleteRows(query: Query, table: Table, keys: readonly Row[]): Promise<void> {
  const columns = Object.entries(table.key);
  const names = columns.map(([name]) => quoted(name));
  const cellsOf = (row: Row): Cell[] => columns.map(([name, type]) => toSql(row[name] as Cell, type));
  const sorted = keys.toSorted(byKey(table));
  for (let first = 0; first < sorted.length; first += KEYS_PER_STATEMENT) {
    const some = sorted.slice(first, first + KEYS_PER_STATEMENT);
    // MariaDB may use no index for a list of one, so the first key is given twice.
    const tuples = [some[0] as Row, ...some].map(cellsOf);
    await query(`DELETE FROM ${quoted(table.name)} WHERE (${names.join(', ')}) IN (?)`, [tuples]);
  }
}
