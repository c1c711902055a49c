import { withDeployment } from '../../libs/deployment/deployment.ts';
import { readCassandraSettings } from '../../libs/service/read-connections.ts';
import type { Service } from '../../libs/service/run-service.ts';
import { withKeyspace } from '../../libs/sinks/cassandra/keyspace.ts';
import { migrate } from '../../libs/sinks/cassandra/migrate.ts';
import { cassandraStore } from '../../libs/sinks/cassandra/store.ts';
import { runSink } from '../../libs/sinks/run-sink.ts';

export const service: Service = {
  run: (context) =>
    withKeyspace(readCassandraSettings(context.env), (keyspace) =>
      withDeployment(context, async (deployment) => {
        const { cluster, topology } = deployment;
        const tables = [...topology.results.keys()];
        await cluster.patience.retry(() => migrate(keyspace, tables), context.signal);
        const groupId = `${topology.settings.group}-cassandra-sink`;
        await runSink(deployment, groupId, cassandraStore(keyspace, tables), context);
      }),
    ),
};
