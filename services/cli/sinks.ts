/** How commands reach every database that holds the results. */
import type { Environment } from '../../libs/service/environment.ts';
import { SINKS, type Sink, withSink } from '../../libs/sinks/sinks.ts';
import type { Connection } from '../../libs/sinks/store.ts';
import { usesCassandra, withServers } from './servers.ts';

/** Those that are switched on, one after another. */
export async function onEachSink(
  env: Environment,
  work: (connection: Connection, sink: Sink) => Promise<void>,
): Promise<void> {
  for (const sink of SINKS.filter(({ id }) => id !== 'cassandra' || usesCassandra(env))) {
    await withSink(sink, withServers(env, [sink.id]), (connection) => work(connection, sink));
  }
}
