import type { SetAside } from '../../engine/task/set-aside.ts';
import { WireDecoder } from '../../engine/task/wire-decoder.ts';
import { partitionsOf, type TopicPartition } from '../../kafka/cluster.ts';
import { PartitionReader, rangeOf } from '../../kafka/partition-reader.ts';
import { decodingVisit, visitAll } from '../../kafka/read-topic.ts';
import { together } from '../../service/abort.ts';
import { jobsOf } from '../../topology/schema.ts';
import type { Deployment } from '../deployment.ts';

/** Of each partition. The topic may be huge, and the feeds have only just been processed. */
const LATEST_OFFSETS = 1000;

/** Warnings about what jobs refused of these feeds, such as a sum that is too large. Enrichment's counts lack those. */
export async function jobRejections(deployment: Deployment, feeds: readonly string[]): Promise<string[]> {
  const { cluster, registry, topology } = deployment;
  const jobs = jobsOf(topology.settings.pipelines).map(({ name }) => name);
  const warnings = new Set<string>();
  const visit = (record: SetAside | null): void => {
    const job = record && feeds.includes(record.feed) && jobs.find((name) => record.origin.startsWith(`${name}: `));
    if (!job) return;
    warnings.add(
      `The job ${job} rejected part of feed ${record.feed} as ${record.reason}; \`taxiway rejected\` says what.`,
    );
  };
  const decoder = new WireDecoder(topology.rejected.shape, registry);
  const readTail = async (source: TopicPartition, signal: AbortSignal): Promise<void> => {
    const { start, end } = await rangeOf(cluster, source, 'stableEnd', signal);
    let offset = Math.max(start, end - LATEST_OFFSETS);
    const reader = new PartitionReader(cluster, source, offset, { signal });
    while (offset < end) {
      const chunk = await reader.next();
      await visitAll(chunk.records, decodingVisit(source, decoder, { visit, unreadable: () => undefined }));
      offset = chunk.nextOffset;
    }
  };
  const sources = feeds.length > 0 ? partitionsOf(topology.rejected) : [];
  await together(
    undefined,
    sources.map((source) => (signal) => readTail(source, signal)),
  );
  return [...warnings];
}
