import { Cluster } from '../../../libs/kafka/cluster.ts';
import { groupSize } from '../../../libs/kafka/offsets.ts';
import { deleteTopics } from '../../../libs/kafka/topic-admin.ts';
import { UnavailableError } from '../../../libs/service/errors.ts';
import { Patience } from '../../../libs/service/patience.ts';
import { readKafkaSettings, readMysqlSettings } from '../../../libs/service/read-connections.ts';
import { STREAM_SERVICES, type Topology } from '../../../libs/topology/topology.ts';
import { confirm } from '../confirm.ts';
import type { Invocation } from '../invocation.ts';
import { write } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { extentOfReset } from '../reset-extent.ts';
import { LOOKING_PATIENCE_MS, localStack, usesCassandra, withServers } from '../servers.ts';
import { onEachSink } from '../sinks.ts';
import { setUp } from './setup.ts';
import { bringUp } from './up.ts';

interface Options {
  readonly yes?: boolean;
  readonly dryRun?: boolean;
}

export async function run({ options, env, pipelines }: Invocation<Options>): Promise<void> {
  const connected = withServers(env);
  const kafka = readKafkaSettings(connected);
  const { host, port, database } = readMysqlSettings(connected);
  const cluster = new Cluster(kafka, new Patience(LOOKING_PATIENCE_MS, terminal));
  try {
    const { topology, schema, names, topics, strays } = await extentOfReset(cluster, connected, pipelines);
    const tables = [...schema.tables.map(({ name }) => name), ...strays];
    const extent = `${topics.length} topics at ${kafka.brokers.join()} and ${tables.length} tables in ${host}:${port}/${database}${usesCassandra(env) ? ' and in Cassandra' : ''}`;
    if (options.dryRun) {
      await write([...topics.map((name) => `topic ${name}\n`), ...tables.map((name) => `table ${name}\n`)].join(''));
      return terminal.say(`A reset would empty these ${extent}. Nothing was changed.`);
    }
    if (!options.yes) await confirm(`This empties ${extent}, for good.`);

    const stack = localStack(env);
    const isLocal = stack.describe() !== undefined;
    const restart = (): Promise<void> => (isLocal ? bringUp(env) : setUp(env));
    await stack.stopServices(terminal.say);
    await awaitStoppedServices(cluster, topology).catch(async (error: unknown) => {
      if (isLocal) await bringUp({ ...env, TAXIWAY_PARTITIONS: undefined });
      throw error;
    });
    await onEachSink(env, async (connection) => {
      await connection.empty(schema);
      for (const name of strays) await connection.drop(name);
    });
    // The ledger last: with it, what an interrupted reset leaves is refused.
    await deleteTopics(
      cluster,
      names.filter((name) => name !== topology.ledger.name),
    );
    await deleteTopics(cluster, [topology.ledger.name]);
    await restart();
    terminal.say('The topics, the state and the tables are empty.');
  } finally {
    cluster.close();
  }
}

/** A running service would write its old state into the new topics. A killed one leaves its group within seconds. */
function awaitStoppedServices(cluster: Cluster, topology: Topology): Promise<void> {
  return cluster.patience.retry(async () => {
    for (const service of [...STREAM_SERVICES, 'cassandra-sink'] as const) {
      if ((await groupSize(cluster, topology.groupOf(service))) === 0) continue;
      throw new UnavailableError(`${service} is running, and all services must be stopped for a reset`);
    }
  });
}
