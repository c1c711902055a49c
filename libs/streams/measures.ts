/**
 * Named measures, and the whole numbers (*amounts*) that stand for them in batches and state. A decimal is counted in
 * its smallest unit, so sums are exact. A minimum or maximum is shifted so that the better value is the greater amount
 * and 0 means no value yet. So every measure starts at 0, and one that is added later needs no change to stored rows.
 */
import { compile } from '../avro/compile.ts';
import { JobFault } from './rejection.ts';
import { type Cell, type Columns, MAX_DECIMALS, NULL, type Table } from './table.ts';

/** Undefined or null leaves the event out of this measure. */
export type ValueOf<Event> = (event: Event) => number | undefined | null;

/** Values are whole numbers, unless `decimals` allows some places. */
export type MeasureOf<Event> =
  | 'count'
  | { readonly count: (event: Event) => boolean }
  | { readonly sum: ValueOf<Event>; readonly decimals?: number }
  | { readonly min: ValueOf<Event>; readonly decimals?: number }
  | { readonly max: ValueOf<Event>; readonly decimals?: number };

/** How a measure is kept. A count is a sum. */
export interface StoredMeasure {
  readonly name: string;
  readonly kind: 'sum' | 'min' | 'max';
  readonly decimals: number;
}

export interface CompiledMeasure<Event> extends StoredMeasure {
  read(event: Event): unknown;
  amountOf(value: unknown): number;
}

const EXTREME_ZERO = 2 ** 51;
/** Fifteen digits, which a double carries exactly. */
export const MAX_AMOUNT = 1e15 - 1;
/** What is left of a rounding error in a few steps of floating-point arithmetic. */
const RELATIVE_ERROR = 4 * Number.EPSILON;

export function compileMeasures<Event>(
  job: string,
  measures: Readonly<Record<string, MeasureOf<Event>>>,
): CompiledMeasure<Event>[] {
  return Object.entries(measures ?? {}).map(([name, how]) => compileMeasure(job, name, how));
}

function compileMeasure<Event>(job: string, name: string, how: MeasureOf<Event>): CompiledMeasure<Event> {
  if (how === 'count') return { name, kind: 'sum', decimals: 0, read: () => true, amountOf: oneIf };
  const { decimals = 0, ...rest } = { ...how } as { decimals?: number } & Record<string, unknown>;
  const [[kind, read] = [], ...others] = Object.entries(rest) as [string, ValueOf<Event>][];
  const isKnown = kind === 'count' || kind === 'sum' || kind === 'min' || kind === 'max';
  if (!isKnown || typeof read !== 'function' || others.length > 0) {
    throw new Error(
      `The job ${job}: the measure ${name} must be 'count', or have one function under count, sum, min or max. ` +
        'Only an aggregate has other measures.',
    );
  }
  if (kind === 'count') return { name, kind: 'sum', decimals: 0, read, amountOf: oneIf };
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > MAX_DECIMALS) {
    throw new Error(`The job ${job}: the measure ${name} may have 0 to ${MAX_DECIMALS} decimals, not ${decimals}.`);
  }
  const scale = 10 ** decimals;
  const sign = kind === 'min' ? -1 : 1;
  const zero = kind === 'sum' ? 0 : EXTREME_ZERO;
  const amountOf = (value: unknown): number => {
    // Most values are small whole numbers.
    if (typeof value === 'number' && (value | 0) === value && scale === 1) return zero + sign * value;
    if (value === undefined || value === null) return 0;
    const scaled = typeof value === 'number' ? value * scale : Number.NaN;
    const units = Math.round(scaled);
    const size = Math.abs(units);
    if (size <= MAX_AMOUNT && Math.abs(scaled - units) <= size * RELATIVE_ERROR + 1e-6) return zero + sign * units;
    throw badAmount(job, { name, kind, decimals }, value);
  };
  return { name, kind, decimals, read, amountOf };
}

function oneIf(holds: unknown): number {
  return holds ? 1 : 0;
}

/**
 * Compiles the source of a function of `event`, which is given the source of each measure's amount and may use the names
 * in `scope`. The engine inlines such straight-line code, where a loop over the measures would dispatch on each.
 */
export function compileWithAmounts<Event, Result>(
  measures: readonly CompiledMeasure<Event>[],
  scope: Readonly<Record<string, unknown>>,
  sourceOf: (amounts: string[]) => string,
): Result {
  const all = { ...scope };
  const amounts = measures.map(({ read, amountOf }, index) => {
    Object.assign(all, { [`read${index}`]: read, [`amountOf${index}`]: amountOf });
    return `amountOf${index}(read${index}(event))`;
  });
  return compile(all, `return ${sourceOf(amounts)}`);
}

export function badAmount(job: string, { name, decimals }: StoredMeasure, value: unknown): JobFault {
  const fault =
    typeof value !== 'number' || Number.isNaN(value)
      ? 'is not a number'
      : Math.abs(value * 10 ** decimals) > MAX_AMOUNT
        ? 'has more than 15 digits'
        : `has more than ${decimals} decimals; round it, or give the measure more \`decimals\``;
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return new JobFault('bad-value', `the job ${job} gave ${name} the value ${shown}, which ${fault}`);
}

/** Amounts that `into` or `amounts` lack count as 0. */
export function mergeInto(into: number[], amounts: readonly number[], measures: readonly StoredMeasure[]): void {
  for (let index = 0; index < amounts.length; index++) {
    into[index] = merged(into[index] ?? 0, amounts[index] as number, measures[index] as StoredMeasure);
  }
}

export function merged(a: number, b: number, { kind }: StoredMeasure): number {
  return kind === 'sum' ? a + b : Math.max(a, b);
}

/** Null for a minimum or maximum of no values. */
export function cellOf({ kind, decimals }: StoredMeasure, amount = 0): Cell {
  if (kind !== 'sum' && amount === 0) return NULL;
  const units = kind === 'sum' ? amount : kind === 'max' ? amount - EXTREME_ZERO : EXTREME_ZERO - amount;
  return decimals === 0 ? units : units / 10 ** decimals;
}

/** What the measures add to the declaration of a table. */
export function measureColumns(
  measures: readonly StoredMeasure[],
): { readonly values: Columns } & Required<Pick<Table, 'decimals' | 'defaults'>> {
  const byName = <T>(valueFor: (measure: StoredMeasure) => T, some = measures): Record<string, T> =>
    Object.fromEntries(some.map((measure) => [measure.name, valueFor(measure)]));
  return {
    values: byName(({ decimals }) => (decimals > 0 ? 'decimal' : 'integer')),
    defaults: byName(({ kind }) => (kind === 'sum' ? 0 : null)),
    decimals: byName(
      ({ decimals }) => decimals,
      measures.filter(({ decimals }) => decimals > 0),
    ),
  };
}
