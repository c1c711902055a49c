import { withDeployment } from '../../libs/deployment/deployment.ts';
import { runSink } from '../../libs/kafka/runtime/run-sink.ts';
import { withDatabase } from '../../libs/mysql/database.ts';
import { migrate } from '../../libs/mysql/migrate.ts';
import { SCHEMA } from '../../libs/pipelines/index.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import type { Service } from '../../libs/service/run-service.ts';
import { tableSink } from './table-sink.ts';

export const service: Service = {
  run: (context) =>
    withDatabase(readMysqlSettings(context.env), (database) =>
      withDeployment(context, async ({ cluster, registry, topology }) => {
        await cluster.patience.retry(() => migrate(database, SCHEMA), context.signal);
        const host = { cluster, registry, service: context };
        const sink = tableSink(database, topology, context);
        await runSink(host, topology.groupOf('mysql-sink'), [...topology.results.values()], sink, context.signal);
      }),
    ),
};
