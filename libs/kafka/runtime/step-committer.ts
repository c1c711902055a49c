import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { STATE_FORMAT } from '../../engine/task/changelog.ts';
import type { Step, TaskSpec } from '../../engine/task/task.ts';
import type { Metrics } from '../../service/metrics.ts';
import type { Registry } from '../registry.ts';
import { Transaction } from '../transaction.ts';
import type { TransactionalWriter } from '../transactional-writer.ts';

/** The position lives in the changelog, with the state that it belongs to: group offsets expire, and can be reset. */
function positionKey({ input }: TaskSpec): string {
  return `#position/${input.name}`;
}

export function storedPosition(spec: TaskSpec, state: ReadonlyMap<string, Buffer>): number | undefined {
  const stored = state.get(positionKey(spec));
  return stored && codecOf(avro.long).decode(stored);
}

/** Writes the outputs, the state and the input position of a step as one transaction. */
export class StepCommitter {
  readonly #spec: TaskSpec;
  readonly #partition: number;
  readonly #writer: TransactionalWriter;
  readonly #registry: Registry;
  readonly #metrics: Metrics;
  #position: number | undefined;

  constructor(spec: TaskSpec, partition: number, writer: TransactionalWriter, registry: Registry, metrics: Metrics) {
    this.#spec = spec;
    this.#partition = partition;
    this.#writer = writer;
    this.#registry = registry;
    this.#metrics = metrics;
  }

  async commit(step: Step, position: number, recordsIn: number): Promise<void> {
    if (position === this.#position && step.outputs.length === 0 && step.changes.size === 0) return;
    const { input, pipeline } = this.#spec;
    const metrics = this.#metrics;
    const { late, rejected } = step;
    const { writes } = this.#encode(step, position);
    const counts = writes.map(({ topic, count }) => ({ topic, count }));
    const stopTimer = metrics.commitSeconds.startTimer({ topic: input.name });
    await this.#writer.commit({ writes }).catch((error: unknown) => {
      metrics.aborted.inc({ topic: input.name });
      throw error;
    });
    stopTimer();
    this.#position = position;
    metrics.recordsIn.inc({ topic: input.name }, recordsIn);
    metrics.late.inc({ pipeline }, late);
    for (const { topic, count } of counts) metrics.recordsOut.inc({ topic }, count);
    for (const [reason, count] of rejected) metrics.rejected.inc({ pipeline, reason }, count);
  }

  #encode({ outputs, changes }: Step, position: number): Transaction {
    const transaction = new Transaction();
    for (const output of outputs) transaction.add(output, this.#registry);
    for (const [key, state] of [...changes, [positionKey(this.#spec), codecOf(avro.long).encode(position)] as const]) {
      const value = state && { format: STATE_FORMAT, state };
      transaction.add({ topic: this.#spec.changelog, partition: this.#partition, key, value }, this.#registry);
    }
    return transaction;
  }
}
