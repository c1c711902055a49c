import type { Aggregate } from '../../streams/aggregate.ts';
import { badAmount, merged, type StoredMeasure } from '../../streams/measures.ts';
import { Rejection } from '../../streams/rejection.ts';
import { columnsOf, type Row } from '../../streams/table.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type PartialRow, type Payload, partialsShape, payloadsOf } from '../shuffle/batch.ts';
import type { Combiner } from '../shuffle/combiner.ts';
import { rowCheckOf } from '../task/check-row.ts';

/** It would arrive as another key than the one that chose its partition. */
const HALF_A_CHARACTER = /\p{Cs}/u;

interface KeyPartials {
  /** Events that come in order are nearly always in this one. */
  latest: PartialRow;
  /** Made only once there are two, as many keys never have. */
  byWindow: Map<number, PartialRow[]> | undefined;
}

/** Merges an aggregate's events into one partial row for each key, window and UTC day. */
export class PartialCombiner<Event> implements Combiner<Event> {
  readonly job: Aggregate<Event>;
  readonly #measures: readonly StoredMeasure[];
  readonly #checkRow: (row: Row) => void;
  #byKey = new Map<string, KeyPartials>();
  #partials: PartialRow[] = [];
  /** The prepared event, and what it adds to which partials. They are reused, so that an event allocates nothing. */
  #event: Event | undefined;
  #day = 0;
  readonly #targets: PartialRow[] = [];
  readonly #amounts: number[] = [];
  #count = 0;

  constructor(job: Aggregate<Event>) {
    this.job = job;
    this.#measures = job.measures;
    const others = [...job.sums, 'revision', 'is_final'];
    const described = Object.entries(columnsOf(job.table)).filter(([name]) => !others.includes(name));
    this.#checkRow = rowCheckOf(job.name, job.table, Object.fromEntries(described));
  }

  prepare(event: Event, time: number): void {
    this.#day = Math.floor(time / DAY_MS);
    this.#event = event;
    this.#count = 0;
    this.job.count(event, this.#prepareAmounts);
  }

  keep(): void {
    const measures = this.#measures;
    const amounts = this.#amounts;
    for (let target = 0, at = 0; target < this.#count; target++) {
      const partial = this.#targets[target] as PartialRow;
      const { sums } = partial;
      if (sums.length === 0) for (const _ of measures) sums.push(0);
      for (let index = 0; index < measures.length; index++) {
        const amount = amounts[at++] as number;
        if (amount === 0) continue;
        const total = merged(sums[index] as number, amount, measures[index] as StoredMeasure);
        if (Math.abs(total) <= Number.MAX_SAFE_INTEGER) sums[index] = total;
        // It does not fit its partial without losing digits.
        else this.#partials.push({ ...partial, sums: sums.map((_, other) => (other === index ? amount : 0)) });
      }
    }
  }

  drain(partitions: number): Payload[] {
    // One without sums was made for an event that was then rejected.
    const partials = this.#partials.filter(({ sums }) => sums.length > 0);
    this.#byKey = new Map();
    this.#partials = [];
    return payloadsOf(partials, partialsShape, partitions, ({ key, sums }) => key.length + 8 * sums.length);
  }

  readonly #prepareAmounts = (key: string, amounts: readonly number[]): void => {
    const measures = this.#measures;
    if (amounts.length > measures.length) {
      const detail = `the job ${this.job.name} added ${amounts.length} amounts, and has ${measures.length} sums`;
      throw new Rejection('bad-value', detail);
    }
    for (let index = 0, at = this.#count * measures.length; index < measures.length; index++) {
      const amount = index < amounts.length ? (amounts[index] as number) : 0;
      if (!Number.isSafeInteger(amount)) throw badAmount(this.job.name, measures[index] as StoredMeasure, amount);
      this.#amounts[at++] = amount;
    }
    const partial = this.#partialOf(key, this.job.assigner.windowOf(this.#event as Event));
    this.#targets[this.#count++] = partial;
  };

  #partialOf(key: string, window: number): PartialRow {
    const day = this.#day;
    const known = this.#byKey.get(key);
    if (known?.latest.window === window && known.latest.day === day) return known.latest;
    const found = known?.byWindow?.get(window)?.find((other) => other.day === day);
    const partial = found ?? this.#begin(key, window);
    if (!known) {
      this.#byKey.set(key, { latest: partial, byWindow: undefined });
      return partial;
    }
    known.byWindow ??= new Map([[known.latest.window, [known.latest]]]);
    if (!found) known.byWindow.set(window, [partial, ...(known.byWindow.get(window) ?? [])]);
    known.latest = partial;
    return partial;
  }

  #begin(key: string, window: number): PartialRow {
    const end = this.job.assigner.endOf(window, this.#event as Event);
    this.#check(key, window, end);
    const partial = { key, window, end, sums: [], day: this.#day };
    this.#partials.push(partial);
    return partial;
  }

  /** Here the event can still be rejected; once the row is to be written, it cannot. */
  #check(key: string, window: number, end: number): void {
    const { job } = this;
    if (typeof key !== 'string' || HALF_A_CHARACTER.test(key)) {
      throw new Rejection('bad-value', `the job ${job.name} needs text for a key, and got ${typeof key} ${key}`);
    }
    if (!Number.isSafeInteger(window) || !Number.isSafeInteger(end)) {
      const detail = `the job ${job.name} got the window ${window}, ending at ${end}; does the event have a \`time\`?`;
      throw new Rejection('bad-value', detail);
    }
    this.#checkRow(job.describe(key, window));
  }
}
