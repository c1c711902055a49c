import { inScope } from '../service/abort.ts';
import { OperationError } from '../service/errors.ts';
import { type Cluster, nameOf, type TopicPartition } from './cluster.ts';
import { type LogBound, logOffset } from './offsets.ts';
import {
  CorruptBatchError,
  committedBatches,
  offsetAfter,
  RecordCursor,
  splitBatches,
} from './protocol/batch-reader.ts';
import { giveBack } from './protocol/buffer-pool.ts';
import { CODE, hasCode, KafkaError } from './protocol/errors.ts';
import { fetchPartition } from './protocol/fetch.ts';
import { REQUEST_TIMEOUT_MS, type Session } from './protocol/session.ts';

/** The committed records of one fetch; there may be none. They can be read until the next chunk is asked for. */
export interface Chunk {
  readonly records: RecordCursor;
  /** The position after them, past markers and aborted records too. */
  readonly nextOffset: number;
  /** More can be read at once. */
  readonly hasMore: boolean;
  /** Nothing follows, not even in an open transaction. */
  readonly isAtEnd: boolean;
  readonly requestedAt: number;
}

export interface ReaderOptions {
  /** Ends the reader, and its connection. */
  readonly signal: AbortSignal;
  /** How long a fetch waits when there is nothing to read. A record ends the wait at once. */
  readonly maxWaitMs?: number;
  /** Retention has removed the offsets from `from` up to `to`, and reading goes on there. */
  onLoss?(from: number, to: number): void;
}

type Fetch = Chunk & { readonly response: Buffer };

const DEFAULT_WAIT_MS = 20_000;

/** Reads one partition, read_committed, at most one fetch ahead of its user. */
export class PartitionReader {
  readonly #cluster: Cluster;
  readonly #source: TopicPartition;
  readonly #options: ReaderOptions;
  readonly #session: Session;
  #offset: number;
  #current: Fetch | undefined;
  #prefetch: Promise<Fetch> | undefined;

  constructor(cluster: Cluster, source: TopicPartition, offset: number, options: ReaderOptions) {
    this.#cluster = cluster;
    this.#source = source;
    this.#offset = offset;
    this.#options = options;
    this.#session = cluster.openSession(options.signal);
  }

  async next(): Promise<Chunk> {
    if (this.#current) giveBack(this.#current.response);
    this.#current = undefined;
    const chunk = await (this.#prefetch ?? this.#fetchPatiently());
    this.#current = chunk;
    this.#prefetch = chunk.hasMore ? this.#fetchPatiently() : undefined;
    // Its error belongs to the next call, which may never come.
    this.#prefetch?.catch(() => undefined);
    return chunk;
  }

  #fetchPatiently(): Promise<Fetch> {
    return this.#cluster.patience.retry(async () => {
      try {
        return await this.#fetch();
      } catch (error) {
        if (hasCode(error, CODE.OFFSET_OUT_OF_RANGE)) await this.#recover();
        throw error instanceof CorruptBatchError ? new KafkaError(`${nameOf(this.#source)}: ${error.message}`) : error;
      }
    }, this.#options.signal);
  }

  async #fetch(): Promise<Fetch> {
    const { topic, partition } = this.#source;
    const { maxWaitMs = DEFAULT_WAIT_MS } = this.#options;
    const offset = this.#offset;
    const requestedAt = Date.now();
    const answers = await this.#cluster.onLeaders([this.#source], (address) =>
      this.#session.call(
        address,
        (broker) => fetchPartition(broker, topic, partition, offset, maxWaitMs),
        maxWaitMs + REQUEST_TIMEOUT_MS,
      ),
    );
    const { records, aborted, end, stableEnd } = answers[0] as (typeof answers)[number];
    const batches = splitBatches(records);
    const last = batches.at(-1);
    const nextOffset = last ? Math.max(offset, offsetAfter(last)) : offset;
    this.#offset = nextOffset;
    return {
      records: new RecordCursor(committedBatches(batches, aborted), offset),
      nextOffset,
      hasMore: nextOffset < stableEnd,
      isAtEnd: nextOffset >= end,
      requestedAt,
      response: records,
    };
  }

  async #recover(): Promise<void> {
    const start = await logOffset(this.#cluster, this.#source, 'start');
    if (this.#offset < start) {
      this.#options.onLoss?.(this.#offset, start);
      this.#offset = start;
      return;
    }
    const end = await logOffset(this.#cluster, this.#source, 'end');
    if (this.#offset <= end) return;
    throw new OperationError(
      `${nameOf(this.#source)} ends at ${end}, but was read up to ${this.#offset}: the topic was deleted or cut short. ` +
        'Stop the services, run `taxiway reset` and send the input again.',
    );
  }
}

export type ReadBound = Exclude<LogBound, 'start'> | 'never';

/** Hands over each record from the start of the partition to `bound`, as that is now; with `never`, for ever. */
export function readPartition(
  cluster: Cluster,
  source: TopicPartition,
  bound: ReadBound,
  visit: (records: RecordCursor) => Promise<void> | void,
  parent?: AbortSignal,
): Promise<void> {
  return inScope(parent, async ({ signal }) => {
    const offsetOf = (which: LogBound): Promise<number> =>
      cluster.patience.retry(() => logOffset(cluster, source, which), signal);
    const end = bound === 'never' ? Infinity : await offsetOf(bound);
    let offset = end === 0 ? 0 : await offsetOf('start');
    const reader = new PartitionReader(cluster, source, offset, { signal });
    while (offset < end) {
      const chunk = await reader.next();
      await visit(chunk.records);
      offset = chunk.nextOffset;
    }
  });
}
