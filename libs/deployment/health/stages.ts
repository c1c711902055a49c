/** The services that a record passes, as their consumer groups show them. */
import type { Roster } from '../../history/catalogue/catalogue-entry.ts';
import { nameOf, partitionsOf, type TopicPartition } from '../../kafka/cluster.ts';
import { groupOffsets, groupSize, type LogBound, logOffsets, type Offsets } from '../../kafka/offsets.ts';
import { STREAM_SERVICES, type Topology } from '../../topology/topology.ts';
import type { Deployment } from '../deployment.ts';

export const OPTIONAL_SINK = 'cassandra-sink';
/** In the order in which a record passes them. */
export const STAGES = [...STREAM_SERVICES, OPTIONAL_SINK] as const;
export type StageName = (typeof STAGES)[number];

export interface StageStatus {
  readonly service: StageName;
  /** Members of its consumer group. */
  readonly replicas: number;
  readonly lag: number;
}

/** `otherInputs` are the topics that the services have announced. */
type Reading = Deployment & { readonly otherInputs?: Roster['inputs'] };

function partitionsReadBy({ topology, otherInputs = [] }: Reading, stage: StageName): TopicPartition[] {
  const service = stage === OPTIONAL_SINK ? 'mysql-sink' : stage;
  const own = topology.inputsOf(service);
  const others = otherInputs.filter((one) => one.service === service && !own.some(({ name }) => name === one.name));
  return [...own, ...others].flatMap(partitionsOf);
}

function groupOf(topology: Topology, service: StageName): string {
  return service === OPTIONAL_SINK ? `${topology.settings.group}-${service}` : topology.groupOf(service);
}

export function inputEnds(deployment: Reading, service: StageName, bound: LogBound): Promise<Offsets> {
  const { cluster } = deployment;
  return cluster.patience.retry(() => logOffsets(cluster, partitionsReadBy(deployment, service), bound));
}

/** How many offsets the service has yet to commit before it has reached `ends`. */
export async function lagBehind(deployment: Reading, service: StageName, ends: Offsets): Promise<number> {
  const { cluster, topology } = deployment;
  const partitions = partitionsReadBy(deployment, service);
  if (partitions.length === 0) return 0;
  const positions = await cluster.patience.retry(() => groupOffsets(cluster, groupOf(topology, service), partitions));
  const names = partitions.map(nameOf);
  const isKnown = (name: string): boolean => (positions.get(name) ?? -1) >= 0;
  // Group offsets expire. What was read and then deleted is no lag.
  const starts = names.every(isKnown) ? positions : await inputEnds(deployment, service, 'start');
  const lagOf = (name: string): number => (ends.get(name) ?? 0) - ((isKnown(name) ? positions : starts).get(name) ?? 0);
  return names.reduce((lag, name) => lag + Math.max(lagOf(name), 0), 0);
}

export function replicasOf({ cluster, topology }: Deployment, service: StageName): Promise<number> {
  return cluster.patience.retry(() => groupSize(cluster, groupOf(topology, service)));
}

export async function readStage(deployment: Deployment, service: StageName): Promise<StageStatus> {
  const lag = await lagBehind(deployment, service, await inputEnds(deployment, service, 'stableEnd'));
  return { service, replicas: await replicasOf(deployment, service), lag };
}
