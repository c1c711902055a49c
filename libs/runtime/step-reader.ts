import { RecordBlock } from '../engine/task/record-block.ts';
import type { Task } from '../engine/task/task.ts';
import type { Chunk, PartitionReader } from '../kafka/partition-reader.ts';
import { visitAll, visitBlocks } from '../kafka/read-topic.ts';
import { pause } from '../service/patience.ts';
import type { Pace } from './pace.ts';

/** A task that wants a longer step gets one of at most this long, for as long as its input does not pause. */
const LONG_STEP_MS = 1000;
const PAUSE_SHARE = 0.4;
/** A request costs the broker as much as a megabyte does, so records are left to gather for this long. */
const GATHER_MS = 150;
const OWN_WORK_WAIT_MS = { ready: 0, waiting: 50 };

export interface StepInput {
  readonly startedAt: number;
  readonly records: number;
  /** Undefined if nothing came in time. */
  readonly last: Omit<Chunk, 'records'> | undefined;
}

/** Hands a task the records of one step after another, and decides where each step ends. */
export class StepReader {
  readonly #task: Task;
  readonly #reader: Pick<PartitionReader, 'next'>;
  readonly #pace: Pace;
  readonly #block = new RecordBlock();
  /** A fetch that the last step gave up waiting for. */
  #upcoming: Promise<Chunk> | undefined;

  constructor(task: Task, reader: Pick<PartitionReader, 'next'>, pace: Pace) {
    this.#task = task;
    this.#reader = reader;
    this.#pace = pace;
  }

  async processStep(): Promise<StepInput> {
    const { ownWork = 'idle' } = this.#task;
    let last = await (ownWork === 'idle' ? this.#next() : this.#nextWithin(OWN_WORK_WAIT_MS[ownWork], true));
    const startedAt = Date.now();
    if (!last) return { startedAt, records: 0, last };
    let records = await this.#process(last);
    for (let fetches = 1; ; fetches++) {
      const { longestStepMs = LONG_STEP_MS } = this.#task;
      const leftMs = startedAt + longestStepMs - Date.now();
      const isLong = leftMs > 0 && ownWork !== 'ready' && this.#pace.isFull && this.#task.wantsLongerStep?.();
      let chunk: Chunk | undefined;
      if (last.hasMore && (isLong || fetches < this.#pace.fetchesPerStep)) chunk = await this.#next();
      else if (isLong)
        chunk = await pause(GATHER_MS).then(() => this.#nextWithin(Math.min(leftMs, PAUSE_SHARE * longestStepMs)));
      if (!chunk) return { startedAt, records, last };
      last = chunk;
      records += await this.#process(chunk);
    }
  }

  #process({ records }: Chunk): Promise<number> {
    const task = this.#task;
    return task.processBlock
      ? visitBlocks(records, this.#block, (block) => task.processBlock?.(block))
      : visitAll(records, (record) => task.process(record));
  }

  #next(): Promise<Chunk> {
    const chunk = this.#upcoming ?? this.#reader.next();
    this.#upcoming = undefined;
    return chunk;
  }

  /** Unless it `mayFail`, a failure is kept for the next step, so that what this one has done is committed. */
  #nextWithin(waitMs: number, mayFail = false): Promise<Chunk | undefined> {
    const upcoming = this.#next();
    return new Promise((resolve, reject) => {
      let isLate = false;
      const giveUp = (): void => {
        if (!isLate) this.#upcoming = upcoming;
        isLate = true;
        resolve(undefined);
      };
      const timer = setTimeout(giveUp, waitMs);
      upcoming.then(resolve, mayFail ? reject : giveUp).finally(() => clearTimeout(timer));
    });
  }
}
