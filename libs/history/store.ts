import type { Output, Topic } from '../engine/task/task.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import type { ReferenceLog, ReferenceVersion } from '../topology/reference-log.ts';
import type { Topology } from '../topology/topology.ts';
import type { Append } from './chunks/avro-rows.ts';

/** Records that are to appear together or not at all. */
export interface Draft {
  to(topic: Topic, partition: number): Append;
  add(output: Output): void;
  commit(): Promise<void>;
}

/** What history needs of Kafka. `run` and the tests have a second one, in memory. */
export interface Store {
  readonly topology: Topology;
  /** `end` waits for open transactions; `stableEnd` does not, and may miss what lies behind one. */
  latest<T>(topic: Topic<T>, bound: 'end' | 'stableEnd'): Promise<Map<string, T>>;
  /** Whether any partition has ever been written to. */
  hasRecords(topic: Topic): Promise<boolean>;
  /** Of the first partition, as is all that follows. */
  endOf(topic: Topic): Promise<number>;
  /** Reads from an offset until `visit` returns false, or the topic ends. `offset` is that of the record. */
  scan<T>(
    topic: Topic<T>,
    from: number,
    visit: (key: string, value: () => T | null, offset: number) => boolean,
  ): Promise<void>;
  /** Deletes the records before an offset. */
  trim(topic: Topic, before: number): Promise<void>;
  /**
   * Runs `work` as the only writer with this id. After a fault, or when another has taken the id, it runs again. It must
   * then go by what is stored, since a commit that failed may have taken effect.
   */
  asWriter<T>(id: string, topics: readonly Topic[], work: (begin: () => Draft) => Promise<T>): Promise<T>;
  references(pipeline: Pipeline): Promise<ReferenceLog>;
  sendReferences(pipeline: Pipeline, versions: readonly ReferenceVersion[]): Promise<void>;
}
