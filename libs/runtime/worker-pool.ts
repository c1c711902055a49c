import { nameOf, type TopicPartition } from '../kafka/cluster.ts';
import type { Position } from './membership.ts';
import { type Supervisor, type Work, Worker } from './worker.ts';

/** One worker on each partition that this process owns. */
export class WorkerPool {
  readonly #work: Work;
  readonly #supervisor: Supervisor;
  readonly #workers = new Map<string, Worker>();
  readonly #stopping = new Set<Promise<void>>();

  constructor(work: Work, supervisor: Supervisor) {
    this.#work = work;
    this.#supervisor = supervisor;
  }

  get isReady(): boolean {
    return [...this.#workers.values()].every(({ isReady }) => isReady);
  }

  /** Of the workers that have one. */
  get positions(): Position[] {
    return [...this.#workers.values()].flatMap(({ source, position }) =>
      position === undefined ? [] : [{ ...source, offset: position }],
    );
  }

  /** Does not wait for those that it stops: the next owner fences them. */
  workOn(owned: readonly TopicPartition[]): void {
    const wanted = new Map(owned.map((source) => [nameOf(source), source]));
    for (const [name, worker] of this.#workers) {
      if (wanted.has(name)) continue;
      this.#workers.delete(name);
      const stopped: Promise<void> = worker.stop().then(() => void this.#stopping.delete(stopped));
      this.#stopping.add(stopped);
    }
    for (const [name, source] of wanted) {
      if (!this.#workers.has(name)) this.#workers.set(name, new Worker(source, this.#work, this.#supervisor));
    }
  }

  /** Their last positions stay readable. */
  async stop(): Promise<void> {
    await Promise.all([...this.#stopping, ...[...this.#workers.values()].map((worker) => worker.stop())]);
  }
}
