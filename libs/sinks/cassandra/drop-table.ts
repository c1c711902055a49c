import { COPIES, POSITIONS } from './copies.ts';
import { OUR_COMMENT } from './definitions.ts';
import type { Keyspace } from './keyspace.ts';

/** The keyspace's tables, and whether Taxiway made each. */
export async function tablesIn(keyspace: Keyspace): Promise<Map<string, boolean>> {
  const select = 'SELECT table_name, comment FROM system_schema.tables WHERE keyspace_name = ?';
  const rows = await keyspace.query(select, [keyspace.settings.keyspace]);
  return new Map(rows.map(({ table_name, comment }) => [table_name, comment === OUR_COMMENT]));
}

/** Drops a table of Taxiway's, and what the sink knows of it. */
export async function dropTable(keyspace: Keyspace, name: string): Promise<void> {
  const found = await tablesIn(keyspace);
  if (found.get(name)) await keyspace.define(`DROP TABLE IF EXISTS ${keyspace.qualified(name)}`);
  for (const book of [POSITIONS, COPIES].filter((table) => found.has(table.name))) {
    await keyspace.query(`DELETE FROM ${keyspace.qualified(book.name)} WHERE table_name = ?`, [name]);
  }
}
