import { OperationError, UnavailableError } from '../../service/errors.ts';
import type { Schema } from '../store.ts';
import { storedAs } from '../stored-table.ts';
import { quoted } from './cells.ts';
import { COPIES } from './copies.ts';
import { type Database, ERRNO, type Query, SqlError, withDatabase } from './database.ts';
import { COLLATIONS, columnsSql, tableSql, versionClause, versionIn, versionOf, viewSql } from './definitions.ts';
import { forgetPositions, POSITIONS } from './positions.ts';
import { scratchOf } from './rebuild.ts';
import { fitColumns } from './stored-columns.ts';

interface Definition {
  readonly name: string;
  readonly columns: string;
  readonly migrations: readonly string[];
}

/** By table name. */
type Comments = ReadonlyMap<string, string>;

const BOOKKEEPING = [POSITIONS, COPIES];
const LOCK = "CONCAT('taxiway-', LEFT(SHA2(DATABASE(), 256), 32))";

/** Creates or upgrades the database, the tables and the views. It may run in several processes at once, or be cut short. */
export async function migrate(database: Database, { tables, views }: Schema): Promise<void> {
  await createDatabaseIfMissing(database);
  await database.lockingSession(async (query) => {
    const [lock] = await query(`SELECT GET_LOCK(${LOCK}, 30) AS taken`);
    if (lock?.taken !== 1) throw new UnavailableError('another process is migrating the tables');
    const comments = await tableComments(query);
    // Before any change, so that a refusal leaves the database as it was.
    for (const table of [...BOOKKEEPING, ...tables]) storedVersion(table, comments);
    const collation = await binaryCollation(query);
    for (const table of BOOKKEEPING) await bringUp(query, table, comments, collation);
    for (const table of tables.map(storedAs)) {
      // A new table is filled from the start of its topic.
      if (!comments.has(table.name)) await forgetPositions(query, table);
      await bringUp(query, { ...table, columns: columnsSql(table) }, comments, collation);
      if (comments.has(table.name)) await fitColumns(query, table);
    }
    for (const view of views) await query(viewSql(view));
    await query(`DO RELEASE_LOCK(${LOCK})`);
  });
}

/** Someone else's table that has the name of one of ours is left alone. */
export async function dropAll(database: Database, { tables, views }: Schema): Promise<void> {
  await createDatabaseIfMissing(database);
  for (const { name } of views) await database.query(`DROP VIEW IF EXISTS ${quoted(name)}`);
  const comments = await database.session(tableComments);
  const ours = [...BOOKKEEPING, ...tables].filter(({ name }) => versionIn(comments.get(name) ?? '') !== undefined);
  const names = [...ours, ...tables.flatMap((table) => Object.values(scratchOf(table)))].map(({ name }) =>
    quoted(name),
  );
  if (names.length > 0) await database.query(`DROP TABLE IF EXISTS ${names.join(', ')}`);
}

async function tableComments(query: Query): Promise<Comments> {
  const rows = await query(
    'SELECT table_name AS name, table_comment AS note FROM information_schema.tables WHERE table_schema = DATABASE()',
  );
  return new Map(rows.map(({ name, note }) => [String(name), String(note)]));
}

/** Undefined if the table is missing. Throws if this release must not touch it. */
function storedVersion(table: Omit<Definition, 'columns'>, comments: Comments): number | undefined {
  const { name } = table;
  const comment = comments.get(name);
  if (comment === undefined) return undefined;
  const version = versionIn(comment);
  if (version === undefined)
    throw new OperationError(`The table ${name} is not Taxiway's; rename it, or use another database.`);
  if (version > versionOf(table))
    throw new OperationError(
      `The table ${name} has version ${version}, and this release knows ${versionOf(table)}; run a newer release.`,
    );
  return version;
}

async function bringUp(query: Query, table: Definition, comments: Comments, collation: string): Promise<void> {
  const { name, columns, migrations } = table;
  const latest = versionOf(table);
  const version = storedVersion(table, comments);
  if (version === undefined) {
    await query(tableSql(name, columns, collation, latest));
    return;
  }
  for (let next = version + 1; next <= latest; next++) {
    await query(`ALTER TABLE ${quoted(name)} ${migrations[next - 2]}, ${versionClause(next)}`);
  }
}

async function binaryCollation(query: Query): Promise<string> {
  const found = await query('SELECT 1 FROM information_schema.collations WHERE collation_name = ?', [
    COLLATIONS.mariadb,
  ]);
  return COLLATIONS[found.length > 0 ? 'mariadb' : 'mysql'];
}

async function createDatabaseIfMissing(database: Database): Promise<void> {
  try {
    // A connection outlives its database.
    await database.query(`USE ${quoted(database.settings.database)}`);
  } catch (error) {
    if (!(error instanceof SqlError && error.errno === ERRNO.UNKNOWN_DATABASE)) throw error;
    const { settings } = database;
    await withDatabase({ ...settings, database: '' }, (server) =>
      server.query(`CREATE DATABASE IF NOT EXISTS ${quoted(settings.database)}`),
    );
  }
}
