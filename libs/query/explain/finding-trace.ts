/** The events behind a detector's findings. */
import { daySetOf, utcDay } from '../../engine/shuffle/day-set.ts';
import type { Detector, Evidence } from '../../streams/detector.ts';
import type { ParameterValues } from '../../streams/parameter.ts';
import type { Row, Table } from '../../streams/table.ts';
import type { Trace } from './trace.ts';

export function findingTrace(job: Detector, table: Table, rows: readonly Row[], parameters: ParameterValues): Trace {
  const all = rows.flatMap((row) =>
    job.evidenceOf ? (job.evidenceOf(table, row, parameters) ?? []) : withinReach(job, table, row, parameters),
  );
  const byDay = new Map<number, Evidence<unknown>[]>();
  const onDay = (day: number): Evidence<unknown>[] => {
    const found = byDay.get(day) ?? all.filter(({ fromMs, toMs }) => utcDay(fromMs) <= day && day <= utcDay(toMs));
    byDay.set(day, found);
    return found;
  };
  /** The events, with their places, that can only be judged together. */
  const held = new Map<Evidence<unknown>, Map<unknown, number>>();
  return {
    days: daySetOf(all.map(({ fromMs, toMs }) => [utcDay(fromMs), utcDay(toMs)])),
    homeDays: [],
    see(event, time, place, pick) {
      for (const evidence of onDay(utcDay(time))) {
        if (time < evidence.fromMs || time >= evidence.toMs || !includes(evidence, event)) continue;
        if (evidence.narrow) held.set(evidence, (held.get(evidence) ?? new Map()).set(event, place));
        else pick(place);
      }
    },
    settle(time, pick) {
      for (const [evidence, places] of held) {
        if (evidence.toMs > time) continue;
        for (const event of evidence.narrow?.([...places.keys()]) ?? []) pick(places.get(event) as number);
        held.delete(evidence);
      }
    },
  };
}

/** A job that fails on an event loses it. */
function includes(evidence: Evidence<unknown>, event: unknown): boolean {
  try {
    return evidence.includes(event);
  } catch {
    return false;
  }
}

/** For a detector that does not say: all the events of the finding's key on which it can depend. */
function withinReach(job: Detector, table: Table, row: Row, parameters: ParameterValues): Evidence<unknown> {
  const names = Object.keys(table.key).filter((name) => name !== 'feed');
  const time = row[names.find((name) => table.key[name] === 'instant') ?? ''] as number | undefined;
  const reach = time === undefined ? undefined : job.reach?.(parameters);
  const end = typeof row.ended_at === 'number' ? row.ended_at : time;
  const cells = names.filter((name) => table.key[name] !== 'instant').map((name) => String(row[name]));
  const keys = new Set([...cells, cells.join(' ')]);
  return {
    fromMs: reach ? (time as number) - reach.beforeMs : -Infinity,
    toMs: reach && reach.linkMs === undefined ? (end as number) + reach.afterMs + 1 : Infinity,
    includes(event) {
      const key = job.keyOf(event);
      return key !== undefined && (cells.length === 0 || keys.has(key));
    },
  };
}
