/** What each table is a copy of. Whoever writes to a table holds the lock on its row here. */

import { type Cell, keyOf, type Row, type Table } from '../../streams/table.ts';
import type { Origin } from '../store.ts';
import { fromSql, quoted, toSql } from './cells.ts';
import type { Query } from './database.ts';

export const COPIES = {
  name: 'taxiway_copies',
  columns:
    'table_name VARCHAR(64) NOT NULL, topic VARCHAR(255) NOT NULL, topic_id VARCHAR(64) NOT NULL, ' +
    'parts INT NOT NULL, is_whole BOOLEAN NOT NULL, witness TEXT, PRIMARY KEY (table_name)',
  migrations: [],
};

export interface CopyRecord extends Origin {
  /** Every row of the table came from this topic, so one that the topic lacks has been withdrawn. */
  readonly isWhole: boolean;
  /**
   * The key and revision of a row that the table must have; undefined if it is empty. Looking that up shows an
   * emptied or replaced table at the same small cost however large it is.
   */
  readonly witness: Row | undefined;
}

export async function readCopy(
  query: Query,
  table: Table,
  lock: '' | 'FOR UPDATE' = '',
): Promise<CopyRecord | undefined> {
  const [row] = await query(`SELECT * FROM ${COPIES.name} WHERE table_name = ? ${lock}`, [table.name]);
  return (
    row && {
      topic: String(row.topic),
      id: String(row.topic_id),
      partitions: Number(row.parts),
      isWhole: Number(row.is_whole) !== 0,
      witness: row.witness === null ? undefined : (JSON.parse(String(row.witness)) as Row),
    }
  );
}

export async function saveCopy(query: Query, table: Table, copy: CopyRecord): Promise<void> {
  const { topic, id, partitions, isWhole, witness } = copy;
  const cells = witness && Object.fromEntries(witnessColumns(table).map((name) => [name, witness[name]]));
  const values = { topic, topic_id: id, parts: partitions, is_whole: isWhole, witness: JSON.stringify(cells) ?? null };
  await query(`INSERT INTO ${COPIES.name} SET table_name = ?, ? ON DUPLICATE KEY UPDATE ?`, [
    table.name,
    values,
    values,
  ]);
}

export async function hasWitness(
  query: Query,
  table: Table,
  { witness }: Pick<CopyRecord, 'witness'>,
): Promise<boolean> {
  const names = witnessColumns(table);
  const conditions = witness ? names.map((name) => `${quoted(name)} = ?`).join(' AND ') : 'FALSE';
  const values = witness ? names.map((name) => toSql(witness[name] as Cell, table.key[name] ?? 'integer')) : [];
  // Asked of an empty table too, which fails if that has been dropped.
  const found = await query(`SELECT 1 FROM ${quoted(table.name)} WHERE ${conditions}`, values);
  return !witness || found.length > 0;
}

/** The row of `like`'s key as it is stored, or without that, any row. */
export async function findWitness(query: Query, table: Table, like?: Row): Promise<Row | undefined> {
  const names = witnessColumns(table);
  const keys = like ? Object.entries(table.key) : [];
  const [row] = await query(
    `SELECT ${names.map(quoted).join(', ')} FROM ${quoted(table.name)} ` +
      `WHERE ${keys.map(([name]) => `${quoted(name)} = ?`).join(' AND ') || 'TRUE'} LIMIT 1`,
    keys.map(([name, type]) => toSql(like?.[name] as Cell, type)),
  );
  return row && Object.fromEntries(names.map((name) => [name, fromSql(row[name], table.key[name] ?? 'integer')]));
}

export function isWitnessAmong(table: Table, { witness }: CopyRecord, keys: readonly Row[]): boolean {
  const key = witness && keyOf(table, witness);
  return keys.some((row) => keyOf(table, row) === key);
}

function witnessColumns(table: Table): string[] {
  return [...Object.keys(table.key), ...(table.kind === 'revised' ? ['revision'] : [])];
}
