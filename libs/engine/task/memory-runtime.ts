/** Runs the real tasks on real bytes, with arrays for topics. Its user decides what runs when, and what crashes. */

import { codecOf } from '../../avro/codec.ts';
import type { AvroSchema } from '../../avro/shape.ts';
import { wireHeader } from '../../avro/wire-format.ts';
import { BLOCK_RECORDS, RecordBlock } from './record-block.ts';
import type { LogRecord, Output, SchemaSource, Task, TaskSpec, Topic } from './task.ts';

export class MemoryRuntime implements SchemaSource {
  readonly tasks: readonly MemoryTask[];
  readonly #schemas: AvroSchema[] = [];
  readonly #onOutput: (output: Output) => void;

  /** `onOutput` gets each committed record that no task reads. */
  constructor(specs: readonly TaskSpec[], onOutput: (output: Output) => void) {
    this.#onOutput = onOutput;
    this.tasks = specs.flatMap((spec) =>
      Array.from({ length: spec.input.partitions }, (_, partition) => new MemoryTask(spec, partition, this)),
    );
  }

  schemaOf(id: number): AvroSchema | undefined {
    return this.#schemas[id - 1];
  }

  headerOf({ shape }: Topic): Buffer {
    if (!this.#schemas.includes(shape.schema)) this.#schemas.push(shape.schema);
    return wireHeader(this.#schemas.indexOf(shape.schema) + 1);
  }

  taskOf(topic: Topic, partition: number): MemoryTask | undefined {
    return this.tasks.find((task) => task.spec.input === topic && task.partition === partition);
  }

  send(output: Output, timestamp: number): void {
    const { topic, partition, value } = output;
    const task = this.taskOf(topic, partition);
    if (task) task.append(Buffer.concat([this.headerOf(topic), codecOf(topic.shape).encode(value)]), timestamp);
    else this.#onOutput(output);
  }

  /** Processes and commits until nothing is left. */
  drain(): void {
    do {
      for (const task of this.tasks) {
        task.process();
        task.commit();
      }
    } while (this.tasks.some((task) => task.backlog > 0 || task.hasMore));
  }

  /** As `drain`, with the work that tasks do of their own. Returns whether there was any. */
  async work(onStep?: () => void): Promise<boolean> {
    for (let hasWorked = false; ; hasWorked = true) {
      this.drain();
      onStep?.();
      let hasMoved = false;
      for (const { task } of this.tasks) if (await task.work?.()) hasMoved = true;
      if (!hasMoved) return hasWorked;
    }
  }
}

export class MemoryTask {
  readonly spec: TaskSpec;
  readonly partition: number;
  /** What is committed. */
  readonly state = new Map<string, Buffer>();
  /** Whether the last step left work for the next. */
  hasMore = false;
  #task: Task;
  readonly #runtime: MemoryRuntime;
  /** From the committed position on. */
  readonly #log: LogRecord[] = [];
  #processed = 0;
  #nextOffset = 0;

  constructor(spec: TaskSpec, partition: number, runtime: MemoryRuntime) {
    this.spec = spec;
    this.partition = partition;
    this.#runtime = runtime;
    this.#task = this.#restore();
  }

  get task(): Task {
    return this.#task;
  }

  get backlog(): number {
    return this.#log.length - this.#processed;
  }

  append(value: Buffer | null, timestamp: number): void {
    const [start, end] = value ? [0, value.length] : [-1, -1];
    this.#log.push({ offset: this.#nextOffset++, timestamp, data: value ?? Buffer.alloc(0), start, end });
  }

  process(maxRecords = Infinity): void {
    const end = Math.min(this.#log.length, this.#processed + maxRecords);
    while (this.#processed < end) {
      const records = this.#log.slice(this.#processed, Math.min(this.#processed + BLOCK_RECORDS, end));
      if (this.#task.processBlock) this.#task.processBlock(blockOf(records));
      else for (const record of records) this.#task.process(record);
      this.#processed += records.length;
    }
  }

  commit(): void {
    const { outputs, changes, hasMore } = this.#task.flush();
    this.hasMore = hasMore;
    for (const [key, value] of changes) {
      if (value) this.state.set(key, value);
      else this.state.delete(key);
    }
    this.#log.splice(0, this.#processed);
    this.#processed = 0;
    for (const output of outputs) this.#runtime.send(output, 0);
  }

  /** As if the topic's oldest records had been deleted unread. */
  lose(records: number): void {
    this.#log.splice(this.#processed, records);
  }

  /** Loses all since the last commit. */
  crash(): void {
    this.#processed = 0;
    this.#task = this.#restore();
  }

  #restore(): Task {
    return this.spec.create({ partition: this.partition, state: this.state, schemas: this.#runtime });
  }
}

const block = new RecordBlock();

function blockOf(records: readonly LogRecord[]): RecordBlock {
  block.begin(Buffer.concat(records.map(({ data }) => data)));
  let at = 0;
  for (const { offset, timestamp, start, data } of records) {
    block.add(offset, timestamp, start < 0 ? -1 : at, start < 0 ? -1 : at + data.length);
    at += data.length;
  }
  return block;
}
