import { WireDecoder } from '../engine/task/wire-decoder.ts';
import type { Draft, Store } from '../history/store.ts';
import { type LogBound, logOffset } from '../kafka/offsets.ts';
import { PartitionReader } from '../kafka/partition-reader.ts';
import { visitAll } from '../kafka/read-topic.ts';
import { Transaction } from '../kafka/transaction.ts';
import { inScope } from '../service/abort.ts';
import { type Deployment, latestOf } from './deployment.ts';
import { readReferenceLog } from './read-reference-log.ts';
import { asSoleWriter } from './sole-writer.ts';
import { sendReferences } from './write-marks.ts';

export function kafkaStore(deployment: Deployment): Store {
  const { cluster, registry, topology } = deployment;
  const offsetOf = (topic: string, bound: LogBound): Promise<number> =>
    cluster.patience.retry(() => logOffset(cluster, { topic, partition: 0 }, bound));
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
    latest: (topic, bound) => latestOf(deployment, topic, bound),
    endOf: ({ name }) => offsetOf(name, 'end'),
    scan: (topic, from, visit) =>
      inScope(undefined, async ({ signal }) => {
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
    asWriter: (id, topics, work) => asSoleWriter(deployment, { id, topics }, (commit) => work(() => draftOf(commit))),
    references: (pipeline) => readReferenceLog(deployment, pipeline),
    sendReferences: (pipeline, versions) => sendReferences(deployment, pipeline, versions),
  };
}
