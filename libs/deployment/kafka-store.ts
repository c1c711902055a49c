import type { Topic } from '../engine/task/task.ts';
import { WireDecoder } from '../engine/task/wire-decoder.ts';
import type { Draft, Store } from '../history/store.ts';
import { partitionsOf } from '../kafka/cluster.ts';
import { type LogBound, logOffset, logOffsets } from '../kafka/offsets.ts';
import { PartitionReader } from '../kafka/partition-reader.ts';
import { deleteRecords } from '../kafka/protocol/admin.ts';
import { visitAll } from '../kafka/read-topic.ts';
import { TopicMirror } from '../kafka/topic-mirror.ts';
import { Transaction } from '../kafka/transaction.ts';
import { inScope } from '../service/abort.ts';
import { type Deployment, latestOf } from './deployment.ts';
import { readReferenceLog } from './read-reference-log.ts';
import { asSoleWriter } from './sole-writer.ts';
import { sendReferences } from './write-marks.ts';

/** `stop` ends whatever it is doing. */
export function kafkaStore(deployment: Deployment, stop?: AbortSignal): Store {
  const { cluster, registry, topology } = deployment;
  const offsetOf = (topic: string, bound: LogBound): Promise<number> =>
    cluster.patience.retry(() => logOffset(cluster, { topic, partition: 0 }, bound), stop);
  // These two are looked at again and again.
  const mirrors = new Map<Topic, TopicMirror<unknown>>(
    [topology.catalogue, topology.feeds].map((topic: Topic) => [
      topic,
      new TopicMirror(deployment, topic, (problem) => deployment.log.warn(problem)),
    ]),
  );
  const draftOf = (commit: (transaction: Transaction) => Promise<void>): Draft => {
    const transaction = new Transaction();
    return {
      to({ name }, partition) {
        const [write, header] = [transaction.to(name, partition), registry.headerOf(name)];
        return (data, start, end, view) => write.append(null, header, data, start, end, view);
      },
      add: (output) => transaction.add(output, registry),
      commit: () => commit(transaction),
    };
  };
  return {
    topology,
    latest<T>(topic: Topic<T>, bound: 'end' | 'stableEnd') {
      const mirror = topic.partitions > 0 ? (mirrors.get(topic) as TopicMirror<T> | undefined) : undefined;
      return mirror?.look(bound, stop) ?? latestOf(deployment, topic, bound, stop);
    },
    async hasRecords(topic) {
      const ends = await cluster.patience.retry(() => logOffsets(cluster, partitionsOf(topic), 'end'), stop);
      return [...ends.values()].some((end) => end > 0);
    },
    trim: async ({ name }, before) => {
      const source = { topic: name, partition: 0 };
      // It only saves room, and is tried again later.
      await cluster
        .onLeaders([source], (address) => cluster.call(address, (broker) => deleteRecords(broker, name, 0, before)))
        .catch((error: Error) => deployment.log.warn(`Cannot delete the old records of ${name}: ${error.message}`));
    },
    // One that an upgrade has yet to make reads as empty.
    endOf: async ({ name, partitions }) => (partitions > 0 ? offsetOf(name, 'end') : 0),
    scan: (topic, from, visit) =>
      inScope(stop, async ({ signal }) => {
        const end = await offsetOf(topic.name, 'end');
        const decoder = new WireDecoder(topic.shape, registry);
        const reader = new PartitionReader(cluster, { topic: topic.name, partition: 0 }, from, { signal });
        for (let offset = from, goesOn = true; goesOn && offset < end; ) {
          const { records, nextOffset } = await reader.next();
          await visitAll(records, (record) => {
            goesOn &&= visit(
              record.key() ?? '',
              () => (record.start < 0 ? null : decoder.decode(record)),
              record.offset,
            );
          });
          offset = nextOffset;
        }
      }),
    asWriter: (id, topics, work) =>
      asSoleWriter(deployment, { id, topics, stop }, (commit) => work(() => draftOf(commit))),
    references: (pipeline) => readReferenceLog(deployment, pipeline, stop),
    sendReferences: (pipeline, versions) => sendReferences(deployment, pipeline, versions),
  };
}
