import { withDeployment } from '../../libs/deployment/deployment.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import type { Service } from '../../libs/service/run-service.ts';
import { withDatabase } from '../../libs/sinks/mysql/database.ts';
import { migrate } from '../../libs/sinks/mysql/migrate.ts';
import { mysqlStore } from '../../libs/sinks/mysql/store.ts';
import { runSink } from '../../libs/sinks/run-sink.ts';
import { schemaOf } from '../../libs/topology/schema.ts';

export const service: Service = {
  run: (context) =>
    withDatabase(readMysqlSettings(context.env), (database) =>
      withDeployment(context, async (deployment) => {
        const { cluster, topology } = deployment;
        const schema = schemaOf(topology.settings.pipelines);
        await cluster.patience.retry(() => migrate(database, schema), context.signal);
        await runSink(deployment, topology.groupOf('mysql-sink'), mysqlStore(database, schema), context);
      }),
    ),
};
