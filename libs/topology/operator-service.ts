import { runTasks } from '../kafka/runtime/run-tasks.ts';
import type { Service } from '../service/run-service.ts';
import { withDeployment } from './deployment.ts';
import { operatorSpecs } from './task-specs.ts';
import type { StreamService } from './topology.ts';

/** Aggregation and anomaly detection differ only in the jobs that the topology gives them. */
export function operatorService(name: StreamService): Service {
  return {
    run: (service) =>
      withDeployment(service, ({ cluster, registry, topology }) =>
        runTasks({ cluster, registry, service }, topology.groupOf(name), operatorSpecs(topology, name), service.signal),
      ),
  };
}
