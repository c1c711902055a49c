/**
 * A task is the work on one partition of one topic, as a pure step: (state, records) → (outputs, state changes).
 * It does no I/O and reads no clock, so the same task runs on Kafka and in memory.
 */
import type { AvroSchema, Shape } from '../../avro/shape.ts';
import type { RecordBlock } from './record-block.ts';

export interface Topic<T = unknown> {
  readonly name: string;
  readonly shape: Shape<T>;
  /**
   * `latest`: compacted, kept for ever. `log`: every record, until retention removes it. `all`: every record, for ever.
   * `unread`: every record, until the task that reads it has committed.
   */
  readonly keep: 'latest' | 'log' | 'all' | 'unread';
  readonly partitions: number;
  /** Kafka's id of it; a topic that is deleted and made again has another. Unknown in memory, and before Kafka 2.8. */
  readonly id?: string;
  /** Shortens a value that the topic would refuse for its size. */
  fit?(value: T): T;
}

/** One message. Its value is `data` from `start` to `end`: a view that must not be kept. */
export interface LogRecord {
  readonly offset: number;
  /** When it was written to the log. */
  readonly timestamp: number;
  readonly data: Buffer;
  /** Negative for a null value. */
  readonly start: number;
  readonly end: number;
}

export interface Output<T = unknown> {
  readonly topic: Topic<T>;
  readonly partition: number;
  readonly key: string | null;
  /** Null deletes the key from a compacted topic. */
  readonly value: T | null;
}

/** What a task did since its last flush. The runtime commits it whole, with the input position, or not at all. */
export interface Step {
  /** Their bytes hold only until any task is flushed again. */
  readonly outputs: Output[];
  /** New state by key, each value under 1 MB; null deletes. Keys that start with `#` belong to the runtime. */
  readonly changes: Map<string, Buffer | null>;
  /** The task has kept work back, to bound the step. It is flushed again before its position counts as reached. */
  readonly hasMore: boolean;
  readonly late: number;
  readonly oddValues: number;
  /** Counts by reason. */
  readonly rejected: ReadonlyMap<string, number>;
}

export interface Gauges {
  readonly openWindows: number;
  /** The clock of each unfinished feed, where it has one. */
  readonly clocks: ReadonlyMap<string, number>;
  /** What each job holds. */
  readonly state?: readonly { readonly job: string; readonly rows: number; readonly bytes: number }[];
}

export interface Task {
  /** May throw `NotLoaded`, and then has changed nothing. Any other error spoils the task. */
  process(record: LogRecord): void;
  /** As `process` for each record from the block's index on. After `NotLoaded` the index is that of the record. */
  processBlock?(block: RecordBlock): void;
  /** Whether the step should wait for more records: a file is being loaded, for which fewer commits are quicker. */
  wantsLongerStep?(): boolean;
  /** How long that may make the step, where a second is too little. */
  readonly longestStepMs?: number;
  /** Whether a file is unfinished, for whose results a command may be waiting. The next step then comes sooner. */
  isAwaited?(): boolean;
  /**
   * Says that a fetch begun at `nowMs` found nothing more to read, and that all before it has been processed.
   * Comes about once a second while that is so, and is followed by a flush.
   */
  caughtUp?(nowMs: number): void;
  /** Whether it has work that needs no input. While that is `ready` or `waiting`, steps do not wait for records. */
  readonly ownWork?: 'ready' | 'waiting' | 'idle';
  /** Does a step's share of that work, after the step's records. Returns whether it did any. */
  work?(): Promise<boolean>;
  /** While true the runtime holds back this task's input, and asks again within 50 ms. */
  isTooFarAhead?(): boolean;
  /** Awaited between a step's last record and its flush, for what must be looked up after the records were read. */
  beforeFlush?(): Promise<void> | undefined;
  flush(): Step;
  gauges(): Gauges;
}

/** Asks the runtime to await `load`, then to hand over the same record again. */
export class NotLoaded extends Error {
  readonly load: () => Promise<void>;

  constructor(what: string, load: () => Promise<void>) {
    super(`${what} is not loaded yet`);
    this.load = load;
  }
}

export interface SchemaSource {
  /** Undefined if the registry has no Avro schema of that id. Throws `NotLoaded` while that is not known. */
  schemaOf(id: number): AvroSchema | undefined;
}

export interface TaskContext {
  readonly partition: number;
  /** The committed state, without the runtime's keys. */
  readonly state: ReadonlyMap<string, Buffer>;
  readonly schemas: SchemaSource;
}

/** One task for each partition of `input`. */
export interface TaskSpec {
  readonly pipeline: string;
  readonly input: Topic;
  readonly changelog: Topic<StateEntry>;
  /** Every topic that the task may write to. */
  readonly outputs: readonly Topic[];
  /** Without a backlog, steps are this far apart, or a trickle would cost a transaction for each record. */
  readonly stepIntervalMs: number;
  create(context: TaskContext): Task;
}

export interface StateEntry {
  readonly format: number;
  readonly state: Buffer;
}
