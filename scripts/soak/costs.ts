import { subscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { type Deployment, withDeployment } from '../../libs/deployment/deployment.ts';
import { readReferenceLog } from '../../libs/deployment/read-reference-log.ts';
import { readStatus } from '../../libs/deployment/status.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { logOffsets } from '../../libs/kafka/offsets.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { restore } from '../../libs/runtime/restore.ts';
import type { Environment } from '../../libs/service/environment.ts';

export interface Cost {
  /** Received from Kafka and the registry. Unlike the times, it does not depend on the machine. */
  readonly kilobytes: number;
  readonly cpuMs: number;
  readonly wallMs: number;
}

/** As the dashboard asks. */
const FEEDS_LISTED = 20;

let sockets: Socket[] = [];
subscribe('net.client.socket', (message) => sockets.push((message as { socket: Socket }).socket));

/** Of `work` on a client of its own, connecting and checking the topics included. */
async function costOf(
  env: Environment,
  useBookmarks: boolean,
  work: (deployment: Deployment) => Promise<unknown>,
): Promise<Cost> {
  sockets = [];
  const [startedAt, cpuBefore] = [performance.now(), process.cpuUsage()];
  await withDeployment({ env, log: console, patienceMs: 60_000, isReadOnly: true }, (deployment) => {
    if (!useBookmarks) deployment.cluster.layout = undefined;
    return work(deployment);
  });
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    kilobytes: Math.round(sockets.reduce((bytes, { bytesRead }) => bytes + bytesRead, 0) / 1000),
    cpuMs: Math.round((user + system) / 1000),
    wallMs: Math.round(performance.now() - startedAt),
  };
}

export async function measureCosts(env: Environment, pipeline: Pipeline): Promise<Record<string, Cost>> {
  const restoreAll = async (deployment: Deployment): Promise<void> => {
    const topics = deployment.topology.topicsOf(pipeline);
    for (const { changelog } of [topics, ...topics.stages]) {
      for (const { partition } of partitionsOf(changelog))
        await restore(deployment, changelog, partition, undefined, 'stableEnd');
    }
  };
  const status = (deployment: Deployment): Promise<unknown> => readStatus(deployment, { limit: FEEDS_LISTED });
  return {
    restore: await costOf(env, true, restoreAll),
    'restore, whole log': await costOf(env, false, restoreAll),
    status: await costOf(env, true, status),
    'status, whole log': await costOf(env, false, status),
    references: await costOf(env, true, (deployment) => readReferenceLog(deployment, pipeline)),
  };
}

/** How many offsets the repartition topics have had, and how many they still hold. */
export async function repartitionOffsets({
  cluster,
  topology,
}: Deployment): Promise<{ written: number; held: number }> {
  const partitions = topology.topics.filter(({ keep }) => keep === 'unread').flatMap(partitionsOf);
  const total = async (bound: 'start' | 'end'): Promise<number> =>
    [...(await logOffsets(cluster, partitions, bound)).values()].reduce((sum, offset) => sum + offset, 0);
  const [deleted, written] = [await total('start'), await total('end')];
  return { written, held: written - deleted };
}
