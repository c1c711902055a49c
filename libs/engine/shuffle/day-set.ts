import * as avro from '../../avro/shape.ts';
import { DAY_MS } from '../../streams/time.ts';

/** Runs of UTC days, in order and apart, as the first day of each and the day after its last: `[3, 5, 9, 10]`. */
export type DaySet = readonly number[];

export const daySetShape: avro.Shape<DaySet> = avro.array(avro.int);

/** Beyond any event, and within an Avro int. */
const FAR = 100_000_000;
export const ALL_DAYS: DaySet = [-FAR, FAR];

export function utcDay(timeMs: number): number {
  return Math.min(Math.max(Math.floor(timeMs / DAY_MS), -FAR), FAR - 1);
}

/** Each run is given by its first and its last day. */
export function daySetOf(runs: Iterable<readonly [first: number, last: number]>): DaySet {
  const edges: number[] = [];
  for (const [first, last] of [...runs].sort((a, b) => a[0] - b[0])) {
    const end = edges.at(-1) ?? -Infinity;
    if (last < first) continue;
    if (first > end) edges.push(first, last + 1);
    else edges[edges.length - 1] = Math.max(end, last + 1);
  }
  return edges;
}

export function runsOf(days: DaySet): [first: number, last: number][] {
  return days.flatMap((day, index) => (index % 2 === 0 ? [[day, (days[index + 1] as number) - 1]] : []));
}

export function hasDay(days: DaySet, day: number): boolean {
  let low = 0;
  for (let high = days.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((days[middle] as number) <= day) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

export function countDays(days: DaySet): number {
  return runsOf(days).reduce((count, [first, last]) => count + last - first + 1, 0);
}

/** With so many more days before and after each. */
export function widened(days: DaySet, before: number, after: number): DaySet {
  return daySetOf(
    runsOf(days).map(([first, last]) => [Math.max(first - before, -FAR), Math.min(last + after, FAR - 1)]),
  );
}

export function overlap(a: DaySet, b: DaySet): boolean {
  return intersection(a, b).length > 0;
}

export function union(...sets: DaySet[]): DaySet {
  return daySetOf(sets.flatMap(runsOf));
}

export function intersection(a: DaySet, b: DaySet): DaySet {
  return where(a, b, (day) => hasDay(a, day) && hasDay(b, day));
}

export function without(a: DaySet, b: DaySet): DaySet {
  return where(a, b, (day) => hasDay(a, day) && !hasDay(b, day));
}

function where(a: DaySet, b: DaySet, isIn: (day: number) => boolean): DaySet {
  return [...new Set([...a, ...b])].sort((x, y) => x - y).filter((day) => isIn(day) !== isIn(day - 1));
}
