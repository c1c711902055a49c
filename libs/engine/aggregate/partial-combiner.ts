import { compile } from '../../avro/compile.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import { badAmount, type StoredMeasure } from '../../streams/measures.ts';
import { JobFault } from '../../streams/rejection.ts';
import { columnsOf, type Row } from '../../streams/table.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type PartialRow, type Payload, partialsShape, payloadsOf } from '../shuffle/batch.ts';
import type { Combiner, CombinerCode, MeasureUse } from '../shuffle/job-combiner.ts';
import { rowCheckOf } from '../task/check-row.ts';
import { PartialTable } from './partial-table.ts';

/** It would arrive as another key than the one that chose its partition. */
const HALF_A_CHARACTER = /\p{Cs}/u;

/** Merges an aggregate's events into one partial row for each key, window and UTC day. */
export class PartialCombiner<Event> implements Combiner {
  readonly job: Aggregate<Event>;
  readonly table: PartialTable;
  /** For each measure, 1 once it has given anything but `undefined`. */
  readonly isValued: Uint8Array;
  hasCounted = false;
  readonly #checkRow: (row: Row) => void;
  #spilled: PartialRow[] = [];

  constructor(job: Aggregate<Event>) {
    this.job = job;
    this.table = new PartialTable(job.measures.length);
    this.isValued = new Uint8Array(job.measures.length);
    const others = [...job.sums, 'revision', 'is_final'];
    const described = Object.entries(columnsOf(job.table)).filter(([name]) => !others.includes(name));
    this.#checkRow = rowCheckOf(job.name, job.table, Object.fromEntries(described));
  }

  /** Here the event can still be rejected; once the row is to be written, it cannot. */
  beginRow(key: string, window: number, day: number, event: Event): number {
    const { job } = this;
    const end = job.assigner.endOf(window, event);
    if (typeof key !== 'string' || HALF_A_CHARACTER.test(key)) {
      throw new JobFault('bad-value', `the job ${job.name} needs text for a key, and got ${typeof key} ${key}`);
    }
    if (!Number.isSafeInteger(window) || !Number.isSafeInteger(end)) {
      const detail = `the job ${job.name} got the window ${window}, ending at ${end}; does the event have a \`time\`?`;
      throw new JobFault('bad-value', detail);
    }
    this.#checkRow(job.describe(key, window));
    return this.table.add(key, window, day, end);
  }

  /** For an amount that does not fit its row without losing digits. */
  spill(row: number, measure: number, amount: number): void {
    const partial = this.table.partialAt(row);
    this.#spilled.push({ ...partial, sums: partial.sums.map((_, other) => (other === measure ? amount : 0)) });
  }

  takeMeasureUse(): MeasureUse {
    const namesWith = (flag: number): string[] =>
      this.hasCounted ? this.job.sums.filter((_, index) => this.isValued[index] === flag) : [];
    const use = { blank: namesWith(0), valued: namesWith(1) };
    this.isValued.fill(0);
    this.hasCounted = false;
    return use;
  }

  drain(partitions: number): Payload[] {
    const partials = this.table.take().concat(this.#spilled);
    this.#spilled = [];
    return payloadsOf(partials, partialsShape, partitions, ({ key, sums }) => key.length + 8 * sums.length);
  }
}

/** The loops over the measures are written out, and what an event adds waits in arrays that are used again. */
export function partialCodeOf<Event>(job: Aggregate<Event>): CombinerCode<Event> {
  const { name, measures } = job;
  const width = measures.length;
  const each = (sourceOf: (index: number, measure: StoredMeasure) => string): string =>
    measures.map((measure, index) => sourceOf(index, measure)).join('\n');
  const scope = {
    job,
    badAmount: (index: number, amount: unknown) => badAmount(name, measures[index] as StoredMeasure, amount),
    tooMany: (count: number) =>
      new JobFault('bad-value', `the job ${name} added ${count} amounts, and has ${width} sums`),
  };
  const note = (index: number): string => `
    amount = given.length > ${index} ? given[${index}] : 0;
    if (!Number.isSafeInteger(amount)) throw badAmount(${index}, amount);
    amounts[at + ${index}] = amount;
    if (values === undefined || values[${index}] !== undefined) noted.isValued[${index}] = 1;`;
  const merge = (index: number, { kind }: StoredMeasure): string => {
    const [sum, amount] = [`sums[to + ${index}]`, `amounts[at + ${index}]`];
    if (kind !== 'sum') return `if (${amount} > ${sum}) ${sum} = ${amount};`;
    return `total = ${sum} + ${amount};
      if (Math.abs(total) <= Number.MAX_SAFE_INTEGER) ${sum} = total; else combiner.spill(row, ${index}, ${amount});`;
  };
  return compile(
    scope,
    `const keys = [], rows = [], amounts = [], noted = { count: 0, ready: 0, isValued: null };
    const add = (key, given, values) => {
      if (given.length > ${width}) throw tooMany(given.length);
      const at = noted.count * ${width};
      let amount;
      ${each(note)}
      keys[noted.count++] = key;
    };
    return {
      prepare(combiner, event, time, isLate, mayBegin) {
        noted.count = noted.ready = 0;
        noted.isValued = combiner.isValued;
        job.count(event, add);
        if (noted.count === 0) return true;
        const window = job.assigner.windowOf(event), day = Math.floor(time / ${DAY_MS});
        for (let index = 0; index < noted.count; index++) {
          const row = combiner.table.find(keys[index], window, day);
          if (row < 0 && !mayBegin) return false;
          rows[index] = row >= 0 ? row : combiner.beginRow(keys[index], window, day, event);
        }
        noted.ready = noted.count;
        return true;
      },
      keep(combiner) {
        const { sums, isUsed } = combiner.table;
        for (let index = 0, total; index < noted.ready; index++) {
          const row = rows[index], to = row * ${width}, at = index * ${width};
          isUsed[row] = 1;
          combiner.hasCounted = true;
          ${each(merge)}
        }
      },
    };`,
  );
}
