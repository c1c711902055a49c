import type { Cluster } from '../kafka/cluster.ts';
import { alterSettings } from '../kafka/protocol/admin.ts';
import { KafkaRefusal } from '../kafka/protocol/errors.ts';
import type { Registry } from '../kafka/registry.ts';
import { administer, ensureTopics, growTopic } from '../kafka/topic-admin.ts';
import type { Mend } from '../kafka/topic-settings.ts';
import { Ledger } from '../runtime/ledger.ts';
import { OperationError, UsageError } from '../service/errors.ts';
import { pause } from '../service/patience.ts';
import { tablesOf } from '../streams/detector.ts';
import type { Settings } from '../topology/settings.ts';
import { Topology } from '../topology/topology.ts';
import { type Inspection, inspectTopics } from './inspect-topics.ts';
import { judgeTopics, mendFaultOf, type TopicFault, type Verdict } from './judge-topics.ts';

/** Brokers learn of a change to a topic a moment apart. */
const SETTLING_MS = 500;
const MAX_MEND_ROUNDS = 10;

interface Kafka {
  readonly cluster: Cluster;
  readonly registry: Registry;
}

export interface Fitting {
  readonly inspection: Inspection;
  readonly verdict: Verdict;
}

export function refuse(faults: readonly TopicFault[]): OperationError {
  const [{ cause, cure }, ...more] = faults as [TopicFault, ...TopicFault[]];
  const others = [...new Set(more.map(({ topic }) => topic))];
  return new OperationError(`${cause} ${cure}${others.length > 0 ? ` Also refused: ${others.join(', ')}.` : ''}`);
}

/** Makes, grows, mends and adopts topics until all fit, or refuses. Several processes may do so at once. */
export async function fitTopics(kafka: Kafka, settings: Settings, signal?: AbortSignal): Promise<Fitting> {
  const { cluster } = kafka;
  const declared = new Topology(settings);
  const mendRounds = new Map<string, number>();
  let hasDoubted = false;
  for (;;) {
    const inspection = await inspectTopics(kafka, declared, signal);
    const verdict = judgeTopics(settings, inspection);
    const { refusals, missing, tooSmall, adoptions } = verdict;
    const mends = verdict.mends.filter((mend) => mend.harm || !mendRounds.has(JSON.stringify(mend)));
    if (refusals.length > 0) {
      if (hasDoubted) throw refuse(refusals);
      hasDoubted = true;
      await pause(SETTLING_MS, signal);
      continue;
    }
    checkPartitionsSetting(verdict.wanted, inspection);
    if (missing.length > 0) await ensureTopics(cluster, missing, settings.replicas, signal);
    else if (tooSmall.length > 0)
      for (const { name, partitions } of tooSmall) await growTopic(cluster, name, partitions, signal);
    else if (mends.length > 0) await mendAll(cluster, mends, mendRounds, signal);
    else if (adoptions.size > 0) await adopt(kafka, { inspection, verdict }, signal);
    else return { inspection, verdict };
  }
}

function checkPartitionsSetting({ settings, pipelines }: Topology, { topics }: Inspection): void {
  const asked = settings.partitions;
  for (const { events, stages } of pipelines) {
    const tasks = stages[0]?.input ?? events;
    if (asked === undefined || !topics.has(tasks.name) || (asked >= tasks.partitions && asked <= events.partitions))
      continue;
    throw new UsageError(
      `The topic ${tasks.name} has ${tasks.partitions} partitions where ${asked} are needed, and state cannot move ` +
        'between partitions. Go on with the count that the topics were made with, or start afresh: ' +
        `\`taxiway reset --partitions ${asked}\`, then send the input again.`,
    );
  }
}

async function mendAll(
  cluster: Cluster,
  mends: readonly Mend[],
  rounds: Map<string, number>,
  signal?: AbortSignal,
): Promise<void> {
  const { patience } = cluster;
  let refusedWish: string | undefined;
  for (const mend of mends) {
    const { topic, settings, harm } = mend;
    const round = rounds.get(JSON.stringify(mend)) ?? 0;
    rounds.set(JSON.stringify(mend), round + 1);
    if (round === MAX_MEND_ROUNDS) throw refuse([mendFaultOf(mend, 'the change does not last')]);
    try {
      await patience.retry(() => administer(cluster, (broker) => alterSettings(broker, topic, settings)), signal);
      if (harm && round === 0) patience.log.warn(`The topic ${topic} ${harm}; that is now mended.`);
    } catch (error) {
      if (!(error instanceof KafkaRefusal)) throw error;
      if (harm) throw refuse([mendFaultOf(mend, error.message)]);
      refusedWish ??= error.message;
    }
  }
  if (refusedWish) patience.log.warn(`${refusedWish}. Taxiway works without that change; see docs/topics.md.`);
  await pause(SETTLING_MS / 2, signal);
}

async function adopt(
  { cluster, registry }: Kafka,
  { inspection, verdict }: Fitting,
  signal?: AbortSignal,
): Promise<void> {
  const { adoptions, losses, topology } = verdict;
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  await new Ledger(cluster, registry, topology.ledger).change(({ topics }) => {
    const isOutdated = [...adoptions.keys()].some(
      (name) => !same(topics.get(name), inspection.ledger.topics.get(name)),
    );
    if (isOutdated) return {};
    const at = Date.now();
    const faults = new Map(losses.map(({ kind, topic, cause }) => [`${kind}/${topic}`, { kind, topic, cause, at }]));
    return { topics: adoptions, faults };
  }, signal);
  for (const { cause } of losses) cluster.patience.log.warn(cause);
  for (const warning of weaknessesOf({ inspection, verdict })) cluster.patience.log.warn(warning);
}

/** Said once, when a topic is adopted: none of these makes a result wrong by itself. */
function weaknessesOf({ inspection: { topics }, verdict: { adoptions, topology } }: Fitting): string[] {
  const usual = topics.get(topology.ledger.name)?.replicas ?? 1;
  const adopted = [...topics].filter(([name]) => adoptions.has(name));
  const listed = (names: readonly string[], text: string): string[] =>
    names.length > 0 ? [`${names.join(', ')}: ${text}`] : [];
  const fragile = adopted.filter(([, { replicas, settings }]) => {
    return replicas < usual || Number(settings?.get('min.insync.replicas')?.value ?? replicas) < replicas - 1;
  });
  const shared = topology.pipelines.flatMap(({ pipeline, stages }) =>
    pipeline.jobs
      .flatMap(tablesOf)
      .map((table) => topology.resultsOf(table))
      .filter(({ name, partitions }) => adoptions.has(name) && partitions < (stages[0]?.input.partitions ?? 0)),
  );
  return [
    ...listed(
      fragile.map(([name]) => name),
      `fewer than ${usual} replicas, or too few that must be in sync; the loss of one broker can lose records.`,
    ),
    ...listed(
      shared.map(({ name }) => name),
      'fewer partitions than writers, so stock kafkajs may show aborted records there; `taxiway reset` makes them anew.',
    ),
    ...(adopted.some(([, { settings }]) => !settings)
      ? ['Without the right DescribeConfigs, the settings of the topics are not checked.']
      : []),
  ];
}
