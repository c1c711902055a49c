import { withDeployment } from '../../libs/deployment/deployment.ts';
import { publishSettings } from '../../libs/deployment/history-settings.ts';
import { lineFollowers } from '../../libs/deployment/reference-lines.ts';
import { type Progress, progressKey } from '../../libs/engine/enrich/progress.ts';
import { readTopic } from '../../libs/kafka/read-topic.ts';
import { partitionCounts } from '../../libs/kafka/topic-admin.ts';
import { runTasks } from '../../libs/runtime/run-tasks.ts';
import { together } from '../../libs/service/abort.ts';
import type { Service } from '../../libs/service/run-service.ts';
import { enrichmentSpecs } from '../../libs/topology/task-specs.ts';
import { lookupCache } from './lookup-cache.ts';

export const service: Service = {
  run: (context) =>
    withDeployment(context, async (deployment) => {
      await publishSettings(deployment, 'enrichment', context.signal);
      const { cluster, registry, topology, log } = deployment;
      const progress = new Map<string | undefined, Progress | null>();
      const specs = enrichmentSpecs(topology, {
        lookupsOf: (pipeline) => lookupCache(deployment, pipeline, context.signal),
        progressOf: ({ name }, partition) => progress.get(progressKey(name, partition)) ?? undefined,
        countPartitions: async ({ name, partitions }) =>
          (await partitionCounts(cluster, [name])).get(name) ?? partitions,
      });
      const follower = {
        visit: (value: Progress | null, key: string | undefined) => progress.set(key, value),
        unreadable: (problem: string) => log.warn(problem),
      };
      return together(context.signal, [
        (signal) => readTopic(deployment, topology.progress, 'never', follower, signal),
        ...lineFollowers(deployment),
        (signal) => runTasks({ cluster, registry, service: context }, topology.groupOf('enrichment'), specs, signal),
      ]);
    }),
};
