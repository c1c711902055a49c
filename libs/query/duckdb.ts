import { createRequire } from 'node:module';
import type { DuckDBConnection } from '@duckdb/node-api';
import { OperationError } from '../service/errors.ts';

export type DuckDbApi = typeof import('@duckdb/node-api');

export interface DuckDb {
  readonly api: DuckDbApi;
  readonly connection: DuckDBConnection;
  /** Another connection to the same database, for work beside the first one's. */
  connect(): Promise<DuckDBConnection>;
}

const NO_DOWNLOADS = { autoinstall_known_extensions: 'false', autoload_known_extensions: 'false' };

/** Runs `work` on an empty database in memory, whose time zone is UTC. `settings` are DuckDB's own. */
export async function withDuckDb<T>(
  work: (database: DuckDb) => Promise<T>,
  settings: Readonly<Record<string, string>> = {},
): Promise<T> {
  const api = loadDuckDb();
  const instance = await api.DuckDBInstance.create(':memory:', { ...NO_DOWNLOADS, ...settings });
  const connections: DuckDBConnection[] = [];
  const connect = async (): Promise<DuckDBConnection> => {
    connections.push(await instance.connect());
    return connections.at(-1) as DuckDBConnection;
  };
  try {
    const connection = await connect();
    await connection.run("SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian'");
    // A division by zero is then NULL, as it is in a kept table.
    await connection.run('SET GLOBAL ieee_floating_point_ops = false');
    return await work({ api, connection, connect });
  } finally {
    for (const connection of connections) connection.closeSync();
    instance.closeSync();
  }
}

/** It is large, and few commands need it. `import` would also search its many files for their exports. */
function loadDuckDb(): DuckDbApi {
  try {
    return createRequire(import.meta.url)('@duckdb/node-api');
  } catch (cause) {
    throw new OperationError(`DuckDB cannot be loaded on this machine: ${(cause as Error).message.split('\n')[0]}`);
  }
}

export function quotedName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quotedText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
