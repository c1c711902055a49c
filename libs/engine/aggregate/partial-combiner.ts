import { compile } from '../../avro/compile.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import { badAmount } from '../../streams/measures.ts';
import { JobFault } from '../../streams/rejection.ts';
import type { Accumulator } from '../../streams/row-measures.ts';
import { columnsOf, type Row } from '../../streams/table.ts';
import { sizeOf } from '../../streams/tally.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type PartialRow, type Payload, partialsShape, payloadsOf } from '../shuffle/batch.ts';
import type { Combiner, CombinerCode, MeasureUse } from '../shuffle/job-combiner.ts';
import { rowCheckOf } from '../task/check-row.ts';
import { PartialTable } from './partial-table.ts';

/** It would arrive as another key than the one that chose its partition. */
const HALF_A_CHARACTER = /\p{Cs}/u;
const MAX_CHECKED_KEYS = 30_000;

/** Merges an aggregate's events into one partial row for each key, window and UTC day. */
export class PartialCombiner<Event> implements Combiner {
  readonly job: Aggregate<Event>;
  readonly table: PartialTable;
  /** For each measure, 1 once it has given anything but `undefined`. */
  readonly isValued: Uint8Array;
  hasCounted = false;
  readonly #checkRow: (row: Row) => void;
  /** By key: the last window in which its row was found sound. A month's row is begun anew for each day and step. */
  readonly #checked = new Map<string, number>();
  #spilled: PartialRow[] = [];

  constructor(job: Aggregate<Event>) {
    this.job = job;
    this.table = new PartialTable(job.measures);
    this.isValued = new Uint8Array(job.measures.length);
    const others = [...job.figures, 'revision', 'is_final'];
    const described = Object.entries(columnsOf(job.table)).filter(([name]) => !others.includes(name));
    this.#checkRow = rowCheckOf(job.name, job.table, Object.fromEntries(described));
  }

  /** Here the event can still be rejected; once the row is to be written, it cannot. */
  beginRow(key: string, window: number, day: number, event: Event): number {
    const { job } = this;
    const end = job.assigner.endOf(window, event);
    if (!Number.isSafeInteger(window) || !Number.isSafeInteger(end)) {
      const detail = `the job ${job.name} got the window ${window}, ending at ${end}; does the event have a \`time\`?`;
      throw new JobFault('bad-value', detail);
    }
    if (this.#checked.get(key) !== window) {
      if (typeof key !== 'string' || HALF_A_CHARACTER.test(key)) {
        throw new JobFault('bad-value', `the job ${job.name} needs text for a key, and got ${typeof key} ${key}`);
      }
      this.#checkRow(job.describe(key, window));
      if (this.#checked.size === MAX_CHECKED_KEYS) this.#checked.clear();
      this.#checked.set(key, window);
    }
    return this.table.add(key, window, day, end);
  }

  /** For an amount that does not fit its row without losing digits. */
  spill(row: number, measure: number, amount: number): void {
    const partial = this.table.partialAt(row);
    this.#spilled.push({ ...partial, sums: partial.sums.map((_, other) => (other === measure ? amount : 0)) });
  }

  takeMeasureUse(): MeasureUse {
    const namesWith = (flag: number): string[] =>
      this.hasCounted
        ? this.job.sums.filter((name, index) => this.isValued[index] === flag && !name.includes('#'))
        : [];
    const use = { blank: namesWith(0), valued: namesWith(1) };
    this.isValued.fill(0);
    this.hasCounted = false;
    return use;
  }

  drain(partitions: number): Payload[] {
    const partials = this.table.take().concat(this.#spilled);
    this.#spilled = [];
    return payloadsOf(partials, partialsShape, partitions, ({ key, sums, tallies }) =>
      tallies.reduce((bytes, tally) => bytes + sizeOf(tally), key.length + 8 * sums.length),
    );
  }
}

/** The loops over the measures are written out, and what an event adds waits in arrays that are used again. */
export function partialCodeOf<Event>(job: Aggregate<Event>): CombinerCode<Event> {
  const { name, measures } = job;
  const width = measures.length;
  const each = (sourceOf: (index: number, measure: Accumulator) => string): string =>
    measures.map((measure, index) => sourceOf(index, measure)).join('\n');
  const { count: hops = 1, step = 0 } = job.assigner.overlap ?? {};
  const tallied = measures.filter(({ tally }) => tally);
  const scope = {
    ...Object.fromEntries(measures.map(({ tally }, index) => [`keptOf${index}`, tally?.keptOf])),
    job,
    badAmount: (index: number, amount: unknown) => badAmount(name, measures[index] as Accumulator, amount),
    tooMany: (count: number) =>
      new JobFault('bad-value', `the job ${name} added ${count} amounts, and has ${width} sums`),
  };
  const note = (index: number, { tally }: Accumulator): string => `
    amount = given.length > ${index} ? given[${index}] : 0;
    if (!Number.isSafeInteger(amount)) throw badAmount(${index}, amount);
    amounts[at + ${index}] = amount;
    ${tally ? `if (amount !== 0) kept[${index}] = keptOf${index}(values[${index}]);` : ''}
    if (values === undefined || values[${index}] !== undefined) noted.isValued[${index}] = 1;`;
  const merge = (index: number, measure: Accumulator): string => {
    const [sum, amount] = [`sums[to + ${index}]`, `amounts[at + ${index}]`];
    if (measure.tally) {
      return `if (${amount} !== 0) { ${sum}++; combiner.table.tally(row, ${tallied.indexOf(measure)}, kept[${index}]); }`;
    }
    if (measure.kind !== 'sum') return `if (${amount} > ${sum}) ${sum} = ${amount};`;
    return `total = ${sum} + ${amount};
      if (Math.abs(total) <= Number.MAX_SAFE_INTEGER) ${sum} = total; else combiner.spill(row, ${index}, ${amount});`;
  };
  return compile(
    scope,
    `const keys = [], rows = [], amounts = [], kept = [], noted = { count: 0, ready: 0, isValued: null };
    const add = (key, given, values) => {
      if (given.length > ${width}) throw tooMany(given.length);
      const at = noted.count * ${width};
      let amount;
      ${each(note)}
      keys[noted.count++] = key;
    };
    return {
      prepare(combiner, event, time, isLate) {
        noted.count = noted.ready = 0;
        noted.isValued = combiner.isValued;
        job.count(event, add);
        if (noted.count === 0) return true;
        const latest = job.assigner.windowOf(event), day = Math.floor(time / ${DAY_MS});
        for (let index = 0; index < noted.count * ${hops}; index++) {
          const key = keys[(index / ${hops}) | 0], window = ${hops > 1 ? `latest - (index % ${hops}) * ${step}` : 'latest'};
          const row = combiner.table.find(key, window, day);
          rows[index] = row >= 0 ? row : combiner.beginRow(key, window, day, event);
        }
        noted.ready = noted.count * ${hops};
        return true;
      },
      keep(combiner) {
        const { sums, isUsed } = combiner.table;
        for (let index = 0, total; index < noted.ready; index++) {
          const row = rows[index], to = row * ${width}, at = ((index / ${hops}) | 0) * ${width};
          isUsed[row] = 1;
          combiner.hasCounted = true;
          ${each(merge)}
        }
      },
    };`,
  );
}
