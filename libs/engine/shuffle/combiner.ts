/** Gathers one step's events for one job, by key, on the sending side of the repartition. */

import { type Codec, codecOf } from '../../avro/codec.ts';
import type { Shape } from '../../avro/shape.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import type { Detector, Job } from '../../streams/detector.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type Partial, pagesShape, partialsShape } from './batch.ts';
import { partitionOf } from './hash.ts';
import { ItemPages } from './item-pages.ts';

/** Far enough below the size of a message for the estimates to be rough. */
const PAYLOAD_BYTES = 128 * 1024;

/** A window that is not among these gets a second partial, which is as right and only a little larger. */
const WINDOWS_SEARCHED = 8;

export interface Payload {
  readonly partition: number;
  readonly payload: Buffer;
}

export interface Combiner<Event> {
  readonly job: Job<Event>;
  add(event: Event, time: number, isLate: boolean): void;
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
  /** By key, the latest window last. A step has few windows, and an event is nearly always in the latest. */
  #partials = new Map<string, Partial[]>();
  /** Here, so that no closure is made for each event. */
  #event: Event | undefined;
  #day = 0;

  constructor(job: Aggregate<Event>) {
    this.job = job;
  }

  add(event: Event, time: number): void {
    this.#day = Math.floor(time / DAY_MS);
    this.#event = event;
    this.job.count(event, this.#addAmounts);
  }

  readonly #addAmounts = (key: string, amounts: readonly number[]): void => {
    const event = this.#event as Event;
    const { assigner } = this.job;
    const window = assigner.windowOf(event);
    const partials = this.#partials.get(key) ?? [];
    for (let index = partials.length - 1; index >= Math.max(partials.length - WINDOWS_SEARCHED, 0); index--) {
      const partial = partials[index] as Partial;
      if (partial.window !== window || partial.day !== this.#day) continue;
      addInto(partial.sums, amounts);
      return;
    }
    if (partials.length === 0) this.#partials.set(key, partials);
    partials.push({ key, window, end: assigner.endOf(window, event), sums: [...amounts], day: this.#day });
  };

  drain(partitions: number): Payload[] {
    const partials = [...this.#partials.values()].flat();
    this.#partials = new Map();
    return payloadsOf(partials, partialsShape, partitions, ({ key, sums }) => key.length + 8 * sums.length);
  }
}

class ItemCombiner<Event> implements Combiner<Event> {
  readonly job: Detector<Event>;
  readonly #codec: Codec<unknown>;
  #groups = new Map<string, ItemPages<unknown>>();

  constructor(job: Detector<Event>) {
    this.job = job;
    this.#codec = codecOf(job.itemShape);
  }

  add(event: Event, time: number, isLate: boolean): void {
    const { job } = this;
    const key = isLate ? undefined : job.keyOf(event);
    if (key === undefined) return;
    let group = this.#groups.get(key);
    if (!group) {
      group = new ItemPages(this.#codec, key, job.labelsOf?.(event) ?? []);
      this.#groups.set(key, group);
    }
    group.add(job.itemOf(event), time);
  }

  drain(partitions: number): Payload[] {
    const pages = [...this.#groups.values()].flatMap((group) => group.finish());
    this.#groups = new Map();
    return payloadsOf(pages, pagesShape, partitions, ({ key, items }) => key.length + items.length);
  }
}

/** Sorts entries by the partition of their key, into payloads of a bounded size. */
function payloadsOf<T extends { readonly key: string }>(
  entries: readonly T[],
  shape: Shape<T[]>,
  partitions: number,
  roughBytes: (entry: T) => number,
): Payload[] {
  const lists: { readonly partition: number; readonly entries: T[]; bytes: number }[] = [];
  const latest = new Map<number, (typeof lists)[number]>();
  for (const entry of entries) {
    const partition = partitionOf(entry.key, partitions);
    let list = latest.get(partition);
    if (!list || list.bytes > PAYLOAD_BYTES) {
      list = { partition, entries: [], bytes: 0 };
      latest.set(partition, list);
      lists.push(list);
    }
    list.entries.push(entry);
    list.bytes += roughBytes(entry);
  }
  return lists.map((list) => ({ partition: list.partition, payload: codecOf(shape).encode(list.entries) }));
}
