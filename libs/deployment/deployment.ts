import type { Topic } from '../engine/task/task.ts';
import { Cluster, LayoutChangedError } from '../kafka/cluster.ts';
import { CODE, hasCode } from '../kafka/protocol/errors.ts';
import { readLatest } from '../kafka/read-topic.ts';
import { Registry } from '../kafka/registry.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { Bookmarks } from '../runtime/bookmarks.ts';
import type { DeployedLayout } from '../runtime/deployed-layout.ts';
import { Ledger } from '../runtime/ledger.ts';
import { inScope } from '../service/abort.ts';
import type { Environment } from '../service/environment.ts';
import { UnavailableError } from '../service/errors.ts';
import type { Metrics } from '../service/metrics.ts';
import { Patience, type Warner } from '../service/patience.ts';
import { readKafkaSettings, readRegistrySettings } from '../service/read-connections.ts';
import { settingsWith, withStoredTables } from '../sql/stored-tables.ts';
import { loadPipelines } from '../topology/load-pipelines.ts';
import { readSettings, type Settings } from '../topology/settings.ts';
import { Topology } from '../topology/topology.ts';
import { type Fitting, fitTopics } from './fit-topics.ts';
import { inspectTopics } from './inspect-topics.ts';
import { judgeTopics } from './judge-topics.ts';
import { readStatements, statementCheck } from './statements.ts';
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
  /** For work that has nothing to do with the tables of `create-table`, and so goes on when they change. */
  readonly skipsStoredTables?: boolean;
  readonly signal?: AbortSignal;
  readonly metrics?: Pick<Metrics, 'throttledSeconds'>;
}

type Kafka = Omit<Deployment, 'topology'>;
/** Reads the stored tables afresh. `check` throws once they have changed. */
type Connect = () => Promise<{ kafka: Kafka; settings: Settings; check?(): Promise<void> }>;

/** A refusal that comes back sooner than this was not due to a setting that could be mended. */
const SAME_REFUSAL_MS = 60_000;

/** Connects, makes the topics fit or refuses them, runs `work` and disconnects. A service's work is begun again when the topics or the stored tables change. */
export function withDeployment<T>(
  options: DeploymentOptions,
  work: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  const { patienceMs = Infinity, isReadOnly, signal } = options;
  return withCluster(options, async (connect) => {
    if (!isReadOnly && patienceMs === Infinity) return serve(connect, work, signal);
    const { kafka, settings } = await connect();
    return work(deploy(kafka, await (isReadOnly ? look : fitTopics)(kafka, settings, signal)));
  });
}

/** The built-in pipelines and the plug-ins', with the tables that `create-table` has stored. It looks at no other topic. */
export function readPipelines(options: DeploymentOptions): Promise<readonly Pipeline[]> {
  return withCluster(options, async (connect) => (await connect()).settings.pipelines);
}

async function withCluster<T>(options: DeploymentOptions, work: (connect: Connect) => Promise<T>): Promise<T> {
  const { env, log, patienceMs = Infinity, isReadOnly, signal, metrics } = options;
  const given = readSettings(env, await loadPipelines(env));
  const registrySettings = readRegistrySettings(env);
  const patience = new Patience(patienceMs, log);
  const cluster = new Cluster(readKafkaSettings(env), patience, (ms) => metrics?.throttledSeconds.inc(ms / 1000));
  const connect: Connect = async () => {
    cluster.layout = undefined;
    // A table that was replaced has another schema under the same name.
    const kafka = { cluster, registry: new Registry(registrySettings, patience, signal), log };
    if (options.skipsStoredTables) return { kafka, settings: given };
    const topic = new Topology(given).statements;
    const tables = await readStatements(kafka, topic, signal);
    const { pipelines, problems } = withStoredTables(given.pipelines, tables);
    if (!isReadOnly) for (const [name, problem] of problems) log.warn(`The table ${name} is not kept up: ${problem}`);
    return { kafka, settings: settingsWith(given, pipelines), check: statementCheck(kafka, topic, tables, signal) };
  };
  try {
    return await work(connect);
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
  connect: Connect,
  work: (deployment: Deployment) => Promise<T>,
  parent?: AbortSignal,
): Promise<T> {
  for (let refusedAt = 0; ; ) {
    const { kafka, settings, check } = await connect();
    const deployment = deploy(kafka, await fitTopics(kafka, settings, parent), check);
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
function deploy(kafka: Kafka, { inspection, verdict: { topology } }: Fitting, check?: () => Promise<void>): Deployment {
  const { cluster, registry } = kafka;
  const ledger = new Ledger(cluster, registry, topology.ledger);
  ledger.content = inspection.ledger;
  const changelogs = topology.pipelines.flatMap((topics) =>
    [topics, ...topics.stages].map(({ changelog }) => changelog),
  );
  const covered = [...changelogs, ...sharedCompactedTopics(topology)];
  const bookmarks = new Bookmarks(cluster, registry, topology.bookmarks, topology.groupOf('bookmarks'), covered);
  const layout: DeployedLayout = { topics: inspection.topics, ledger, bookmarks, check };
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
