import { NotLoaded } from '../engine/task/task.ts';
import { History } from '../history/history.ts';
import type { Store } from '../history/store.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { runTasks } from '../runtime/run-tasks.ts';
import type { Service } from '../service/run-service.ts';
import { operatorSpecs } from '../topology/task-specs.ts';
import type { StreamService } from '../topology/topology.ts';
import { type Deployment, withDeployment } from './deployment.ts';
import { publishSettings } from './history-settings.ts';
import { kafkaStore } from './kafka-store.ts';

/** Aggregation and anomaly detection differ only in the jobs that the topology gives them. */
export function operatorService(name: StreamService): Service {
  return {
    run: (service) =>
      withDeployment(service, async (deployment) => {
        const { cluster, registry, topology } = deployment;
        const store = kafkaStore(deployment, service.signal);
        if (name === 'anomaly-detection') await publishSettings(deployment, store, name, service.signal);
        await runTasks(
          { cluster, registry, service },
          topology.groupOf(name),
          operatorSpecs(topology, name, retirementsOf(deployment, store)),
          service.signal,
        );
      }),
  };
}

/** Batches may be left of a job that enrichment no longer has. For one that it has, this service is the one behind. */
function retirementsOf({ cluster }: Deployment, store: Store): (pipeline: Pipeline, job: string) => boolean {
  const known = new Map<string, boolean>();
  return (pipeline, job) => {
    if (known.has(job)) return known.get(job) as boolean;
    throw new NotLoaded('the list of jobs', async () => {
      await cluster.checkLayout();
      const { roster } = (await new History(store, pipeline).look('end')).catalogue;
      known.set(job, roster !== undefined && !roster.jobs.some(({ name, isAbsent }) => name === job && !isAbsent));
    });
  };
}
