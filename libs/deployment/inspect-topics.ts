import { type Cluster, nameOf, partitionsOf, type TopicPartition } from '../kafka/cluster.ts';
import { logOffsets, type Offsets } from '../kafka/offsets.ts';
import { describeSettings } from '../kafka/protocol/admin.ts';
import type { Registry } from '../kafka/registry.ts';
import { existingTopics } from '../kafka/topic-admin.ts';
import { type FoundSettings, maxBytesIn, SETTING_NAMES } from '../kafka/topic-settings.ts';
import { EMPTY_LEDGER, Ledger, type LedgerContent } from '../runtime/ledger.ts';
import type { FoundTopic, Topology } from '../topology/topology.ts';

export interface InspectedTopic extends FoundTopic {
  readonly replicas: number;
  /** Undefined without the right to see them. */
  readonly settings: FoundSettings | undefined;
  /** By partition. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

export interface Inspection {
  /** Those that exist. */
  readonly topics: ReadonlyMap<string, InspectedTopic>;
  readonly ledger: LedgerContent;
}

/** The topics as they are, and what the ledger says they should be. It changes nothing. */
export function inspectTopics(
  { cluster, registry }: { readonly cluster: Cluster; readonly registry: Registry },
  topology: Topology,
  signal?: AbortSignal,
): Promise<Inspection> {
  return cluster.patience.retry(async () => {
    // The ledger first: it is written after the topics are made, so it never names one that is yet to come.
    const hasLedger = (await existingTopics(cluster, [topology.ledger.name])).size > 0;
    const reader = new Ledger(cluster, registry, { ...topology.ledger, partitions: 1 });
    const ledger = hasLedger ? await reader.read('stableEnd', signal) : EMPTY_LEDGER;
    return { ledger, topics: await describeTopics(cluster, topology) };
  }, signal);
}

async function describeTopics(cluster: Cluster, { topics }: Topology): Promise<Map<string, InspectedTopic>> {
  const existing = await existingTopics(
    cluster,
    topics.map(({ name }) => name),
  );
  if (existing.size === 0) return new Map();
  const partitions = (name: string): TopicPartition[] =>
    partitionsOf({ name, partitions: existing.get(name)?.partitionMetadata.length ?? 0 });
  const all = [...existing.keys()].flatMap(partitions);
  const settings = await cluster.callAny((broker) => describeSettings(broker, [...existing.keys()], SETTING_NAMES));
  const [starts, ends] = [await logOffsets(cluster, all, 'start'), await logOffsets(cluster, all, 'end')];
  const listed = (offsets: Offsets, name: string): number[] =>
    partitions(name).map((one) => offsets.get(nameOf(one)) ?? 0);
  return new Map(
    [...existing].map(([name, { id, partitionMetadata }]) => [
      name,
      {
        id,
        partitions: partitionMetadata.length,
        replicas: partitionMetadata[0]?.replicas.length ?? 0,
        settings: settings.get(name),
        maxMessageBytes: maxBytesIn(settings.get(name)),
        starts: listed(starts, name),
        ends: listed(ends, name),
      },
    ]),
  );
}
