/** How commands reach Cassandra. Its driver is loaded only by those that do. */

import type { Environment } from '../../libs/service/environment.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { readCassandraSettings } from '../../libs/service/read-connections.ts';
import type { Keyspace } from '../../libs/sinks/cassandra/keyspace.ts';
import { usesCassandra, withServers } from './servers.ts';

export async function onCassandra<T>(env: Environment, work: (keyspace: Keyspace) => Promise<T>): Promise<T> {
  if (!usesCassandra(env))
    throw new UsageError('Cassandra is off: start one with `taxiway up --cassandra`, or set CASSANDRA_URL.');
  const { withKeyspace } = await import('../../libs/sinks/cassandra/keyspace.ts');
  return withKeyspace(readCassandraSettings(withServers(env, ['cassandra'])), work);
}
