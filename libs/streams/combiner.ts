/** Gathers one step's events for one job, by key, on the sending side of the repartition. */
import { codecOf } from '../avro/codec.ts';
import type { Aggregate } from './aggregate.ts';
import { groupsShape, PAGE_ENTRIES, type Partial, pagesOf, partialsShape } from './batch.ts';
import type { Detector, Group, Job } from './detector.ts';
import { partitionOf } from './hash.ts';

export interface Payload {
  readonly partition: number;
  readonly payload: Buffer;
}

export interface Combiner<Event> {
  readonly job: Job<Event>;
  add(event: Event, isLate: boolean): void;
  /** Hands over all that was added, and forgets it. */
  drain(partitions: number): Payload[];
}

export function combinerFor<Event>(job: Job<Event>): Combiner<Event> {
  return job.kind === 'aggregate' ? new SumCombiner(job) : new ItemCombiner(job);
}

export function addInto(sums: number[], amounts: readonly number[]): void {
  for (let index = 0; index < amounts.length; index++) sums[index] = (sums[index] ?? 0) + (amounts[index] as number);
}

class SumCombiner<Event> implements Combiner<Event> {
  readonly job: Aggregate<Event>;
  #partials = new Map<string, Map<number, Partial>>();

  constructor(job: Aggregate<Event>) {
    this.job = job;
  }

  add(event: Event): void {
    const { assigner } = this.job;
    this.job.count(event, (key, amounts) => {
      const window = assigner.windowOf(event);
      let windows = this.#partials.get(key);
      if (!windows) {
        windows = new Map();
        this.#partials.set(key, windows);
      }
      const partial = windows.get(window);
      if (partial) addInto(partial.sums, amounts);
      else windows.set(window, { key, window, end: assigner.endOf(window, event), sums: [...amounts] });
    });
  }

  drain(partitions: number): Payload[] {
    const partials = [...this.#partials.values()].flatMap((windows) => [...windows.values()]);
    this.#partials = new Map();
    return byPartition(partials, partitions).flatMap((own, partition) =>
      pagesOf(own).map((page) => ({ partition, payload: codecOf(partialsShape).encode(page) })),
    );
  }
}

class ItemCombiner<Event> implements Combiner<Event> {
  readonly job: Detector<Event>;
  #groups = new Map<string, Group<unknown>>();

  constructor(job: Detector<Event>) {
    this.job = job;
  }

  add(event: Event, isLate: boolean): void {
    const { job } = this;
    const key = isLate ? undefined : job.keyOf(event);
    if (key === undefined) return;
    const group = this.#groups.get(key);
    if (group) group.items.push(job.itemOf(event));
    else this.#groups.set(key, { key, labels: job.labelsOf?.(event) ?? [], items: [job.itemOf(event)] });
  }

  drain(partitions: number): Payload[] {
    const codec = codecOf(groupsShape(this.job));
    const groups = [...this.#groups.values()].flatMap(({ key, labels, items }) =>
      pagesOf(this.job.combine?.(items) ?? items).map((page) => ({ key, labels, items: page })),
    );
    this.#groups = new Map();
    return byPartition(groups, partitions).flatMap((own, partition) =>
      pack(own).map((page) => ({ partition, payload: codec.encode(page) })),
    );
  }
}

function byPartition<T extends { readonly key: string }>(entries: readonly T[], partitions: number): T[][] {
  const lists = Array.from({ length: partitions }, (): T[] => []);
  for (const entry of entries) lists[partitionOf(entry.key, partitions)]?.push(entry);
  return lists;
}

/** Starts a new page once one holds `PAGE_ENTRIES` items. */
function pack(groups: readonly Group<unknown>[]): Group<unknown>[][] {
  const pages: Group<unknown>[][] = [];
  let items = PAGE_ENTRIES;
  for (const group of groups) {
    if (items >= PAGE_ENTRIES) {
      pages.push([]);
      items = 0;
    }
    pages.at(-1)?.push(group);
    items += group.items.length;
  }
  return pages;
}
