import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { migrate } from '../../../libs/sinks/mysql/migrate.ts';
import { mysqlStore } from '../../../libs/sinks/mysql/store.ts';
import { keptRowsWarning, refill } from '../../../libs/sinks/refill.ts';
import type { ResultStore } from '../../../libs/sinks/store.ts';
import { schemaOf } from '../../../libs/topology/schema.ts';
import { onCassandra } from '../cassandra.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka, onMysql, usesCassandra } from '../servers.ts';

interface Options {
  readonly prune?: boolean;
}

export function run({ options, env, pipelines }: Invocation<Options>): Promise<void> {
  const schema = schemaOf(pipelines);
  return onKafka(env, async (deployment) => {
    await onMysql(env, async (database) => {
      await deployment.cluster.patience.retry(() => migrate(database, schema));
      await fill(deployment, mysqlStore(database, schema), options);
    });
    if (!usesCassandra(env)) return;
    const { cassandraStore } = await import('../../../libs/sinks/cassandra/store.ts');
    terminal.say('In Cassandra:');
    await onCassandra(env, (keyspace) => fill(deployment, cassandraStore(keyspace, schema.tables), options));
  });
}

async function fill(deployment: Deployment, store: ResultStore, { prune }: Options): Promise<void> {
  for await (const { table, records, kept } of refill(deployment, store, prune)) {
    terminal.say(`${table.name}: ${counted(records, 'record')}`);
    if (kept > 0) terminal.warn(keptRowsWarning(store, table, kept));
  }
}
