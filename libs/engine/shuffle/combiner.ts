/** Gathers one step's events for each job, by key, on the sending side of the repartition. */
import { compile } from '../../avro/compile.ts';
import type { Job } from '../../streams/detector.ts';
import { asRejection, type Rejection } from '../../streams/rejection.ts';
import { PartialCombiner, partialCodeOf } from '../aggregate/partial-combiner.ts';
import { ItemCombiner, itemCodeOf } from '../detect/item-combiner.ts';
import type { Payload } from './batch.ts';

export interface Combiner {
  readonly job: Pick<Job, 'kind' | 'name'>;
  /** Hands over all that was kept, and forgets it. */
  drain(partitions: number): Payload[];
}

/**
 * What a job does with each event. It is generated for the job, so that V8 can inline the author's functions. It has two
 * phases, so that an event which any job fails on counts in none.
 */
export interface CombinerCode<Event> {
  /** Runs the author's code, which may throw. */
  prepare(combiner: Combiner, event: Event, time: number, isLate: boolean): void;
  keep(combiner: Combiner, time: number): void;
}

type AddToAll<Event> = (combiners: readonly Combiner[], event: Event, time: number, isLate: boolean) => void;

/** A tree with a path for each list of jobs, so that all feeds and tasks run the same code, which is warm. */
interface Compiled {
  add?: AddToAll<never>;
  readonly longer: WeakMap<object, Compiled>;
}

const compiled: Compiled = { longer: new WeakMap() };

export class Combiners<Event> {
  readonly all: readonly Combiner[];
  readonly #add: AddToAll<Event>;

  constructor(jobs: readonly Job<Event>[]) {
    this.all = jobs.map((job) => (job.kind === 'aggregate' ? new PartialCombiner(job) : new ItemCombiner(job)));
    let node = compiled;
    for (const job of jobs) {
      if (!node.longer.has(job)) node.longer.set(job, { longer: new WeakMap() });
      node = node.longer.get(job) as Compiled;
    }
    node.add ??= compileAdd(jobs);
    this.#add = node.add as AddToAll<Event>;
  }

  /** Adds the event to every job, or throws `Rejection` and adds it to none. */
  add(event: Event, time: number, isLate: boolean): void {
    this.#add(this.all, event, time, isLate);
  }
}

function compileAdd<Event>(jobs: readonly Job<Event>[]): AddToAll<Event> {
  const codes = jobs.map((job, index) => [
    `code${index}`,
    job.kind === 'aggregate' ? partialCodeOf(job) : itemCodeOf(job),
  ]);
  const failure = (error: unknown, index: number): Rejection => asRejection(error, `the job ${jobs[index]?.name}`);
  return compile(
    { ...Object.fromEntries(codes), failure },
    `return (all, event, time, isLate) => {
      let index = 0;
      try {
        ${jobs.map((_, index) => `index = ${index}; code${index}.prepare(all[${index}], event, time, isLate);`).join('\n')}
      } catch (error) {
        throw failure(error, index);
      }
      ${jobs.map((_, index) => `code${index}.keep(all[${index}], time);`).join('\n')}
    };`,
  );
}
