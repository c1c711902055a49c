import { setImmediate } from 'node:timers/promises';
import { type Deployment, latestOf, withDeployment } from '../../libs/deployment/deployment.ts';
import { publishSettings } from '../../libs/deployment/history-settings.ts';
import { kafkaStore } from '../../libs/deployment/kafka-store.ts';
import { lineFollowers } from '../../libs/deployment/reference-lines.ts';
import { type Progress, progressKey } from '../../libs/engine/enrich/progress.ts';
import { readTopic } from '../../libs/kafka/read-topic.ts';
import { partitionCounts } from '../../libs/kafka/topic-admin.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { runTasks } from '../../libs/runtime/run-tasks.ts';
import { inScope, together } from '../../libs/service/abort.ts';
import type { Service, ServiceContext } from '../../libs/service/run-service.ts';
import { enrichmentSpecs } from '../../libs/topology/task-specs.ts';
import { lookupCache } from './lookup-cache.ts';
import { HistoryUpkeep } from './upkeep.ts';

export const service: Service = {
  run: (context) =>
    withDeployment(context, (deployment) => inScope(context.signal, (scope) => enrich(deployment, context, scope))),
};

async function enrich(deployment: Deployment, context: ServiceContext, scope: AbortController): Promise<void> {
  const { cluster, registry, topology, log } = deployment;
  const { signal } = scope;
  const store = kafkaStore(deployment, signal);
  const [progress] = await Promise.all([
    latestOf(deployment, topology.progress, 'stableEnd', signal),
    publishSettings(deployment, store, 'enrichment', signal),
  ]);
  const progressOf = ({ name }: Pipeline, partition: number): Progress | undefined =>
    progress.get(progressKey(name, partition));
  const upkeeps = new Map(
    topology.pipelines.map(({ pipeline }) => [
      pipeline.name,
      new HistoryUpkeep(deployment, store, pipeline, (partition) => progressOf(pipeline, partition)),
    ]),
  );
  const upkeepOf = ({ name }: Pipeline): HistoryUpkeep => upkeeps.get(name) as HistoryUpkeep;
  const specs = enrichmentSpecs(topology, {
    lookupsOf: (pipeline) => lookupCache(deployment, pipeline, signal),
    progressOf,
    changesOf: (pipeline) => upkeepOf(pipeline).keeper.changes,
    lead: (pipeline) => upkeepOf(pipeline).lead(),
    takeTurns: setImmediate,
    countPartitions: async ({ name, partitions }) => (await partitionCounts(cluster, [name])).get(name) ?? partitions,
  });
  const follower = {
    visit(value: Progress | null, key = '') {
      // The topic is read from its start again, and the keeper must not go by what is past.
      if (!value || value.serial < (progress.get(key)?.serial ?? -1)) return;
      progress.set(key, value);
      upkeeps.get(value.pipeline)?.wake();
    },
    unreadable: (problem: string) => log.warn(problem),
  };
  const works: ((signal: AbortSignal) => Promise<void>)[] = [
    (signal) => readTopic(deployment, topology.progress, 'never', follower, signal),
    ...lineFollowers(deployment),
    ...Array.from(upkeeps.values(), (upkeep) => (signal: AbortSignal) => upkeep.run(signal)),
    (signal) => runTasks({ cluster, registry, service: context }, topology.groupOf('enrichment'), specs, signal),
  ];
  // The store's work ends with the first of these that does.
  return together(
    context.signal,
    works.map((work) => (signal) => work(signal).finally(() => scope.abort())),
  );
}
