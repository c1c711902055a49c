import { OperationError } from '../../service/errors.ts';
import type { Table } from '../../streams/table.ts';
import { storedAs } from '../stored-table.ts';
import { COPIES, POSITIONS } from './copies.ts';
import { type Definition, definitionOf, OUR_COMMENT, quoted, tableCql } from './definitions.ts';
import type { Keyspace } from './keyspace.ts';
import { SCRATCH } from './scratch.ts';

const MOST_REPLICAS = 3;

interface Stored extends Definition {
  readonly isOurs: boolean;
}

/** Makes the keyspace and the tables that are missing, and adds the columns that a job has gained. */
export async function migrate(keyspace: Keyspace, tables: readonly Table[]): Promise<void> {
  await createKeyspaceIfMissing(keyspace);
  const stored = await storedTables(keyspace);
  const definitions = definitionsOf(tables);
  // Before any change, so that a refusal leaves the keyspace as it was.
  for (const definition of definitions) refuseIfUnfit(definition, stored.get(definition.name));
  for (const definition of definitions) {
    const name = keyspace.qualified(definition.name);
    const columns = stored.get(definition.name)?.columns;
    if (!columns) await keyspace.define(tableCql(name, definition));
    for (const [column, type] of Object.entries(definition.columns)) {
      if (columns && !columns[column]) await keyspace.define(`ALTER TABLE ${name} ADD ${quoted(column)} ${type}`);
    }
  }
}

/** One that no longer fits its job is dropped. Someone else's table that has the name of one of ours is left alone. */
export async function emptyAll(keyspace: Keyspace, tables: readonly Table[]): Promise<void> {
  const stored = await storedTables(keyspace);
  for (const definition of definitionsOf(tables)) {
    const found = stored.get(definition.name);
    if (!found?.isOurs) continue;
    await keyspace.define(`${fits(definition, found) ? 'TRUNCATE' : 'DROP'} TABLE ${keyspace.qualified(found.name)}`);
  }
}

function definitionsOf(tables: readonly Table[]): Definition[] {
  return [COPIES, POSITIONS, SCRATCH, ...tables.map(storedAs).map(definitionOf)];
}

function refuseIfUnfit(definition: Definition, stored: Stored | undefined): void {
  if (!stored) return;
  const table = `The table ${definition.name} in Cassandra`;
  if (!stored.isOurs) throw new OperationError(`${table} is not of this release of Taxiway; use another keyspace.`);
  if (!fits(definition, stored))
    throw new OperationError(`${table} has another key or other types than its job; drop it, and it is filled again.`);
}

function fits(definition: Definition, stored: Stored): boolean {
  const keyOf = ({ partitionKey, clustering }: Definition): string => JSON.stringify([partitionKey, clustering]);
  return (
    keyOf(definition) === keyOf(stored) &&
    Object.entries(definition.columns).every(([name, type]) => (stored.columns[name] ?? type) === type)
  );
}

async function storedTables(keyspace: Keyspace): Promise<Map<string, Stored>> {
  const rowsOf = (table: string) =>
    keyspace.query(`SELECT * FROM system_schema.${table} WHERE keyspace_name = ?`, [keyspace.settings.keyspace]);
  const tables = await rowsOf('tables');
  const allColumns = (await rowsOf('columns')).sort((a, b) => a.position - b.position);
  return new Map(
    tables.map(({ table_name: name, comment }) => {
      const own = allColumns.filter(({ table_name }) => table_name === name);
      const named = (kind: string): string[] => own.filter((one) => one.kind === kind).map((one) => one.column_name);
      const columns = Object.fromEntries(own.map(({ column_name, type }) => [column_name, type]));
      const [partitionKey, clustering] = [named('partition_key'), named('clustering')];
      return [name, { name, columns, partitionKey, clustering, isOurs: comment === OUR_COMMENT }];
    }),
  );
}

/** Looks first, as a login that may not make keyspaces is refused even with IF NOT EXISTS. */
async function createKeyspaceIfMissing(keyspace: Keyspace): Promise<void> {
  const name = keyspace.settings.keyspace;
  const found = await keyspace.query('SELECT * FROM system_schema.keyspaces WHERE keyspace_name = ?', [name]);
  if (found.length > 0) return;
  const center = await keyspace.dataCenter();
  const replicas = `'${center.name.replaceAll("'", "''")}': ${Math.min(center.nodes, MOST_REPLICAS)}`;
  await keyspace.define(
    `CREATE KEYSPACE IF NOT EXISTS ${quoted(name)} WITH replication = {'class': 'NetworkTopologyStrategy', ${replicas}}`,
  );
}
