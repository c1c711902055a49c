/** Plain CSV lines on a reference topic, as Flink jobs' producers send the taxi zones. */
import { nameOf } from '../kafka/cluster.ts';
import { readPartition } from '../kafka/partition-reader.ts';
import type { RecordCursor } from '../kafka/protocol/batch-reader.ts';
import { ReferenceLines } from '../topology/reference-lines.ts';
import type { Deployment } from './deployment.ts';
import { readReferenceLog } from './read-reference-log.ts';
import { sendReferences } from './write-marks.ts';

type Follower = (signal: AbortSignal) => Promise<void>;

/** One for each reference topic that takes lines. It turns them into versions, so that a replay sees the same. */
export function lineFollowers(deployment: Deployment): Follower[] {
  const { cluster, topology, log } = deployment;
  return topology.settings.pipelines.flatMap((pipeline): Follower[] => {
    const table = pipeline.source.references?.find(({ parseLine }) => parseLine);
    const { reference } = topology.topicsOf(pipeline);
    if (!table || !reference) return [];
    const source = { topic: reference.name, partition: 0 };
    const follow: Follower = (signal) => {
      const lines = new ReferenceLines(table);
      const visit = async (records: RecordCursor): Promise<void> => {
        const before = lines.lastOffset;
        while (records.next()) {
          const { data, start, end, offset } = records;
          const fault = start < 0 ? undefined : lines.add(data.subarray(start, end), offset);
          if (fault)
            log.warn(`${nameOf(source)}@${offset} is no row of ${table.name} and was skipped: ${fault.detail}`);
        }
        if (lines.lastOffset === before) return;
        // Looking first spares a restart from fencing a sender. Only the second look, behind the fence, is binding.
        if (lines.versionsFor(await readReferenceLog(deployment, pipeline, signal)).length === 0) return;
        await sendReferences(deployment, pipeline, (stored) => lines.versionsFor(stored));
      };
      return readPartition(cluster, source, 'never', visit, signal);
    };
    return [follow];
  });
}
