/** Gathers one step's events for each job, by key, on the sending side of the repartition. */

import { compile } from '../../avro/compile.ts';
import type { Job } from '../../streams/detector.ts';
import { asRejection, type Rejection } from '../../streams/rejection.ts';
import { PartialCombiner, partialCodeOf } from '../aggregate/partial-combiner.ts';
import { ItemCombiner, itemCodeOf } from '../detect/item-combiner.ts';
import { ByList } from './by-list.ts';
import type { Combiner, CombinerCode } from './job-combiner.ts';

export type { Combiner, CombinerCode };

/** The jobs' code as source, for functions in which `all` are their combiners. */
export interface JobSource {
  readonly scope: Readonly<Record<string, unknown>>;
  /** One call for each job. */
  prepare(event: string, isLate: string, mayBegin: boolean): string[];
  readonly keep: string;
}

type AddToAll<Event> = (all: readonly Combiner[], event: Event, time: number, isLate: boolean) => void;

/** All feeds and tasks run the same code for the same jobs, which is then warm. */
const adders = new ByList<AddToAll<never>>();
const codes = new WeakMap<object, unknown>();

export class Combiners<Event> {
  readonly all: readonly Combiner[];
  readonly #add: AddToAll<Event>;

  constructor(jobs: readonly Job<Event>[]) {
    this.all = jobs.map((job) => (job.kind === 'aggregate' ? new PartialCombiner(job) : new ItemCombiner(job)));
    this.#add = adders.get(jobs, () => compileAdd(jobs)) as AddToAll<Event>;
  }

  /** Adds the event to every job, or throws `Rejection` and adds it to none. */
  add(event: Event, time: number, isLate: boolean): void {
    this.#add(this.all, event, time, isLate);
  }
}

export function jobSourceOf<Event>(jobs: readonly Job<Event>[]): JobSource {
  for (const job of jobs)
    if (!codes.has(job)) codes.set(job, job.kind === 'aggregate' ? partialCodeOf(job) : itemCodeOf(job));
  return {
    scope: Object.fromEntries(jobs.map((job, index) => [`code${index}`, codes.get(job)])),
    prepare: (event, isLate, mayBegin) =>
      jobs.map((_, index) => `code${index}.prepare(all[${index}], ${event}, time, ${isLate}, ${mayBegin})`),
    keep: jobs.map((_, index) => `code${index}.keep(all[${index}], time);`).join('\n'),
  };
}

function compileAdd<Event>(jobs: readonly Job<Event>[]): AddToAll<Event> {
  const { scope, prepare, keep } = jobSourceOf(jobs);
  const failure = (error: unknown, index: number): Rejection => asRejection(error, `the job ${jobs[index]?.name}`);
  const calls = prepare('event', 'isLate', true).map((call) => `${call}; index++;`);
  return compile(
    { ...scope, failure },
    `return (all, event, time, isLate) => {
      let index = 0;
      try {
        ${calls.join('\n')}
      } catch (error) {
        throw failure(error, index);
      }
      ${keep}
    };`,
  );
}
