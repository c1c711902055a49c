/** How commands reach the servers: those that the environment names, and otherwise the local stack's. */
import { findHome } from '../../infra/local-stack/find-home.ts';
import type { ServerName } from '../../infra/local-stack/servers.ts';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { type Deployment, withDeployment } from '../../libs/deployment/deployment.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import type { Database } from '../../libs/sinks/mysql/database.ts';
import { terminal } from './output/terminal.ts';

/** For commands that change something: long enough for a broker or the registry to restart. */
const WORKING_PATIENCE_MS = 120_000;
/** For commands that only look. */
export const LOOKING_PATIENCE_MS = 10_000;

const KAFKA: readonly ServerName[] = ['kafka', 'schema-registry'];

export function localStack(env: Environment): LocalStack {
  return new LocalStack(findHome(env));
}

export function withServers(env: Environment, needed?: readonly ServerName[]): Environment {
  return localStack(env).environment(env, needed);
}

/** Whether results go to Cassandra too, even if it is down just now. */
export function usesCassandra(env: Environment): boolean {
  return localStack(env).usesCassandra(env);
}

export function onKafka<T>(env: Environment, work: (deployment: Deployment) => Promise<T>): Promise<T> {
  return withDeployment({ env: withServers(env, KAFKA), log: terminal, patienceMs: WORKING_PATIENCE_MS }, work);
}

export function lookAtKafka<T>(
  env: Environment,
  work: (deployment: Deployment) => Promise<T>,
  patienceMs = LOOKING_PATIENCE_MS,
): Promise<T> {
  return withDeployment({ env: withServers(env, KAFKA), log: terminal, patienceMs, isReadOnly: true }, work);
}

export async function onMysql<T>(env: Environment, work: (database: Database) => Promise<T>): Promise<T> {
  // The driver takes a tenth of a second to load, and `query` does not need it.
  const { withDatabase } = await import('../../libs/sinks/mysql/database.ts');
  return withDatabase(readMysqlSettings(withServers(env, ['mysql'])), work);
}
