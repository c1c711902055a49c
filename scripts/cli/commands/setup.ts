import { migrate } from '../../../libs/mysql/migrate.ts';
import { SCHEMA } from '../../../libs/pipelines/index.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka, onMysql } from '../servers.ts';

/** Each service makes what it needs too; doing it first shows a mistake in one place, and gives other clients their schemas. */
export function setUp(env: Environment): Promise<void> {
  return onKafka(env, async ({ cluster, registry, topology }) => {
    await registry.register(topology.topics);
    await onMysql(env, (database) => cluster.patience.retry(() => migrate(database, SCHEMA)));
  });
}

export async function run({ env }: Invocation): Promise<void> {
  await setUp(env);
  terminal.say('The topics, schemas and tables are ready.');
}
