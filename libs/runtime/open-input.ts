import { type Cluster, nameOf, type TopicPartition } from '../kafka/cluster.ts';
import { logOffset } from '../kafka/offsets.ts';
import { PartitionReader, type ReaderOptions } from '../kafka/partition-reader.ts';
import type { ServiceContext } from '../service/run-service.ts';
import { deployedLayoutOf } from './deployed-layout.ts';

export function lossCause(source: TopicPartition, from: number, to: number): string {
  return (
    `Offsets ${from} to ${to - 1} of ${nameOf(source)} were removed before they were read, so the results lack them. ` +
    'If retention did that, raise retention.ms of the topic.'
  );
}

/** A reader from the stored position, or else from the start. What it finds lost is in the ledger before it reads on. */
export async function openInput(
  cluster: Cluster,
  source: TopicPartition,
  stored: number | undefined,
  { log, metrics }: ServiceContext,
  options: ReaderOptions,
): Promise<{ readonly reader: PartitionReader; readonly position: number }> {
  const partition = nameOf(source);
  const ledger = deployedLayoutOf(cluster)?.ledger;
  const firstOffset = (): number => ledger?.content.topics.get(source.topic)?.firstOffsets[source.partition] ?? 0;
  const lost = metrics.lostOffsets.labels({ topic: source.topic });
  // A series that is born above zero shows no increase, and would raise no alert.
  lost.inc(0);
  const report = async (from: number, to: number, cause: string): Promise<void> => {
    await ledger?.recordFault('lost-input', source.topic, partition, cause, options.signal);
    lost.inc(Math.abs(to - from));
    log.error({ partition, from, to }, `DATA LOST: ${cause}`);
  };
  const onLoss = async (from: number, to: number): Promise<void> => {
    const first = Math.max(from, firstOffset());
    if (first < to) await report(first, to, lossCause(source, first, to));
  };
  const onTruncation = (from: number, to: number): Promise<void> =>
    report(
      from,
      to,
      `${partition} lost offsets ${to} to ${from - 1} after they were read, as a replica that was not in sync became ` +
        'its leader. Records that were still unread may have gone with them.',
    );
  const position = stored ?? (ledger ? firstOffset() : await logOffset(cluster, source, 'start'));
  return { reader: new PartitionReader(cluster, source, position, { onLoss, onTruncation, ...options }), position };
}
