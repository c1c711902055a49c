import type { Topic } from '../engine/task/task.ts';
import { Cluster, LayoutChangedError } from '../kafka/cluster.ts';
import { CODE, hasCode } from '../kafka/protocol/errors.ts';
import { readLatest } from '../kafka/read-topic.ts';
import { Registry } from '../kafka/registry.ts';
import { Bookmarks } from '../runtime/bookmarks.ts';
import type { DeployedLayout } from '../runtime/deployed-layout.ts';
import { Ledger } from '../runtime/ledger.ts';
import { inScope } from '../service/abort.ts';
import type { Environment } from '../service/environment.ts';
import { UnavailableError } from '../service/errors.ts';
import type { Metrics } from '../service/metrics.ts';
import { Patience, type Warner } from '../service/patience.ts';
import { readKafkaSettings, readRegistrySettings } from '../service/read-connections.ts';
import { loadPipelines } from '../topology/load-pipelines.ts';
import { readSettings, type Settings } from '../topology/settings.ts';
import { Topology } from '../topology/topology.ts';
import { type Fitting, fitTopics } from './fit-topics.ts';
import { inspectTopics } from './inspect-topics.ts';
import { judgeTopics } from './judge-topics.ts';
import { keepUp, sharedCompactedTopics } from './upkeep.ts';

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
  /** How long to wait for a server that is away; for ever if not given, as a service does. */
  readonly patienceMs?: number;
  /** For those who only look: they change no topic and are refused none. One that is missing has no partitions. */
  readonly isReadOnly?: boolean;
  readonly signal?: AbortSignal;
  readonly metrics?: Pick<Metrics, 'throttledSeconds'>;
}

type Kafka = Omit<Deployment, 'topology'>;

/** A refusal that comes back sooner than this was not due to a setting that could be mended. */
const SAME_REFUSAL_MS = 60_000;

/** Connects, makes the topics fit or refuses them, runs `work` and disconnects. A service's work is begun again when the topics change. */
export async function withDeployment<T>(
  options: DeploymentOptions,
  work: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  const { env, log, patienceMs = Infinity, isReadOnly, signal, metrics } = options;
  const settings = readSettings(env, await loadPipelines(env));
  const patience = new Patience(patienceMs, log);
  const registry = new Registry(readRegistrySettings(env), patience, signal);
  const cluster = new Cluster(readKafkaSettings(env), patience, (ms) => metrics?.throttledSeconds.inc(ms / 1000));
  const kafka = { cluster, registry, log };
  try {
    if (isReadOnly) return await work(deploy(kafka, await look(kafka, settings, signal)));
    if (patienceMs < Infinity) return await work(deploy(kafka, await fitTopics(kafka, settings, signal)));
    return await serve(kafka, settings, work, signal);
  } finally {
    cluster.close();
  }
}

async function look(kafka: Kafka, settings: Settings, signal?: AbortSignal): Promise<Fitting> {
  const declared = new Topology(settings);
  const inspection = await inspectTopics(kafka, declared, signal);
  if (inspection.topics.size > 0) return { inspection, verdict: judgeTopics(settings, inspection) };
  throw new UnavailableError(`Kafka has no topic ${declared.topics[0]?.name} (\`taxiway setup\` makes the topics)`);
}

async function serve<T>(
  kafka: Kafka,
  settings: Settings,
  work: (deployment: Deployment) => Promise<T>,
  parent?: AbortSignal,
): Promise<T> {
  for (let refusedAt = 0; ; kafka.cluster.layout = undefined) {
    const deployment = deploy(kafka, await fitTopics(kafka, settings, parent));
    try {
      return await inScope(parent, ({ signal }) => {
        void keepUp(deployment, kafka.cluster.layout as DeployedLayout, signal);
        return work(deployment);
      });
    } catch (error) {
      // Somebody may have lowered a topic's size limit, or had it compacted.
      const mayBeSetting = hasCode(error, CODE.MESSAGE_TOO_LARGE, CODE.INVALID_RECORD);
      if (mayBeSetting && Date.now() - refusedAt > SAME_REFUSAL_MS) refusedAt = Date.now();
      else if (!(error instanceof LayoutChangedError)) throw error;
      kafka.log.warn(`Looking at the topics anew: ${(error as Error).message}`);
    }
  }
}

/** Ties the cluster to these very topics. */
function deploy(kafka: Kafka, { inspection, verdict: { topology } }: Fitting): Deployment {
  const { cluster, registry } = kafka;
  const ledger = new Ledger(cluster, registry, topology.ledger);
  ledger.content = inspection.ledger;
  const changelogs = topology.pipelines.flatMap((topics) =>
    [topics, ...topics.stages].map(({ changelog }) => changelog),
  );
  const covered = [...changelogs, ...sharedCompactedTopics(topology)];
  const bookmarks = new Bookmarks(cluster, registry, topology.bookmarks, topology.groupOf('bookmarks'), covered);
  const layout: DeployedLayout = { topics: inspection.topics, ledger, bookmarks };
  cluster.layout = layout;
  return { ...kafka, topology };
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
