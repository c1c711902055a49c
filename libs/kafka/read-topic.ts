import { NotLoaded, type SchemaSource, type Topic } from '../engine/task/task.ts';
import { WireDecoder } from '../engine/task/wire-decoder.ts';
import { together } from '../service/abort.ts';
import { Rejection } from '../streams/rejection.ts';
import { type Cluster, nameOf, partitionsOf, type TopicPartition } from './cluster.ts';
import { type ReadBound, readPartition } from './partition-reader.ts';
import type { RecordCursor } from './protocol/batch-reader.ts';

/** Visits every record, loading what a visit finds missing. Returns how many there were. */
export async function visitAll(records: RecordCursor, visit: (record: RecordCursor) => void): Promise<number> {
  let count = 0;
  const visitUntilBlocked = (hasCurrent: boolean): NotLoaded | undefined => {
    try {
      for (let more = hasCurrent || records.next(); more; more = records.next()) {
        visit(records);
        count++;
      }
      return undefined;
    } catch (error) {
      if (error instanceof NotLoaded) return error;
      throw error;
    }
  };
  for (let missing = visitUntilBlocked(false); missing; missing = visitUntilBlocked(true)) await missing.load();
  return count;
}

export interface TopicVisitor<T> {
  /** `value` is null for a deleted key. */
  visit(value: T | null, key: string | undefined): void;
  /** A message that is not of the topic's schema; the text says where it is, and why. */
  unreadable(problem: string): void;
  /** Awaited after each fetch, so a slow consumer holds the reading back. */
  drain?(): Promise<void> | void;
}

export function decodingVisit<T>(
  source: TopicPartition,
  decoder: WireDecoder<T>,
  visitor: TopicVisitor<T>,
): (record: RecordCursor) => void {
  return (record) => {
    let value: T | null;
    try {
      value = record.start < 0 ? null : decoder.decode(record);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      visitor.unreadable(`${nameOf(source)}@${record.offset} is unreadable and was skipped: ${error.detail}`);
      return;
    }
    visitor.visit(value, record.key());
  };
}

export interface KafkaClient {
  readonly cluster: Cluster;
  readonly registry: SchemaSource;
}

/** Reads all partitions side by side, each from its start. */
export function readTopic<T>(
  { cluster, registry }: KafkaClient,
  topic: Topic<T>,
  bound: ReadBound,
  visitor: TopicVisitor<T>,
  parent?: AbortSignal,
): Promise<void> {
  const decoder = new WireDecoder(topic.shape, registry);
  const readOne = (source: TopicPartition, signal: AbortSignal): Promise<void> => {
    const visit = decodingVisit(source, decoder, visitor);
    const visitChunk = async (records: RecordCursor): Promise<void> => {
      await visitAll(records, visit);
      await visitor.drain?.();
    };
    return readPartition(cluster, source, bound, visitChunk, signal);
  };
  return together(
    parent,
    partitionsOf(topic).map((source) => (signal) => readOne(source, signal)),
  );
}

/** The latest value of each key, in the order in which those were written. */
export async function readLatest<T>(
  kafka: KafkaClient,
  topic: Topic<T>,
  bound: 'end' | 'stableEnd',
  unreadable: (problem: string) => void,
  signal?: AbortSignal,
): Promise<Map<string, T>> {
  const latest = new Map<string, T>();
  const visit = (value: T | null, key = ''): void => {
    latest.delete(key);
    if (value !== null) latest.set(key, value);
  };
  await readTopic(kafka, topic, bound, { visit, unreadable }, signal);
  return latest;
}
