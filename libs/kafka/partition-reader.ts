import { inScope } from '../service/abort.ts';
import { OperationError } from '../service/errors.ts';
import { type Cluster, nameOf, type TopicPartition } from './cluster.ts';
import { type LogBound, logOffset } from './offsets.ts';
import { AT } from './protocol/batch-layout.ts';
import {
  CorruptBatchError,
  committedBatches,
  hasGaps,
  offsetAfter,
  RecordCursor,
  splitBatches,
} from './protocol/batch-reader.ts';
import { giveBack } from './protocol/buffer-pool.ts';
import { CODE, hasCode, KafkaError } from './protocol/errors.ts';
import { type Fetched, fetchPartition, NO_EPOCH } from './protocol/fetch.ts';
import { REQUEST_TIMEOUT_MS, type Session } from './protocol/session.ts';

/** The committed records of one fetch; there may be none. They can be read until the next chunk is asked for. */
export interface Chunk {
  readonly records: RecordCursor;
  /** The position after them, past markers and aborted records too. */
  readonly nextOffset: number;
  /** That of the leader who wrote the last batch before `nextOffset`, if known. */
  readonly epoch: number;
  /** Some offsets before `nextOffset` were passed that hold nothing any more. */
  readonly hasGaps: boolean;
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
  /** `Chunk.epoch` of the chunk that ended at the first offset. With it a log that was cut meanwhile is noticed. */
  readonly epoch?: number;
  /** Retention has removed the offsets from `from` up to `to`. Reading goes on there, once this has resolved. */
  onLoss?(from: number, to: number): Promise<void> | void;
  /** The log has lost its end from `to` on, and was read up to `from`. Reading goes back there; without this it fails. */
  onTruncation?(from: number, to: number): Promise<void> | void;
}

export class CutShortError extends OperationError {}

type Fetch = Chunk & { readonly response: Buffer };

/** Between two fetches a reader may learn that its broker no longer leads. */
const DEFAULT_WAIT_MS = 5000;

/** Reads one partition, read_committed, at most one fetch ahead of its user. */
export class PartitionReader {
  readonly #cluster: Cluster;
  readonly #source: TopicPartition;
  readonly #options: ReaderOptions;
  readonly #session: Session;
  #offset: number;
  #epoch: number;
  #current: Fetch | undefined;
  #prefetch: Promise<Fetch> | undefined;

  constructor(cluster: Cluster, source: TopicPartition, offset: number, options: ReaderOptions) {
    this.#cluster = cluster;
    this.#source = source;
    this.#offset = offset;
    this.#epoch = options.epoch ?? NO_EPOCH;
    this.#options = options;
    this.#session = cluster.openSession(options.signal);
  }

  async next(): Promise<Chunk> {
    const chunk = await this.#handOver(this.#prefetch);
    this.#prefetch = chunk.hasMore ? this.#fetchPatiently() : undefined;
    // Its error belongs to the next call, which may never come.
    this.#prefetch?.catch(() => undefined);
    return chunk;
  }

  /** Jumps, and reads nothing ahead; `next` goes on after it. Not for use after `next`. */
  readAt(offset: number, maxBytes: number): Promise<Chunk> {
    this.#offset = offset;
    this.#epoch = NO_EPOCH;
    return this.#handOver(undefined, maxBytes);
  }

  async #handOver(prefetch: Promise<Fetch> | undefined, maxBytes?: number): Promise<Fetch> {
    if (this.#current) giveBack(this.#current.response);
    this.#current = undefined;
    this.#current = await (prefetch ?? this.#fetchPatiently(maxBytes));
    return this.#current;
  }

  #fetchPatiently(maxBytes?: number): Promise<Fetch> {
    const asked = this.#offset;
    return this.#cluster.patience.retry(async () => {
      try {
        return await this.#fetch(asked, maxBytes);
      } catch (error) {
        if (hasCode(error, CODE.OFFSET_OUT_OF_RANGE)) await this.#returnToLog();
        throw error instanceof CorruptBatchError ? new KafkaError(`${nameOf(this.#source)}: ${error.message}`) : error;
      }
    }, this.#options.signal);
  }

  async #fetch(asked: number, maxBytes: number | undefined): Promise<Fetch> {
    const { topic, partition } = this.#source;
    const { maxWaitMs = DEFAULT_WAIT_MS } = this.#options;
    const offset = this.#offset;
    const requestedAt = Date.now();
    const [answer] = await this.#cluster.onLeaders([this.#source], (address) => {
      const options = { ...this.#cluster.leadershipOf(this.#source), lastEpoch: this.#epoch, maxBytes };
      return this.#session.call(
        address,
        (broker) => fetchPartition(broker, topic, partition, offset, maxWaitMs, options),
        maxWaitMs + REQUEST_TIMEOUT_MS,
      );
    });
    const { records, aborted, end, stableEnd, divergence } = answer as Fetched;
    if (divergence) {
      await this.#goBackTo(Math.min(divergence.offset, offset));
      this.#epoch = divergence.epoch;
      throw new KafkaError(`${nameOf(this.#source)} has a new leader, whose log differs from the one that was read`);
    }
    const batches = splitBatches(records);
    const last = batches.at(-1);
    if (last && offsetAfter(last) > offset) {
      this.#offset = offsetAfter(last);
      this.#epoch = last.readInt32BE(AT.leaderEpoch);
    }
    const nextOffset = this.#offset;
    return {
      records: new RecordCursor(committedBatches(batches, aborted), offset),
      nextOffset,
      epoch: this.#epoch,
      hasGaps: offset !== asked || hasGaps(batches, offset),
      hasMore: nextOffset < stableEnd,
      isAtEnd: nextOffset >= end,
      requestedAt,
      response: records,
    };
  }

  async #returnToLog(): Promise<void> {
    const start = await logOffset(this.#cluster, this.#source, 'start');
    if (this.#offset < start) {
      await this.#options.onLoss?.(this.#offset, start);
      this.#offset = start;
    } else {
      const end = await logOffset(this.#cluster, this.#source, 'end');
      // Without an epoch nothing says since when the log differs, so there is no right place to go back to.
      if (this.#offset > end) throw this.#cutShort(end);
    }
    this.#epoch = NO_EPOCH;
  }

  async #goBackTo(offset: number): Promise<void> {
    if (offset === this.#offset) return;
    if (!this.#options.onTruncation) throw this.#cutShort(offset);
    await this.#options.onTruncation(this.#offset, offset);
    this.#offset = offset;
  }

  #cutShort(end: number): CutShortError {
    return new CutShortError(
      `${nameOf(this.#source)} was read up to offset ${this.#offset}, but has lost all from ${end} on: the topic was ` +
        'made again, or a replica that was not in sync became its leader.',
    );
  }
}

/** An offset, or an end of the log as it is now; with `never`, reading goes on for ever. */
export type ReadBound = number | Exclude<LogBound, 'start'> | 'never';

/** Hands over each record from the start of the partition to `bound`. */
export function readPartition(
  cluster: Cluster,
  source: TopicPartition,
  bound: ReadBound,
  visit: (records: RecordCursor) => Promise<void> | void,
  parent?: AbortSignal,
): Promise<void> {
  return inScope(parent, async ({ signal }) => {
    const { start, end } = await rangeOf(cluster, source, bound, signal);
    const reader = new PartitionReader(cluster, source, start, { signal });
    for (let offset = start; offset < end; ) {
      const chunk = await reader.next();
      await visit(chunk.records);
      offset = chunk.nextOffset;
    }
  });
}

export async function rangeOf(
  cluster: Cluster,
  source: TopicPartition,
  bound: ReadBound,
  signal: AbortSignal,
): Promise<{ readonly start: number; readonly end: number }> {
  const offsetOf = (which: LogBound): Promise<number> =>
    cluster.patience.retry(() => logOffset(cluster, source, which), signal);
  const end = typeof bound === 'number' ? bound : bound === 'never' ? Infinity : await offsetOf(bound);
  return { start: end === 0 ? 0 : await offsetOf('start'), end };
}
