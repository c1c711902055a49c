import type { Environment } from '../../service/environment.ts';
import { readMysqlSettings } from '../../service/read-connections.ts';
import type { Connection } from '../store.ts';
import { Database } from './database.ts';
import { dropTable, tablesIn } from './drop-table.ts';
import { dropAll, migrate } from './migrate.ts';
import { mysqlStore } from './store.ts';

export function openMysql(env: Environment): Connection {
  const database = new Database(readMysqlSettings(env));
  return {
    migrate: (schema) => migrate(database, schema),
    storeOf: (schema) => mysqlStore(database, schema),
    empty: (schema) => dropAll(database, schema),
    tables: () => tablesIn(database),
    drop: (table) => dropTable(database, table),
    close: () => database.close(),
  };
}
