/** The tables that `create-table` has stored in Kafka. */
import type { Topic } from '../engine/task/task.ts';
import { type Cluster, LayoutChangedError } from '../kafka/cluster.ts';
import { logOffset } from '../kafka/offsets.ts';
import { readLatest } from '../kafka/read-topic.ts';
import type { Registry } from '../kafka/registry.ts';
import { existingTopics } from '../kafka/topic-admin.ts';
import { OperationError } from '../service/errors.ts';
import { newestSerial } from '../sql/stored-tables.ts';
import type { StoredTable } from '../topology/stored-table.ts';

interface Kafka {
  readonly cluster: Cluster;
  readonly registry: Registry;
}

/** None if the topic is yet to be made. */
export async function readStatements(
  kafka: Kafka,
  topic: Topic<StoredTable>,
  signal?: AbortSignal,
): Promise<StoredTable[]> {
  const { cluster } = kafka;
  const found = await cluster.patience.retry(() => existingTopics(cluster, [topic.name]), signal);
  if (found.size === 0) return [];
  // To go on without one would be to take its table for dropped.
  const unreadable = (problem: string): never => {
    throw new OperationError(`${problem}. Is this the registry that it was written with?`);
  };
  return [...(await readLatest(kafka, { ...topic, partitions: 1 }, 'end', unreadable, signal)).values()];
}

/** The check throws once the tables are no longer those that are `known`. While nothing is written, it reads nothing. */
export function statementCheck(
  kafka: Kafka,
  topic: Topic<StoredTable>,
  known: readonly StoredTable[],
  signal?: AbortSignal,
): () => Promise<void> {
  let sameThrough = 0;
  return async () => {
    const end = await logOffset(kafka.cluster, { topic: topic.name, partition: 0 }, 'end');
    if (end === sameThrough) return;
    if (newestSerial(await readStatements(kafka, topic, signal)) !== newestSerial(known)) {
      throw new LayoutChangedError('A table was created or dropped.');
    }
    sameThrough = end;
  };
}
