import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { keptRowsWarning, refill } from '../../../libs/sinks/refill.ts';
import { MYSQL } from '../../../libs/sinks/sinks.ts';
import type { ResultStore } from '../../../libs/sinks/store.ts';
import { schemaOf } from '../../../libs/topology/schema.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka } from '../servers.ts';
import { onEachSink } from '../sinks.ts';

interface Options {
  readonly prune?: boolean;
}

export function run({ options, env, pipelines }: Invocation<Options>): Promise<void> {
  const schema = schemaOf(pipelines);
  return onKafka(env, (deployment) =>
    onEachSink(env, async (connection, sink) => {
      if (sink !== MYSQL) terminal.say(`In ${sink.name}:`);
      await deployment.cluster.patience.retry(() => connection.migrate(schema));
      await fill(deployment, connection.storeOf(schema), options);
    }),
  );
}

async function fill(deployment: Deployment, store: ResultStore, { prune }: Options): Promise<void> {
  for await (const { table, records, kept } of refill(deployment, store, prune)) {
    terminal.say(`${table.name}: ${counted(records, 'record')}`);
    if (kept > 0) terminal.warn(keptRowsWarning(store, table, kept));
  }
}
