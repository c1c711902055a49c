import type { Topic } from '../engine/task/task.ts';
import { type Cluster, partitionsOf } from '../kafka/cluster.ts';
import type { Registry } from '../kafka/registry.ts';
import { repeatChore } from '../runtime/chore.ts';
import type { DeployedLayout } from '../runtime/deployed-layout.ts';
import { together } from '../service/abort.ts';
import type { Warner } from '../service/patience.ts';
import type { Topology } from '../topology/topology.ts';
import { inspectTopics } from './inspect-topics.ts';
import { judgeTopics } from './judge-topics.ts';

const INSPECTION_INTERVAL_MS = 60_000;

/** Many write to these, so no task looks after them. */
export function sharedCompactedTopics({ progress, feeds, catalogue, health }: Topology): Topic[] {
  return [progress, feeds, catalogue, health];
}

/** What every service does beside its work, until the signal aborts. */
export function keepUp(
  deployment: { cluster: Cluster; registry: Registry; topology: Topology; log: Warner },
  layout: DeployedLayout,
  parent: AbortSignal,
): Promise<void> {
  const { topology, log } = deployment;
  const renewBookmarks = async (signal: AbortSignal): Promise<void> => {
    for (const source of sharedCompactedTopics(topology).flatMap(partitionsOf))
      await layout.bookmarks.renew(source, signal);
  };
  const inspect = async (signal: AbortSignal): Promise<void> => {
    const { refusals, mends } = judgeTopics(topology.settings, await inspectTopics(deployment, topology, signal));
    if (refusals.length > 0 || mends.some(({ harm }) => harm)) layout.doubt = 'A topic has changed.';
  };
  return together(parent, [
    (signal) => repeatChore('keep bookmarks', log, signal, () => renewBookmarks(signal)),
    (signal) => repeatChore('check the topics', log, signal, () => inspect(signal), INSPECTION_INTERVAL_MS),
  ]);
}
