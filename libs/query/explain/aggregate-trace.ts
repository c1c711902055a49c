/** The events behind an aggregate's rows are those that the job's own code counts in them. */
import { ALL_DAYS, type DaySet, daySetOf, runsOf, utcDay } from '../../engine/shuffle/day-set.ts';
import { JOBS } from '../../pipelines/index.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import { cellOf } from '../../streams/measures.ts';
import { keyOf, type Row } from '../../streams/table.ts';
import { windowsOf } from '../../streams/windows.ts';
import type { Trace } from './trace.ts';

/** What is remembered of the job's keys; in a year there may be millions. */
const MAX_WINDOWS_KEPT = 200;

export function aggregateTrace(job: Aggregate, rows: readonly Row[]): Trace {
  const { table, measures } = job;
  const wanted = new Set(rows.map((row) => keyOf(table, row)));
  const verdicts = new Map<number, Map<string, boolean>>();
  const isWanted = (key: string, window: number): boolean => {
    if (verdicts.size > MAX_WINDOWS_KEPT) verdicts.clear();
    const known = verdicts.get(window) ?? (verdicts.set(window, new Map()).get(window) as Map<string, boolean>);
    const verdict = known.get(key) ?? wanted.has(keyOf(table, job.describe(key, window)));
    if (known.size < 100_000) known.set(key, verdict);
    return verdict;
  };

  const totals = measures.map(() => 0);
  let event: unknown;
  let isIncluded = false;
  const add = (key: string, amounts: readonly number[]): void => {
    for (const window of job.assigner.overlap ? windowsOf(job.assigner, event) : [job.assigner.windowOf(event)]) {
      if (!isWanted(key, window)) continue;
      isIncluded = true;
      for (let index = 0; index < totals.length; index++) (totals[index] as number) += amounts[index] ?? 0;
    }
  };
  // A plug-in's window may hold events of any time.
  const homeDays = JOBS.includes(job) ? daySetOf(rows.map((row) => daysOf(job, row))) : ALL_DAYS;
  return {
    homeDays,
    days: withMargin(homeDays),
    see(enriched, _time, place, pick) {
      event = enriched;
      isIncluded = false;
      try {
        job.count(enriched, add);
      } catch {
        // A job that fails on an event loses it.
      }
      if (isIncluded) pick(place);
    },
    mismatch() {
      for (const [index, measure] of measures.entries()) {
        const { name, kind, decimals, tally } = measure;
        // A mean's column is a double.
        if (kind !== 'sum' || tally || !/integer|decimal/.test(table.values[name] ?? '')) continue;
        const units = rows.reduce((sum, row) => sum + Math.round((row[name] as number) * 10 ** decimals), 0);
        if (units !== totals[index])
          return `${name} is ${cellOf(measure, units)} in ${table.name}, and ${cellOf(measure, totals[index])} by these events`;
      }
      return undefined;
    },
  };
}

/** A built-in window is a day, a month, or a part of a day. */
function daysOf({ table }: Aggregate, row: Row): [first: number, last: number] {
  for (const [name, type] of Object.entries(table.key)) {
    const cell = row[name];
    if (typeof cell === 'number' && type === 'day') return [cell, cell];
    if (typeof cell === 'number' && type === 'instant') return [utcDay(cell), utcDay(cell)];
    if (name === 'month') return [utcDay(Date.parse(`${cell}-01`)), utcDay(Date.parse(`${cell}-01`)) + 30];
  }
  return runsOf(ALL_DAYS)[0] as [number, number];
}

/** A local day reaches into the UTC days on either side. */
function withMargin(days: DaySet): DaySet {
  return daySetOf(runsOf(days).map(([first, last]) => [first - 1, last + 1]));
}
