import { STATE_FORMAT } from '../engine/task/changelog.ts';
import type { Step, Task, TaskSpec } from '../engine/task/task.ts';
import type { Registry } from '../kafka/registry.ts';
import { Transaction } from '../kafka/transaction.ts';
import type { TransactionalWriter } from '../kafka/transactional-writer.ts';
import type { Metrics } from '../service/metrics.ts';
import { type Place, placeChanges } from './input-place.ts';
import type { Pace } from './pace.ts';
import type { StateSize } from './task-metrics.ts';
import type { WorkContext } from './worker.ts';

export interface CommitterParts {
  readonly spec: TaskSpec;
  readonly task: Task;
  readonly context: WorkContext;
  readonly writer: TransactionalWriter;
  readonly registry: Registry;
  readonly metrics: Metrics;
  readonly stateSize: StateSize;
  readonly pace: Pace;
}

/** Makes a task's steps durable: its outputs, its state and its place in the input appear together, or not at all. */
export class StepCommitter {
  /** All before it has had all its effects. */
  reached: number | undefined;
  readonly #parts: CommitterParts;
  #storedOffset: number | undefined;

  constructor(parts: CommitterParts) {
    this.#parts = parts;
  }

  /**
   * Commits what the task has done with the records before `place`. Resolves when the task may process again, and
   * `done` when the commit is durable; await that before the next call.
   */
  async commit(place: Place, recordsIn: number): Promise<{ readonly done: Promise<void> }> {
    const { task, context } = this.#parts;

    // 1. Let the task look up what it must know after its last record.
    await task.beforeFlush?.();

    for (;;) {
      // 2. Take the step: outputs, and changes of state.
      const step = task.flush();

      // 3. Put them into one transaction, with the place.
      const transaction = this.#encode(step, place);

      // 4. Commit it. If that fails the task is thrown away, and restored from whatever did get committed.
      const written = this.#write(transaction, step, step.hasMore ? 0 : recordsIn);

      // 5. Only then say that the place is reached, and only if the task has kept no work back.
      if (!step.hasMore) return { done: written.then(() => this.#report(place)) };
      await written;
      if (context.signal.aborted) return { done: written };
    }
  }

  /** Empty if nothing has happened. */
  #encode({ outputs, changes }: Step, place: Place): Transaction {
    const { spec, context, registry, stateSize } = this.#parts;
    const transaction = new Transaction();
    if (place.offset === this.#storedOffset && outputs.length === 0 && changes.size === 0) return transaction;
    for (const output of outputs) transaction.add(output, registry);
    for (const [key, state] of [...changes, ...placeChanges(spec.input, place, this.#storedOffset === undefined)]) {
      const value = state && { format: STATE_FORMAT, state };
      transaction.add({ topic: spec.changelog, partition: context.source.partition, key, value }, registry);
      stateSize.set(key, state);
    }
    this.#storedOffset = place.offset;
    return transaction;
  }

  async #write({ writes }: Transaction, { late, oddValues, rejected }: Step, recordsIn: number): Promise<void> {
    if (writes.length === 0) return;
    const { spec, writer, metrics, pace } = this.#parts;
    const { input, pipeline } = spec;
    const counts = writes.map(({ topic, count }) => ({ topic, count }));
    const startedAt = performance.now();
    await writer.commit({ writes }).catch((error: unknown) => {
      pace.failed(performance.now() - startedAt);
      metrics.aborted.inc({ topic: input.name });
      throw error;
    });
    const durationMs = performance.now() - startedAt;
    pace.committed(durationMs);
    metrics.commitSeconds.observe({ topic: input.name }, durationMs / 1000);
    metrics.recordsIn.inc({ topic: input.name }, recordsIn);
    metrics.late.inc({ pipeline }, late);
    if (oddValues > 0) metrics.oddValues.inc({ pipeline }, oddValues);
    for (const { topic, count } of counts) metrics.recordsOut.inc({ topic }, count);
    for (const [reason, count] of rejected) metrics.rejected.inc({ pipeline, reason }, count);
  }

  #report({ offset }: Place): void {
    this.reached = offset;
    this.#parts.context.reportPosition(offset);
  }
}
