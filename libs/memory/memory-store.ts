import { codecOf } from '../avro/codec.ts';
import type { MemoryRuntime } from '../engine/task/memory-runtime.ts';
import type { Output, Topic } from '../engine/task/task.ts';
import type { Draft, Store } from '../history/store.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { ReferenceLog, type ReferenceVersion } from '../topology/reference-log.ts';
import type { Topology } from '../topology/topology.ts';

interface Stored {
  readonly topic: Topic;
  readonly partition: number;
  readonly key: string | null;
  /** In Avro, without a header; null deletes the key. */
  readonly data: Buffer | null;
}

interface Log {
  end: number;
  /** By offset. A compacted topic has only the latest of each key. */
  readonly records: Map<number, Stored>;
  readonly offsets: Map<string | null, number>;
}

class Fenced extends Error {}

/** The topics that history needs, on real bytes in memory. What it writes to a task's input goes to that task. */
export class MemoryStore implements Store {
  readonly topology: Topology;
  readonly referenceLogs = new Map<string, ReferenceLog>();
  readonly #runtime: () => MemoryRuntime;
  readonly #onCommit: (records: readonly Output[]) => Promise<void>;
  readonly #logs = new Map<Topic, Log>();
  readonly #epochs = new Map<string, number>();
  readonly #written = new Set<Topic>();

  /** `onCommit` is awaited after each commit, with the records that no task reads. */
  constructor(
    topology: Topology,
    runtime: () => MemoryRuntime,
    onCommit: (records: readonly Output[]) => Promise<void>,
  ) {
    this.topology = topology;
    this.#runtime = runtime;
    this.#onCommit = onCommit;
  }

  /** Takes a record that a task has committed. */
  keep({ topic, partition, key, value }: Output): void {
    this.#append({ topic, partition, key, data: value === null ? null : codecOf(topic.shape).encode(value) });
  }

  async latest<T>(topic: Topic<T>): Promise<Map<string, T>> {
    const records = [...this.#logOf(topic).records.values()];
    return new Map(records.map(({ key, data }) => [key ?? '', codecOf(topic.shape).decode(data as Buffer)]));
  }

  async hasRecords(topic: Topic): Promise<boolean> {
    return (
      this.#written.has(topic) || this.#runtime().tasks.some((task) => task.spec.input === topic && task.backlog > 0)
    );
  }

  async endOf(topic: Topic): Promise<number> {
    return this.#logOf(topic).end;
  }

  async scan<T>(
    topic: Topic<T>,
    from: number,
    visit: (key: string, value: () => T | null, offset: number) => boolean,
  ): Promise<void> {
    const { records, end } = this.#logOf(topic);
    for (let offset = from; offset < end; offset++) {
      const record = records.get(offset);
      if (record && !visit(record.key ?? '', () => codecOf(topic.shape).decode(record.data as Buffer), offset)) return;
    }
  }

  async trim(topic: Topic, before: number): Promise<void> {
    const { records } = this.#logOf(topic);
    for (const offset of records.keys()) if (offset < before) records.delete(offset);
  }

  async asWriter<T>(id: string, _topics: readonly Topic[], work: (begin: () => Draft) => Promise<T>): Promise<T> {
    for (;;) {
      const epoch = (this.#epochs.get(id) ?? 0) + 1;
      this.#epochs.set(id, epoch);
      try {
        return await work(() => this.#draft(() => this.#epochs.get(id) === epoch));
      } catch (error) {
        if (!(error instanceof Fenced)) throw error;
      }
    }
  }

  async references({ name }: Pipeline): Promise<ReferenceLog> {
    return this.referenceLogs.get(name) ?? new ReferenceLog([]);
  }

  async sendReferences(pipeline: Pipeline, versions: readonly ReferenceVersion[]): Promise<void> {
    this.referenceLogs.set(pipeline.name, (await this.references(pipeline)).with(versions));
  }

  #draft(isCurrent: () => boolean): Draft {
    const records: Stored[] = [];
    const outputs: Output[] = [];
    return {
      to: (topic, partition) => (data, start, end) =>
        records.push({ topic, partition, key: null, data: Buffer.from(data.subarray(start, end)) }),
      add(output) {
        const { topic, value } = output;
        records.push({ ...output, data: value === null ? null : codecOf(topic.shape).encode(value) });
        outputs.push(output);
      },
      commit: async () => {
        if (!isCurrent()) throw new Fenced();
        const runtime = this.#runtime();
        for (const record of records) {
          const task = runtime.taskOf(record.topic, record.partition);
          this.#written.add(record.topic);
          if (task) task.append(Buffer.concat([runtime.headerOf(record.topic), record.data as Buffer]), Date.now());
          else this.#append(record);
        }
        await this.#onCommit(outputs.filter(({ topic, partition }) => !runtime.taskOf(topic, partition)));
      },
    };
  }

  #append(record: Stored): void {
    const log = this.#logOf(record.topic);
    if (record.topic.keep === 'latest') {
      log.records.delete(log.offsets.get(record.key) ?? -1);
      log.offsets.set(record.key, log.end);
    }
    if (record.data) log.records.set(log.end, record);
    log.end++;
  }

  #logOf(topic: Topic): Log {
    const log = this.#logs.get(topic) ?? { end: 0, records: new Map(), offsets: new Map() };
    this.#logs.set(topic, log);
    return log;
  }
}
