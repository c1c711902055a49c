import type { Table } from '../../streams/table.ts';
import { quoted } from './cells.ts';
import { COPIES } from './copies.ts';
import { type Database, ERRNO, SqlError } from './database.ts';
import { versionIn } from './definitions.ts';
import { POSITIONS } from './positions.ts';
import { scratchOf } from './rebuild.ts';

/** The database's tables and views, and whether Taxiway made each. */
export async function tablesIn(database: Database): Promise<Map<string, boolean>> {
  const select = 'SELECT table_name AS name, table_comment AS note FROM information_schema.tables';
  const rows = await database.query(`${select} WHERE table_schema = DATABASE()`).catch((error: unknown) => {
    if (error instanceof SqlError && error.errno === ERRNO.UNKNOWN_DATABASE) return [];
    throw error;
  });
  return new Map(rows.map(({ name, note }) => [String(name), versionIn(String(note)) !== undefined]));
}

/** Drops a table of Taxiway's, and what the sink knows of it. */
export async function dropTable(database: Database, name: string): Promise<void> {
  const found = await tablesIn(database);
  const scratch = Object.values(scratchOf({ name } as Table)).map((table) => table.name);
  const doomed = [...(found.get(name) ? [name] : []), ...scratch];
  await database.query(`DROP TABLE IF EXISTS ${doomed.map(quoted).join(', ')}`);
  for (const book of [POSITIONS, COPIES].filter((table) => found.has(table.name))) {
    await database.query(`DELETE FROM ${book.name} WHERE table_name = ?`, [name]);
  }
}
