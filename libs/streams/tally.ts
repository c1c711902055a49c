/** The values that a measure has seen, each with how often: what makes distinct counts and percentiles exact. */
import * as avro from '../avro/shape.ts';
import { JobFault } from './rejection.ts';

export const tallyShape = avro.record('Tally', 'Values in rising order. At most one of their three lists is used.', {
  wholes: avro.array(avro.long),
  doubles: avro.array(avro.double),
  texts: avro.array(avro.string),
  counts: avro.array(avro.long),
  isCut: avro.field(avro.boolean, 'Whether values were dropped for lack of room. Nothing can then be read from it.'),
});
export type Tally = avro.TypeOf<typeof tallyShape>;
export type Value = number | string;

/**
 * Which values a tally keeps. `digits` stand for an exact sum of doubles, which is the same in any order: each value is the
 * exponent of a power of two, and its count says how often that is in the sum.
 */
export type Keeps = 'all' | 'least' | 'greatest' | 'digits';

/** For the tallies of one row, over all its days, as `sizeOf` counts. A row must fit a message. */
export const MAX_TALLY_BYTES = 4_000_000;

export const MAX_TALLIED_TEXT = 1000;

const DIGIT_BITS = 16;
const LEAST_EXPONENT = -1074;
const NONE: never[] = [];
/** All zeros between uses. */
const histogram = new Float64Array(4096);

export const EMPTY_TALLY: Tally = { wholes: NONE, doubles: NONE, texts: NONE, counts: NONE, isCut: false };
export const CUT_TALLY: Tally = { ...EMPTY_TALLY, isCut: true };

/** It reorders `values`. */
export function tallyOf(values: Value[], keeps: Keeps): Tally {
  if (keeps === 'digits') return digitsOf(values as number[]);
  const distinct: Value[] = [];
  const counts: number[] = [];
  for (const value of values.length > 1 ? values.sort(compare) : values) {
    if (value === distinct[distinct.length - 1]) (counts[counts.length - 1] as number)++;
    else {
      distinct.push(value);
      counts.push(1);
    }
  }
  return tallyFrom(distinct, counts, keeps);
}

/** Tallies are never changed, so the result may be one of those given. */
export function mergeTallies(tallies: readonly Tally[], keeps: Keeps, from = 0, to = tallies.length): Tally {
  if (to - from <= 1) return tallies[from] ?? EMPTY_TALLY;
  const counted = to - from > 2 && keeps === 'all' ? countedInPlace(tallies, from, to) : undefined;
  if (counted) return counted;
  const middle = (from + to) >> 1;
  const [a, b] = [mergeTallies(tallies, keeps, from, middle), mergeTallies(tallies, keeps, middle, to)];
  if (a.isCut || b.isCut) return CUT_TALLY;
  const [left, right] = [valuesOf(a), valuesOf(b)];
  if (left.length === 0 || right.length === 0) return left.length === 0 ? b : a;
  const values: Value[] = [];
  const counts: number[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length; ) {
    const order = i === left.length ? 1 : j === right.length ? -1 : compare(left[i] as Value, right[j] as Value);
    values.push((order <= 0 ? left[i] : right[j]) as Value);
    counts.push((order <= 0 ? (a.counts[i++] as number) : 0) + (order >= 0 ? (b.counts[j++] as number) : 0));
  }
  return tallyFrom(values, counts, keeps);
}

export function valuesOf({ wholes, doubles, texts }: Tally): readonly Value[] {
  return wholes.length > 0 ? wholes : doubles.length > 0 ? doubles : texts;
}

/** The least value with at least this share of the values at or below it; undefined if there are none. */
export function percentileOf(tally: Tally, share: number): Value | undefined {
  const total = tally.counts.reduce((sum, count) => sum + count, 0);
  // 0.07 times 100 comes out a little above 7.
  let rank = Math.ceil(share * total * (1 - 2 * Number.EPSILON));
  const index = tally.counts.findIndex((count) => {
    rank -= count;
    return rank <= 0;
  });
  return valuesOf(tally)[index];
}

/** The sum that `digits` stand for. */
export function sumOf(digits: Tally): number {
  const exponents = valuesOf(digits) as readonly number[];
  const least = exponents[0] ?? 0;
  let sum = 0n;
  for (const [index, exponent] of exponents.entries()) {
    sum += BigInt(digits.counts[index] as number) << BigInt(exponent - least);
  }
  // The whole number alone may be too large for a double.
  const surplus = Math.max(0, sum.toString(2).length - 1000);
  return Number(sum >> BigInt(surplus)) * 2 ** (least + surplus);
}

export function sizeOf({ wholes, doubles, texts }: Tally): number {
  return 8 * (wholes.length + doubles.length) + (texts.length && 2 * texts.length + Buffer.byteLength(texts.join('')));
}

export function tooManyValues(measure: string): JobFault {
  const cause = `the values that one row keeps passed ${MAX_TALLY_BYTES / 1e6} MB, so ${measure} is null in it`;
  return new JobFault('too-many-values', `${cause}; give the job shorter windows, or round its values`);
}

/** Merges many tallies of small whole numbers in one pass, as a month's days of delays are. Undefined for any others. */
function countedInPlace(tallies: readonly Tally[], from: number, to: number): Tally | undefined {
  const [values, counts]: [number[], number[]] = [[], []];
  let [least, greatest] = [Infinity, -Infinity];
  for (let index = from; index < to; index++) {
    const { wholes, counts: some, isCut } = tallies[index] as Tally;
    if (isCut || wholes.length < some.length) return undefined;
    least = Math.min(least, wholes[0] ?? least);
    greatest = Math.max(greatest, wholes[wholes.length - 1] ?? greatest);
  }
  if (greatest - least >= histogram.length) return undefined;
  for (let index = from; index < to; index++) {
    const { wholes, counts: some } = tallies[index] as Tally;
    for (let at = 0; at < wholes.length; at++)
      (histogram[(wholes[at] as number) - least] as number) += some[at] as number;
  }
  for (let at = 0; at <= greatest - least; at++) {
    if (histogram[at] === 0) continue;
    values.push(least + at);
    counts.push(histogram[at] as number);
    histogram[at] = 0;
  }
  return { ...EMPTY_TALLY, wholes: values, counts };
}

function digitsOf(values: readonly number[]): Tally {
  const digits = new Map<number, number>();
  for (let rest of values) {
    while (rest !== 0) {
      const highest = Math.min(Math.floor(Math.log2(Math.abs(rest))) - 1, 1022);
      const exponent = Math.max(Math.floor(highest / DIGIT_BITS) * DIGIT_BITS, LEAST_EXPONENT);
      const digit = Math.trunc(rest / 2 ** exponent);
      digits.set(exponent, (digits.get(exponent) ?? 0) + digit);
      rest -= digit * 2 ** exponent;
    }
  }
  const exponents = [...digits.keys()].sort(compare);
  const counts = exponents.map((exponent) => digits.get(exponent) as number);
  return tallyFrom(exponents, counts, 'digits');
}

function tallyFrom(values: Value[], counts: number[], keeps: Keeps): Tally {
  if (values.length > 1 && (keeps === 'least' || keeps === 'greatest')) {
    const at = keeps === 'least' ? 0 : values.length - 1;
    return tallyFrom([values[at] as Value], [counts[at] as number], keeps);
  }
  const isText = typeof values[0] === 'string';
  const isWhole = !isText && values.every(Number.isSafeInteger);
  return {
    wholes: isWhole ? (values as number[]) : NONE,
    doubles: isWhole || isText ? NONE : (values as number[]),
    texts: isText ? (values as string[]) : NONE,
    counts,
    isCut: false,
  };
}

/** Texts are ordered by code point, as SQL orders them. */
function compare(a: Value, b: Value): number {
  if (typeof a === 'number' || typeof b === 'number') return (a as number) - (b as number);
  const length = Math.min(a.length, b.length);
  let index = 0;
  while (index < length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
