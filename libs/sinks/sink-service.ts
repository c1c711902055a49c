import { withDeployment } from '../deployment/deployment.ts';
import type { Service } from '../service/run-service.ts';
import { schemaOf } from '../topology/schema.ts';
import { runSink } from './run-sink.ts';
import { type Sink, withSink } from './sinks.ts';

/** The service that keeps one database equal to the result topics. */
export function sinkService(sink: Sink): Service {
  return {
    run: (context) =>
      withSink(sink, context.env, (connection) =>
        withDeployment(context, async (deployment) => {
          const { cluster, topology } = deployment;
          const schema = schemaOf(topology.settings.pipelines);
          await cluster.patience.retry(() => connection.migrate(schema), context.signal);
          await runSink(deployment, topology.groupOf(`${sink.id}-sink`), connection.storeOf(schema), context);
        }),
      ),
  };
}
