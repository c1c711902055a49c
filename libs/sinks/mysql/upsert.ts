import { byKey, columnsOf, type Row, type Table } from '../../streams/table.ts';
import { quoted } from './cells.ts';
import type { Query } from './database.ts';
import { tupleWriterOf } from './tuples.ts';

/** Only a single row makes a longer one. The text of a short statement is garbage before it costs anything to collect. */
const USUAL_STATEMENT_CHARACTERS = 100_000;

/** When a row takes the place of one with its key. A detector's rows have no revision, so the latest always does. */
type Replacing = 'higher-revision' | 'always';

/** Writes absolute values, so writing them again changes nothing. */
export async function upsert(
  query: Query,
  table: Table,
  rows: readonly Row[],
  when: Replacing = 'higher-revision',
): Promise<void> {
  const names = Object.keys(columnsOf(table)).map(quoted).join(', ');
  const tupleOf = tupleWriterOf(table);
  const send = (tuples: readonly string[]): Promise<unknown> =>
    query(
      `INSERT INTO ${quoted(table.name)} (${names}) VALUES ${tuples.join()} ON DUPLICATE KEY UPDATE ${updateClause(table, when)}`,
    );
  let tuples: string[] = [];
  let characters = 0;
  // In key order, which is the order of the index.
  for (const row of rows.toSorted(byKey(table))) {
    const tuple = tupleOf(row);
    if (tuples.length > 0 && characters + tuple.length > USUAL_STATEMENT_CHARACTERS) {
      await send(tuples);
      tuples = [];
      characters = 0;
    }
    tuples.push(tuple);
    characters += tuple.length + 1;
  }
  if (tuples.length > 0) await send(tuples);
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
