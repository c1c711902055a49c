import type { Topic } from '../engine/task/task.ts';
import { nameOf, partitionsOf } from '../kafka/cluster.ts';
import { type LogBound, logOffsets } from '../kafka/offsets.ts';
import { PartitionReader } from '../kafka/partition-reader.ts';
import type { KafkaClient } from '../kafka/read-topic.ts';
import { inScope } from '../service/abort.ts';
import type { Row, Table } from '../streams/table.ts';
import type { Topology } from '../topology/topology.ts';
import { type Complain, changeReader } from './change-reader.ts';
import type { LiveOrigin, Replay } from './store.ts';

export function originOf({ feeds }: Topology, { name, id = '', partitions }: Topic): LiveOrigin {
  return { topic: name, id, partitions, deploymentId: feeds.id ?? '' };
}

/** Partitions are read in rising order: when a topic grows, a task moves on to a higher one. */
export async function openReplay(
  { cluster, registry }: KafkaClient,
  table: Table,
  topic: Topic<Row>,
  complain: Complain,
  signal?: AbortSignal,
): Promise<Replay & { readonly records: number }> {
  const sources = partitionsOf(topic);
  const offsetsOf = async (bound: LogBound): Promise<number[]> => {
    const offsets = await cluster.patience.retry(() => logOffsets(cluster, sources, bound), signal);
    return sources.map((source) => offsets.get(nameOf(source)) as number);
  };
  const positions = await offsetsOf('start');
  const replay: Replay & { records: number } = {
    hasLostNothing: positions.every((start) => start === 0),
    isEmpty: (await offsetsOf('stableEnd')).every((end) => end === 0),
    records: 0,
    async catchUp(apply) {
      const ends = await offsetsOf('stableEnd');
      for (const source of sources) {
        const { partition } = source;
        const read = changeReader(table, topic, source, registry, complain);
        await inScope(signal, async (scope) => {
          const reader = new PartitionReader(cluster, source, positions[partition] as number, { signal: scope.signal });
          while ((positions[partition] as number) < (ends[partition] as number)) {
            const chunk = await reader.next();
            const { changes, records } = await read(chunk.records);
            await apply(changes, partition);
            replay.records += records;
            positions[partition] = chunk.nextOffset;
          }
        });
      }
      return [...positions];
    },
  };
  return replay;
}
