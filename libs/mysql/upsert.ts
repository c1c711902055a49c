import { byKey, type Cell, columnsOf, type Row, type Table } from '../streams/table.ts';
import { fits, quoted, toSql } from './cells.ts';
import type { Query } from './database.ts';

/**
 * An oversized statement fails as a broken pipe, which would look like a passing fault for ever. At three bytes a
 * character, escaped or not, this fits a `max_allowed_packet` of 4 MB.
 */
const MAX_STATEMENT_CHARACTERS = 1_100_000;

/** The column whose value the table cannot hold. Our own jobs write none such, but anyone can write to a topic. */
export function unfitColumn(table: Table, row: Row): string | undefined {
  for (const name in table.key) if (!fits(row[name] as Cell, table.key[name] ?? 'text', true)) return name;
  let characters = 0;
  for (const name in table.values) {
    const cell = row[name] as Cell;
    characters += charactersOf(cell);
    if (characters > MAX_STATEMENT_CHARACTERS || !fits(cell, table.values[name] ?? 'text', false)) return name;
  }
  return undefined;
}

/** When a row takes the place of one with its key. A detector's rows have no revision, so the latest always does. */
type Replacing = 'higher-revision' | 'always';

/** Writes absolute values, so writing them again changes nothing. */
export async function upsert(
  query: Query,
  table: Table,
  rows: readonly Row[],
  when: Replacing = 'higher-revision',
): Promise<void> {
  const columns = Object.entries(columnsOf(table));
  const sql = `INSERT INTO ${quoted(table.name)} (${columns.map(([name]) => quoted(name)).join(', ')}) VALUES ? ON DUPLICATE KEY UPDATE ${updateClause(table, when)}`;
  let tuples: Cell[][] = [];
  let characters = 0;
  // In key order, which is the order of the index.
  for (const row of rows.toSorted(byKey(table))) {
    const tuple = columns.map(([name, type]) => toSql(row[name] as Cell, type));
    const added = tuple.reduce((sum: number, cell) => sum + charactersOf(cell), 0);
    if (tuples.length > 0 && characters + added > MAX_STATEMENT_CHARACTERS) {
      await query(sql, [tuples]);
      tuples = [];
      characters = 0;
    }
    tuples.push(tuple);
    characters += added;
  }
  if (tuples.length > 0) await query(sql, [tuples]);
}

function charactersOf(cell: Cell): number {
  return typeof cell === 'string' ? cell.length + 4 : 20;
}

function updateClause(table: Table, when: Replacing): string {
  if (table.kind === 'reported' || when === 'always') {
    const all = Object.keys(columnsOf(table)).map(quoted);
    return all.map((name) => `${name} = VALUES(${name})`).join(', ');
  }
  // Assignments see the ones before them, so `revision` comes last.
  const names = [...Object.keys(table.values).filter((name) => name !== 'revision'), 'revision'].map(quoted);
  return names.map((name) => `${name} = IF(VALUES(revision) > revision, VALUES(${name}), ${name})`).join(', ');
}
