import type { Environment } from '../../service/environment.ts';
import { readCassandraSettings } from '../../service/read-connections.ts';
import type { Connection } from '../store.ts';
import { dropTable, tablesIn } from './drop-table.ts';
import { Keyspace } from './keyspace.ts';
import { emptyAll, migrate } from './migrate.ts';
import { cassandraStore } from './store.ts';

export function openCassandra(env: Environment): Connection {
  const keyspace = new Keyspace(readCassandraSettings(env));
  return {
    migrate: ({ tables }) => migrate(keyspace, tables),
    storeOf: ({ tables }) => cassandraStore(keyspace, tables),
    empty: ({ tables }) => emptyAll(keyspace, tables),
    tables: () => tablesIn(keyspace),
    drop: (table) => dropTable(keyspace, table),
    close: () => keyspace.close(),
  };
}
