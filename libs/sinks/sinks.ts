/** The databases that can hold a copy of the results. Whatever is done to all of them goes over this list. */
import type { Environment } from '../service/environment.ts';
import type { Connection } from './store.ts';

export interface Sink {
  /** As flags, and the local stack's servers, have it. */
  readonly id: 'mysql' | 'cassandra';
  readonly name: string;
  /** Loads the driver, which is left out of processes that do not need it. */
  open(env: Environment): Promise<Connection>;
}

export const MYSQL: Sink = {
  id: 'mysql',
  name: 'MySQL',
  open: async (env) => (await import('./mysql/connection.ts')).openMysql(env),
};

export const CASSANDRA: Sink = {
  id: 'cassandra',
  name: 'Cassandra',
  open: async (env) => (await import('./cassandra/connection.ts')).openCassandra(env),
};

export const SINKS: readonly Sink[] = [MYSQL, CASSANDRA];

export async function withSink<T>(
  sink: Sink,
  env: Environment,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = await sink.open(env);
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}
