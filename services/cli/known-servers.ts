import { isPlaced } from '../../infra/local-stack/servers.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { localStack, withServers } from './servers.ts';

/** For a look at health, which asks MySQL if it is there, and must know of Cassandra even while that is down. */
export function withKnownServers(given: Environment): Environment {
  const CASSANDRA_URL = localStack(given).describe()?.cassandraUrl;
  const env = isPlaced(given, 'cassandra') ? given : { ...given, CASSANDRA_URL };
  try {
    return withServers(env, ['mysql']);
  } catch (error) {
    if (error instanceof OperationError) return env;
    throw error;
  }
}
