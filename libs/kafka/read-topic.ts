import type { RecordBlock } from '../engine/task/record-block.ts';
import { NotLoaded, type SchemaSource, type Topic } from '../engine/task/task.ts';
import { WireDecoder } from '../engine/task/wire-decoder.ts';
import { inScope, together } from '../service/abort.ts';
import { Rejection } from '../streams/rejection.ts';
import { type Cluster, nameOf, partitionsOf, type TopicPartition } from './cluster.ts';
import { type Chunk, PartitionReader, type ReadBound, type ReaderOptions, rangeOf } from './partition-reader.ts';
import type { RecordCursor } from './protocol/batch-reader.ts';
import { MAX_FETCH_BYTES } from './protocol/fetch.ts';

/** A jump reads this much, and twice as much each time that the next record was near. */
const JUMP_BYTES = 8 * 1024;
const NEAR_OFFSETS = 200;

/** Visits every record, loading what a visit finds missing. Returns how many there were. */
export async function visitAll(records: RecordCursor, visit: (record: RecordCursor) => void): Promise<number> {
  let count = 0;
  await whileLoading((isRepeat) => {
    for (let more = isRepeat || records.next(); more; more = records.next()) {
      visit(records);
      count++;
    }
  });
  return count;
}

/** As `visitAll`, a block at a time. A block is visited again from its index, after what it lacked has been loaded. */
export async function visitBlocks(
  records: RecordCursor,
  block: RecordBlock,
  visit: (block: RecordBlock) => void,
): Promise<number> {
  let count = 0;
  await whileLoading((isRepeat) => {
    for (let more = isRepeat || records.fill(block); more; more = records.fill(block)) {
      visit(block);
      count += block.count;
    }
  });
  return count;
}

async function whileLoading(work: (isRepeat: boolean) => void): Promise<void> {
  for (let isRepeat = false; ; isRepeat = true) {
    try {
      return work(isRepeat);
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await error.load();
    }
  }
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

export interface LiveReading extends Pick<ReaderOptions, 'onLoss'> {
  /** May throw `NotLoaded`. */
  visit(record: RecordCursor): void;
  drain?(): Promise<void> | void;
}

/**
 * Reads a partition from its start, but jumps over what its bookmark says is superseded, and over the commit markers
 * between. Returns the offset reached.
 */
export function readLive(
  cluster: Cluster,
  source: TopicPartition,
  bound: ReadBound,
  { visit, drain, onLoss }: LiveReading,
  parent?: AbortSignal,
): Promise<number> {
  return inScope(parent, async ({ signal }) => {
    const { start, end } = await rangeOf(cluster, source, bound, signal);
    if (start > 0) await onLoss?.(0, start);
    const { offsets, through } = (await cluster.layout?.bookmarks.find(source, end, signal)) ?? {
      offsets: [],
      through: 0,
    };
    const live = new Set(offsets);
    const reader = new PartitionReader(cluster, source, start, { signal, onLoss });
    let position = start;
    const take = async ({ records, nextOffset }: Chunk): Promise<void> => {
      await visitAll(records, (record) => (record.offset >= through || live.has(record.offset)) && visit(record));
      await drain?.();
      position = nextOffset;
    };
    let bytes = JUMP_BYTES;
    for (const offset of offsets) {
      if (offset < position) continue;
      bytes = offset - position < NEAR_OFFSETS ? Math.min(bytes * 2, MAX_FETCH_BYTES) : JUMP_BYTES;
      while (position <= offset) await take(await reader.readAt(offset, bytes));
    }
    if (position < through && through < end) await take(await reader.readAt(through, MAX_FETCH_BYTES));
    else position = Math.max(position, through);
    while (position < end) await take(await reader.next());
    return position;
  });
}

/** Reads all partitions side by side, each from its start. The signal ends a reading without a bound, and fails any other. */
export async function readTopic<T>(
  { cluster, registry }: KafkaClient,
  topic: Topic<T>,
  bound: ReadBound,
  visitor: TopicVisitor<T>,
  parent?: AbortSignal,
): Promise<void> {
  const decoder = new WireDecoder(topic.shape, registry);
  const readOne = async (source: TopicPartition, signal: AbortSignal): Promise<void> => {
    const reading = { visit: decodingVisit(source, decoder, visitor), drain: () => visitor.drain?.() };
    await readLive(cluster, source, bound, reading, signal);
  };
  await together(
    parent,
    partitionsOf(topic).map((source) => (signal) => readOne(source, signal)),
  );
  // Or the caller would take a part of the topic for the whole.
  if (bound !== 'never') parent?.throwIfAborted();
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
