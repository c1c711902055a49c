/** How far each topic has been copied. Kept beside the rows, so that a new or restored database catches up by itself. */
import type { Table } from '../../streams/table.ts';
import type { Query } from './database.ts';

export const POSITIONS = {
  name: 'taxiway_positions',
  columns:
    'table_name VARCHAR(64) NOT NULL, topic VARCHAR(255) NOT NULL, part INT NOT NULL, position BIGINT NOT NULL, ' +
    'PRIMARY KEY (table_name, topic, part)',
  migrations: [],
};

interface Source {
  readonly topic: string;
  readonly partition: number;
}

export async function readPosition(
  query: Query,
  table: Table,
  { topic, partition }: Source,
): Promise<number | undefined> {
  const sql = `SELECT position FROM ${POSITIONS.name} WHERE table_name = ? AND topic = ? AND part = ?`;
  const [row] = await query(sql, [table.name, topic, partition]);
  return row && Number(row.position);
}

export async function savePosition(
  query: Query,
  table: Table,
  { topic, partition }: Source,
  position: number,
): Promise<void> {
  const sql = `INSERT INTO ${POSITIONS.name} VALUES (?, ?, ?, ?) ON DUPLICATE KEY UPDATE position = VALUES(position)`;
  await query(sql, [table.name, topic, partition, position]);
}

export async function forgetPositions(query: Query, table: Table): Promise<void> {
  // By their whole keys: deleting a range would lock the places of other tables' positions too.
  const rows = await query(`SELECT topic, part FROM ${POSITIONS.name} WHERE table_name = ?`, [table.name]);
  const sql = `DELETE FROM ${POSITIONS.name} WHERE table_name = ? AND topic = ? AND part = ?`;
  for (const { topic, part } of rows) await query(sql, [table.name, topic, part]);
}
