/** Gathers one step's events for one job, by key, on the sending side of the repartition. */
import { type Codec, codecOf } from '../../avro/codec.ts';
import type { Detector, Job } from '../../streams/detector.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';
import { PartialCombiner } from '../aggregate/partial-combiner.ts';
import { type Payload, pagesShape, payloadsOf } from './batch.ts';
import { ItemPages } from './item-pages.ts';

export type { Payload };

/** An event is added in two phases, so that one which any job fails on counts in none. */
export interface Combiner<Event> {
  readonly job: Job<Event>;
  /** Runs the job's code, which may throw. The event does not count unless `keep` is the next call. */
  prepare(event: Event, time: number, isLate: boolean): void;
  keep(): void;
  /** Hands over all that was kept, and forgets it. */
  drain(partitions: number): Payload[];
}

export function combinerFor<Event>(job: Job<Event>): Combiner<Event> {
  return job.kind === 'aggregate' ? new PartialCombiner(job) : new ItemCombiner(job);
}

/** Adds the event to all, or throws `Rejection` and adds it to none. */
export function addToAll<Event>(
  combiners: readonly Combiner<Event>[],
  event: Event,
  time: number,
  isLate: boolean,
): void {
  let index = 0;
  try {
    for (; index < combiners.length; index++) (combiners[index] as Combiner<Event>).prepare(event, time, isLate);
  } catch (error) {
    throw asRejection(error, `the job ${combiners[index]?.job.name}`);
  }
  for (const combiner of combiners) combiner.keep();
}

class ItemCombiner<Event> implements Combiner<Event> {
  readonly job: Detector<Event>;
  readonly #codec: Codec<unknown>;
  #groups = new Map<string, ItemPages<unknown>>();
  /** The group whose last item is not kept yet. Only writing an item shows whether it fits its shape. */
  #unkept: ItemPages<unknown> | undefined;

  constructor(job: Detector<Event>) {
    this.job = job;
    this.#codec = codecOf(job.itemShape);
  }

  prepare(event: Event, time: number, isLate: boolean): void {
    this.#dropUnkept();
    const { job } = this;
    const key = isLate ? undefined : job.keyOf(event);
    if (key === undefined) return;
    const item = job.itemOf(event);
    this.#unkept = this.#groups.get(key) ?? this.#begin(key, job.labelsOf?.(event) ?? []);
    this.#unkept.add(item, time);
  }

  keep(): void {
    this.#unkept = undefined;
  }

  drain(partitions: number): Payload[] {
    this.#dropUnkept();
    const pages = [...this.#groups.values()].flatMap((group) => group.finish());
    this.#groups = new Map();
    return payloadsOf(pages, pagesShape, partitions, ({ key, items }) => key.length + items.length);
  }

  #begin(key: string, labels: string[]): ItemPages<unknown> {
    if (typeof key !== 'string' || labels.some((label) => typeof label !== 'string')) {
      throw new Rejection('bad-value', `the job ${this.job.name} needs text from keyOf and labelsOf`);
    }
    const group = new ItemPages(this.#codec, key, labels);
    this.#groups.set(key, group);
    return group;
  }

  #dropUnkept(): void {
    this.#unkept?.undo();
    this.#unkept = undefined;
  }
}
