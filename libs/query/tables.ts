/** Small tables in DuckDB. */
import { DUCKDB_TYPES, type SqlType, type SqlValue } from '../streams/relation.ts';
import { type DuckDb, quotedName } from './duckdb.ts';
import { decoded, isCoded } from './events/coded-column.ts';

export type SqlCell = SqlValue | null | undefined;

/** Makes or replaces a table. A row has a cell for each of the types, in their order. */
export async function createTable(
  { connection }: DuckDb,
  name: string,
  types: Readonly<Record<string, SqlType>>,
  rows: readonly (readonly SqlCell[])[] = [],
): Promise<void> {
  const columns = Object.entries(types);
  const given = columns.map(([column, type]) => `${quotedName(column)} ${isCoded(type) ? 'VARCHAR' : 'DOUBLE'}`);
  await connection.run(`CREATE OR REPLACE TEMP TABLE "taxiway rows" (${given})`);
  const appender = await connection.createAppender('taxiway rows', 'main', 'temp');
  for (const cells of rows) {
    for (const [index, [, type]] of columns.entries()) {
      const cell = cells[index] ?? null;
      if (cell === null) appender.appendNull();
      else if (isCoded(type)) appender.appendVarchar(typeof cell === 'string' ? cell : JSON.stringify(cell));
      else appender.appendDouble(Number(cell));
    }
    appender.endRow();
  }
  appender.closeSync();
  const typed = columns.map(([column, type]) => `${decoded(column, type)} AS ${quotedName(column)}`);
  await connection.run(`CREATE OR REPLACE TABLE ${quotedName(name)} AS SELECT ${typed} FROM "taxiway rows"`);
  await connection.run('DROP TABLE "taxiway rows"');
}

export async function createEmptyTables(
  { connection }: DuckDb,
  tables: readonly { readonly name: string; readonly types: Readonly<Record<string, SqlType>> }[],
): Promise<void> {
  const statements = tables.map(({ name, types }) => {
    const columns = Object.entries(types).map(([column, type]) => `${quotedName(column)} ${DUCKDB_TYPES[type]}`);
    return `CREATE TABLE ${quotedName(name)} (${columns});`;
  });
  await connection.run(statements.join(''));
}
