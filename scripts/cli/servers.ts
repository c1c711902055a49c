/** How commands reach the servers: those that the environment names, and otherwise the local stack's. */
import { resolve } from 'node:path';
import type { ServerName } from '../../infra/local-stack/servers.ts';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { type Database, withDatabase } from '../../libs/mysql/database.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import { type Deployment, withDeployment } from '../../libs/topology/deployment.ts';
import { terminal } from './output/terminal.ts';

/** For commands that change something: long enough for a broker or the registry to restart. */
export const WORKING_PATIENCE_MS = 120_000;
/** For commands that only look. */
export const LOOKING_PATIENCE_MS = 10_000;

export function localStack(env: Environment): LocalStack {
  return new LocalStack(resolve(env.TAXIWAY_HOME || '.taxiway'));
}

export function withServers(env: Environment, needed?: readonly ServerName[]): Environment {
  return localStack(env).environment(env, needed);
}

export function onKafka<T>(
  env: Environment,
  patienceMs: number,
  work: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  return withDeployment({ env: withServers(env, ['kafka', 'schema-registry']), log: terminal, patienceMs }, work);
}

export function onMysql<T>(env: Environment, work: (database: Database) => Promise<T>): Promise<T> {
  return withDatabase(readMysqlSettings(withServers(env, ['mysql'])), work);
}
