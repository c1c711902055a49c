/** Gathers one step's events for each job, by key, on the sending side of the repartition. */

import { compile } from '../../avro/compile.ts';
import type { Job } from '../../streams/detector.ts';
import { asRejection, JobFault, Rejection } from '../../streams/rejection.ts';
import { PartialCombiner, partialCodeOf } from '../aggregate/partial-combiner.ts';
import { ItemCombiner, itemCodeOf } from '../detect/item-combiner.ts';
import { ByList } from './by-list.ts';
import type { Combiner } from './job-combiner.ts';

export interface JobFailure {
  readonly job: string;
  readonly rejection: Rejection;
}

type AddToAll<Event> = (
  all: readonly Combiner[],
  event: Event,
  time: number,
  isLate: boolean,
) => JobFailure[] | undefined;

/** All feeds and tasks run the same code for the same jobs, which is then warm. */
const adders = new ByList<AddToAll<never>>();
const codes = new WeakMap<object, unknown>();

export class Combiners<Event> {
  /** In the order of the jobs. */
  readonly all: readonly Combiner[];
  readonly #add: AddToAll<Event>;

  constructor(jobs: readonly Job<Event>[]) {
    this.all = jobs.map((job) => (job.kind === 'aggregate' ? new PartialCombiner(job) : new ItemCombiner(job)));
    this.#add = adders.get(jobs, () => compileAdd(jobs)) as AddToAll<Event>;
  }

  /** Adds the event to every job that does not fail on it. A `Rejection` that one throws on purpose adds it to none. */
  add(event: Event, time: number, isLate: boolean): JobFailure[] | undefined {
    return this.#add(this.all, event, time, isLate);
  }
}

function compileAdd<Event>(jobs: readonly Job<Event>[]): AddToAll<Event> {
  for (const job of jobs)
    if (!codes.has(job)) codes.set(job, job.kind === 'aggregate' ? partialCodeOf(job) : itemCodeOf(job));
  const withFailure = (failures: JobFailure[] | undefined, index: number, error: unknown): JobFailure[] => {
    if (error instanceof Rejection && !(error instanceof JobFault)) throw error;
    const { name } = jobs[index] as Job<Event>;
    return [...(failures ?? []), { job: name, rejection: asRejection(error, `the job ${name}`) }];
  };
  const each = (sourceOf: (index: number) => string): string => jobs.map((_, index) => sourceOf(index)).join('\n');
  const prepare = (index: number): string => `
    try { code${index}.prepare(all[${index}], event, time, isLate); }
    catch (error) { failures = withFailure(failures, ${index}, error); }`;
  return compile(
    { ...Object.fromEntries(jobs.map((job, index) => [`code${index}`, codes.get(job)])), withFailure },
    `return (all, event, time, isLate) => {
      let failures;
      ${each(prepare)}
      ${each((index) => `code${index}.keep(all[${index}], time);`)}
      return failures;
    };`,
  );
}
