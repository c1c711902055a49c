import type { SetAside } from './set-aside.ts';
import type { Output, Step, Topic } from './task.ts';

export class StepBuilder implements Step {
  readonly outputs: Output[] = [];
  readonly changes = new Map<string, Buffer | null>();
  readonly rejected = new Map<string, number>();
  late = 0;
  oddValues = 0;
  hasMore = false;
  readonly #partition: number;

  constructor(partition: number) {
    this.#partition = partition;
  }

  /** A task keeps to one partition of a topic, so the records of a key stay in order. */
  send<T>(topic: Topic<T>, key: string | null, value: T): void {
    this.outputs.push({ topic, partition: this.#partition % topic.partitions, key, value });
  }

  reject(topic: Topic<SetAside>, record: SetAside): void {
    this.rejected.set(record.reason, (this.rejected.get(record.reason) ?? 0) + 1);
    this.send(topic, null, record);
  }
}
