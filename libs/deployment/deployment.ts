import type { Topic } from '../engine/task/task.ts';
import { Cluster } from '../kafka/cluster.ts';
import { readLatest } from '../kafka/read-topic.ts';
import { Registry } from '../kafka/registry.ts';
import { ensureTopics, partitionCounts } from '../kafka/topic-admin.ts';
import type { Environment } from '../service/environment.ts';
import { UnavailableError } from '../service/errors.ts';
import { Patience, type Warner } from '../service/patience.ts';
import { readKafkaSettings, readRegistrySettings } from '../service/read-connections.ts';
import { loadPipelines } from '../topology/load-pipelines.ts';
import { readSettings } from '../topology/settings.ts';
import { Topology } from '../topology/topology.ts';

/** Taxiway's topics on one Kafka cluster, and the registry of their schemas. */
export interface Deployment {
  readonly cluster: Cluster;
  readonly registry: Registry;
  readonly topology: Topology;
  readonly log: Warner;
}

export interface DeploymentOptions {
  readonly env: Environment;
  readonly log: Warner;
  /** How long to wait for a server that is away; for ever if not given. */
  readonly patienceMs?: number;
  /** For those who only look: their settings may not be the services', so they must not make the topics. */
  readonly isReadOnly?: boolean;
  readonly signal?: AbortSignal;
}

/** Connects, creates the topics that are missing, runs `work` and disconnects. */
export async function withDeployment<T>(
  options: DeploymentOptions,
  work: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  const { env, log, patienceMs = Infinity, isReadOnly, signal } = options;
  const settings = readSettings(env, await loadPipelines(env));
  const names = new Topology(settings).topics.map(({ name }) => name);
  const patience = new Patience(patienceMs, log);
  const registry = new Registry(readRegistrySettings(env), patience, signal);
  const cluster = new Cluster(readKafkaSettings(env), patience);
  try {
    for (;;) {
      const existing = await patience.retry(() => partitionCounts(cluster, names), signal);
      const topology = new Topology(settings, existing);
      if (existing.size === names.length) return await work({ cluster, registry, topology, log });
      if (isReadOnly) {
        const missing = names.find((name) => !existing.has(name));
        throw new UnavailableError(`Kafka has no topic ${missing} (\`taxiway setup\` makes the topics)`);
      }
      // Looked at again afterwards, as another process may have made them first, and with other counts.
      await ensureTopics(cluster, topology.topics, settings.replicas, signal);
    }
  } finally {
    cluster.close();
  }
}

/** `end` waits for open transactions, which those who write to the topic must; `stableEnd` is for those who look. */
export function latestOf<T>(
  deployment: Deployment,
  topic: Topic<T>,
  bound: 'end' | 'stableEnd',
  signal?: AbortSignal,
): Promise<Map<string, T>> {
  return readLatest(deployment, topic, bound, (problem) => deployment.log.warn(problem), signal);
}
