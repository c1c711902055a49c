import type { ServiceContext } from '../../service/run-service.ts';
import { type Cluster, nameOf, type TopicPartition } from '../cluster.ts';
import { logOffset } from '../offsets.ts';
import { PartitionReader, type ReaderOptions } from '../partition-reader.ts';

/** A reader from the stored position, or else from the start, that is loud about anything lost to retention. */
export async function openInput(
  cluster: Cluster,
  source: TopicPartition,
  stored: number | undefined,
  { log, metrics }: ServiceContext,
  options: ReaderOptions,
): Promise<{ readonly reader: PartitionReader; readonly position: number }> {
  const partition = nameOf(source);
  const lost = metrics.lostOffsets.labels({ topic: source.topic });
  // A series that is born above zero shows no increase, and would raise no alert.
  lost.inc(0);
  const onLoss = (from: number, to: number): void => {
    lost.inc(to - from);
    log.error(
      { partition, from, to },
      'DATA LOST: retention removed these offsets before they were read, so the results lack them. ' +
        'Raise retention.ms of the topic; to mend the results, reset and send the input again',
    );
  };
  const position = stored ?? (await logOffset(cluster, source, 'start'));
  if (stored === undefined && position > 0)
    log.warn({ partition, position }, 'earlier offsets were gone before the first read');
  return { reader: new PartitionReader(cluster, source, position, { ...options, onLoss }), position };
}
