import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import { acceptLosses, readTopicFaults } from '../../../libs/deployment/topic-faults.ts';
import { forgetAbsentJobs } from '../../../libs/history/upkeep/announce.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { migrate } from '../../../libs/sinks/mysql/migrate.ts';
import { schemaOf } from '../../../libs/topology/schema.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka, onMysql } from '../servers.ts';

/** Each service makes what it needs too; doing it first shows a mistake in one place, and gives other clients their schemas. */
export function setUp(env: Environment): Promise<void> {
  return onKafka(env, async ({ cluster, registry, topology }) => {
    const schema = schemaOf(topology.settings.pipelines);
    await Promise.all([
      registry.register(topology.topics),
      onMysql(env, (database) => cluster.patience.retry(() => migrate(database, schema))),
    ]);
  });
}

export async function run({ env, options }: Invocation<{ readonly acceptLoss?: boolean }>): Promise<void> {
  await setUp(env);
  await onKafka(env, async (deployment) => {
    const faults = await readTopicFaults(deployment);
    if (options.acceptLoss) {
      await acceptLosses(deployment);
      await forgetAbsentJobs(kafkaStore(deployment));
    }
    for (const { cause, cure } of faults) terminal.warn(options.acceptLoss ? `Accepted: ${cause}` : `${cause} ${cure}`);
  });
  terminal.say('The topics, schemas and tables are ready.');
}
