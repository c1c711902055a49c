import { runTasks } from '../runtime/run-tasks.ts';
import type { Service } from '../service/run-service.ts';
import { operatorSpecs } from '../topology/task-specs.ts';
import type { StreamService } from '../topology/topology.ts';
import { withDeployment } from './deployment.ts';
import { publishSettings } from './history-settings.ts';

/** Aggregation and anomaly detection differ only in the jobs that the topology gives them. */
export function operatorService(name: StreamService): Service {
  return {
    run: (service) =>
      withDeployment(service, async (deployment) => {
        const { cluster, registry, topology } = deployment;
        if (name === 'anomaly-detection') await publishSettings(deployment, name, service.signal);
        await runTasks(
          { cluster, registry, service },
          topology.groupOf(name),
          operatorSpecs(topology, name),
          service.signal,
        );
      }),
  };
}
