import { byTopic, type Cluster, nameOf, type TopicPartition } from './cluster.ts';

/** By `nameOf` the partition. */
export type Offsets = ReadonlyMap<string, number>;

const QUERIES = {
  start: { isolationLevel: 0, timestamp: -2 },
  /** After every record, also those of open transactions. */
  end: { isolationLevel: 0, timestamp: -1 },
  /** Where the oldest open transaction begins: as far as one can read without waiting. */
  stableEnd: { isolationLevel: 1, timestamp: -1 },
} as const;

export type LogBound = keyof typeof QUERIES;

type Responses = readonly { topic: string; partitions: readonly { partition: number; offset: string }[] }[];

export async function logOffsets(
  cluster: Cluster,
  partitions: readonly TopicPartition[],
  bound: LogBound,
): Promise<Offsets> {
  const { isolationLevel, timestamp } = QUERIES[bound];
  const answers = await cluster.onLeaders(partitions, (address, own) => {
    const topics = byTopic(own, ({ partition }) => ({ partition, timestamp }));
    return cluster.call(address, (broker) => broker.listOffsets({ isolationLevel, topics }));
  });
  return toOffsets(answers.flatMap(({ responses }) => responses));
}

export async function logOffset(cluster: Cluster, partition: TopicPartition, bound: LogBound): Promise<number> {
  return (await logOffsets(cluster, [partition], bound)).get(nameOf(partition)) as number;
}

/** -1 where the group has committed nothing. */
export async function groupOffsets(
  cluster: Cluster,
  groupId: string,
  partitions: readonly TopicPartition[],
): Promise<Offsets> {
  const topics = byTopic(partitions, ({ partition }) => ({ partition }));
  const coordinator = await cluster.coordinatorOf('group', groupId);
  return toOffsets((await cluster.call(coordinator, (broker) => broker.offsetFetch({ groupId, topics }))).responses);
}

export async function groupSize(cluster: Cluster, groupId: string): Promise<number> {
  const coordinator = await cluster.coordinatorOf('group', groupId);
  const { groups } = await cluster.call(coordinator, (broker) => broker.describeGroups({ groupIds: [groupId] }));
  return groups[0]?.members.length ?? 0;
}

function toOffsets(responses: Responses): Offsets {
  return new Map(
    responses.flatMap(({ topic, partitions }) =>
      partitions.map(({ partition, offset }) => [nameOf({ topic, partition }), Number(offset)] as const),
    ),
  );
}
