import { LIVE_FEED } from '../../streams/feed.ts';
import { Rejection } from '../../streams/rejection.ts';
import { keyOf, type Row, type Table } from '../../streams/table.ts';
import { bytesOf, originOf, type SetAside, setAside } from '../task/set-aside.ts';
import { StepBuilder } from '../task/step-builder.ts';
import type { Gauges, LogRecord, Step, Task, TaskContext, Topic } from '../task/task.ts';
import { WireDecoder } from '../task/wire-decoder.ts';
import { BATCH_FORMAT, type Batch } from './batch.ts';
import { FeedClocks } from './feed-clocks.ts';

export interface OperatorOutput {
  emit(table: Table, row: Row): void;
  readonly changes: Map<string, Buffer | null>;
}

/** One job's keyed state on one partition. Its keys of state start with the job's name and a slash. */
export interface Operator {
  readonly name: string;
  readonly openWindows: number;
  add(feed: string, payload: Buffer, clock: number): void;
  advance(feed: string, clock: number, output: OperatorOutput): void;
  flush(output: OperatorOutput): void;
}

export interface OperatorTaskOptions {
  readonly pipeline: string;
  readonly input: Topic<Batch>;
  readonly rejected: Topic<SetAside>;
  readonly operators: readonly Operator[];
  topicOf(table: Table): Topic<Row>;
}

/** The task of aggregation and of anomaly detection: hands batches to operators, then the clocks. */
export class OperatorTask implements Task {
  readonly #options: OperatorTaskOptions;
  readonly #partition: number;
  readonly #decoder: WireDecoder<Batch>;
  readonly #clocks: FeedClocks;
  #step: StepBuilder;

  constructor(options: OperatorTaskOptions, { partition, state, schemas }: TaskContext) {
    this.#options = options;
    this.#partition = partition;
    this.#decoder = new WireDecoder(options.input.shape, schemas);
    this.#clocks = new FeedClocks(options.input.partitions, state);
    this.#step = new StepBuilder(partition);
  }

  process(record: LogRecord): void {
    const { pipeline, input, rejected, operators } = this.#options;
    let batch: Batch;
    try {
      batch = this.#decoder.decode(record);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      const origin = originOf(input.name, this.#partition, record);
      this.#step.reject(rejected, setAside(pipeline, LIVE_FEED, error, origin, bytesOf(record)));
      return;
    }
    const operator = operators.find(({ name }) => name === batch.job);
    if (batch.format !== BATCH_FORMAT || (batch.job !== '' && !operator)) {
      const origin = originOf(input.name, this.#partition, record);
      throw new Error(`${origin} is from a newer release (format ${batch.format}, job "${batch.job}"); upgrade`);
    }
    operator?.add(batch.feed, batch.payload, this.#clocks.timeOf(batch.feed));
    this.#clocks.advance(batch.feed, batch.upstream, batch.clock);
  }

  flush(): Step {
    const { operators, topicOf } = this.#options;
    const step = this.#step;
    this.#step = new StepBuilder(this.#partition);
    const output: OperatorOutput = {
      changes: step.changes,
      emit: (table, row) => step.send(topicOf(table), keyOf(table, row), row),
    };
    const moved = this.#clocks.saveInto(step.changes);
    for (const operator of operators) {
      for (const [feed, clock] of moved) operator.advance(feed, clock, output);
      operator.flush(output);
    }
    return step;
  }

  gauges(): Gauges {
    const openWindows = this.#options.operators.reduce((sum, operator) => sum + operator.openWindows, 0);
    return { openWindows, clocks: this.#clocks.all() };
  }
}
