/**
 * The measures of an aggregate. Each is read from one or two *accumulators*, which merge in any order. An accumulator is
 * an amount, as measures.ts has them, and may have a tally of its values beside it.
 */
import { type CompiledMeasure, cellOf, compileMeasures, type MeasureOf, type StoredMeasure } from './measures.ts';
import { JobFault } from './rejection.ts';
import { type Cell, COLUMN_TYPES, type ColumnType, expectationOf, fitsType, NULL } from './table.ts';
import { type Keeps, MAX_TALLIED_TEXT, percentileOf, sumOf, type Tally, type Value, valuesOf } from './tally.ts';

/** Undefined or null leaves the event out of this measure. */
type CellOf<Event> = (event: Event) => Cell | undefined | null;

/** Values are whole numbers, unless `decimals` allows some places or `type` names another type. */
interface Typed {
  readonly type?: ColumnType;
  readonly decimals?: number;
}

/** Of no values, a count or a plain sum is 0, and any other measure is null. */
export type RowMeasure<Event> =
  | MeasureOf<Event>
  | (Typed & { readonly sum: CellOf<Event>; readonly orNull?: boolean })
  | (Typed & { readonly mean: CellOf<Event> })
  | (Typed & { readonly min: CellOf<Event> })
  | (Typed & { readonly max: CellOf<Event> })
  | (Typed & { readonly distinct: CellOf<Event> })
  | (Typed & { readonly percentile: CellOf<Event> /** 0.5 for the median. */; readonly at: number });

export interface Accumulator extends StoredMeasure {
  /** The amount of one that has a tally counts its values. */
  readonly tally?: {
    readonly keeps: Keeps;
    readonly type: ColumnType;
    /** What the tally holds for a value of the job's. */
    keptOf(given: unknown): Value;
  };
}

/** What some events add up to. Accumulators that were added to the job later may be missing. */
export interface Totals {
  sums: number[];
  /** Of the accumulators that have one, in their order. */
  tallies: Tally[];
}

/** A measure as a column. */
export interface Figure {
  readonly name: string;
  readonly type: ColumnType;
  readonly decimals: number;
  readonly isNullable: boolean;
  cellIn(totals: Totals): Cell;
}

export interface RowMeasures<Event> {
  readonly accumulators: readonly (Accumulator & CompiledMeasure<Event>)[];
  readonly figures: readonly Figure[];
}

const KINDS = ['count', 'sum', 'mean', 'min', 'max', 'distinct', 'percentile'];

export function compileRowMeasures<Event>(
  job: string,
  declared: Readonly<Record<string, RowMeasure<Event>>> = {},
): RowMeasures<Event> {
  const list = new AccumulatorList<Event>(job);
  const figures = Object.entries(declared).map(([name, how]) => figureOf(list, parsed(job, name, how)));
  return { accumulators: list.all, figures };
}

interface Parsed<Event> extends Required<Typed> {
  readonly name: string;
  readonly kind: string;
  readonly read: (event: Event) => unknown;
  readonly orNull: boolean;
  readonly at: number;
}

function parsed<Event>(job: string, name: string, how: RowMeasure<Event>): Parsed<Event> {
  const given = { ...(how === 'count' ? { count: () => true } : how) } as Partial<Parsed<Event>>;
  const { decimals = 0, type = decimals > 0 ? 'decimal' : 'integer', orNull = false, at = Number.NaN, ...rest } = given;
  const [[kind = '', read] = [], ...others] = Object.entries(rest);
  const refuse = (fault: string): never => {
    throw new Error(`The job ${job}: the measure ${name} ${fault}.`);
  };
  if (!KINDS.includes(kind) || typeof read !== 'function' || others.length > 0) {
    return refuse(`must be 'count', or have one function under one of ${KINDS.join(', ')}`);
  }
  const types = kind === 'sum' || kind === 'mean' ? ['integer', 'decimal', 'double'] : COLUMN_TYPES;
  if (!types.includes(type)) refuse(`has the type ${type}. Use one of ${types.join(', ')}`);
  if (decimals !== 0 && type !== 'decimal') refuse(`has \`decimals\`, so its type cannot be ${type}`);
  if (type === 'decimal' && given.decimals === undefined) refuse('needs `decimals`, the number of its places');
  if (kind === 'percentile' && !(at >= 0 && at <= 1)) refuse('needs `at`, a share from 0 to 1; the median is at 0.5');
  return { name, kind, read, type, decimals, orNull, at };
}

function figureOf<Event>(list: AccumulatorList<Event>, measure: Parsed<Event>): Figure {
  const { name, kind, type, decimals, orNull, at } = measure;
  const figure = (cellIn: Figure['cellIn'], more: Partial<Figure> = {}): Figure => ({
    name,
    type,
    decimals,
    isNullable: true,
    cellIn,
    ...more,
  });
  const isExact = type === 'integer' || type === 'decimal';
  if (kind === 'count') return figure(list.amount(measure, 'count'), { isNullable: false });
  if (kind === 'distinct') {
    // It is null only where its tally was cut.
    const count = list.tally(measure, 'all', (tally) => valuesOf(tally).length, 0);
    return figure(count, { type: 'integer', decimals: 0 });
  }
  if (kind === 'sum' || kind === 'mean') {
    const sumIn = isExact ? list.amount(measure, 'sum') : list.tally(measure, 'digits', sumOf, 0);
    if (kind === 'sum' && !orNull) return figure(sumIn, { isNullable: false });
    const countIn = list.countOf(measure);
    if (kind === 'sum') return figure((totals) => (countIn(totals) ? sumIn(totals) : NULL));
    const meanIn = (totals: Totals): Cell => (countIn(totals) ? Number(sumIn(totals)) / countIn(totals) : NULL);
    return figure(meanIn, { type: 'double', decimals: 0 });
  }
  if (kind !== 'percentile' && isExact) return figure(list.amount(measure, kind));
  const keeps = kind === 'min' ? 'least' : kind === 'max' ? 'greatest' : 'all';
  const cellFor = (value: Value | undefined): Cell => {
    if (value === undefined) return NULL;
    return type === 'boolean' ? value === 1 : decimals > 0 ? Number(value) / 10 ** decimals : value;
  };
  return figure(list.tally(measure, keeps, (tally) => cellFor(percentileOf(tally, keeps === 'all' ? at : 0)), NULL));
}

/** Each method adds an accumulator, and returns the function that reads it. */
class AccumulatorList<Event> {
  readonly all: (Accumulator & CompiledMeasure<Event>)[] = [];
  readonly #job: string;

  constructor(job: string) {
    this.#job = job;
  }

  amount(measure: Parsed<Event>, kind: string): (totals: Totals) => Cell {
    const compiled = this.#compile(measure, kind);
    const index = this.all.push(compiled) - 1;
    return ({ sums }) => cellOf(compiled, sums[index]);
  }

  countOf({ name, read }: Parsed<Event>): (totals: Totals) => number {
    const amountOf = (value: unknown): number => (value === undefined || value === null ? 0 : 1);
    const index = this.all.push({ name: `${name}#count`, kind: 'sum', decimals: 0, read, amountOf }) - 1;
    return ({ sums }) => sums[index] ?? 0;
  }

  /** Measures of one function, such as its median and its 90th percentile, share their tally. */
  tally(measure: Parsed<Event>, keeps: Keeps, cellFor: (tally: Tally) => Cell, ofNone: Cell): (totals: Totals) => Cell {
    const { name, read, type, decimals } = measure;
    const tallied = this.all.filter(({ tally }) => tally);
    let index = tallied.findIndex(
      (one) => one.read === read && one.decimals === decimals && one.tally?.keeps === keeps && one.tally.type === type,
    );
    if (index < 0) {
      const toValue = this.#converterOf(measure);
      const amountOf = (value: unknown): number => {
        if (value === undefined || value === null) return 0;
        toValue(value);
        return 1;
      };
      this.all.push({ name, kind: 'sum', decimals, read, amountOf, tally: { keeps, type, keptOf: toValue } });
      index = tallied.length;
    }
    return ({ tallies: { [index]: tally } }) => (!tally ? ofNone : tally.isCut ? NULL : cellFor(tally));
  }

  #converterOf(measure: Parsed<Event>): (value: unknown) => Value {
    const { name, type } = measure;
    if (type === 'integer' || type === 'decimal') return this.#compile(measure, 'sum').amountOf;
    return (value) => {
      // Adding zero turns -0 into 0.
      if (fitsType(value, type, MAX_TALLIED_TEXT)) return type === 'text' ? (value as string) : Number(value) + 0;
      const fault = `needs ${expectationOf(type, MAX_TALLIED_TEXT)} for ${name}`;
      throw new JobFault('bad-value', `the job ${this.#job} ${fault}, and got ${typeof value} ${value}`);
    };
  }

  #compile({ name, read, decimals }: Parsed<Event>, kind: string): CompiledMeasure<Event> {
    const how = { [kind]: read, decimals } as unknown as MeasureOf<Event>;
    return compileMeasures(this.#job, { [name]: how })[0] as CompiledMeasure<Event>;
  }
}
