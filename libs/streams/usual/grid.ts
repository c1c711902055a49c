import type { Aggregate } from '../aggregate.ts';
import { DAY_MS, HOUR_MS } from '../time.ts';
import type { TimeZone } from '../time-zone.ts';
import { LAST_MIDNIGHT_MS } from '../windows.ts';

/** An aggregate's windows, numbered in their order. */
export interface Grid {
  /** What to call several of them. */
  readonly noun: 'hours' | 'days' | 'windows';
  /** Of most. */
  readonly lengthMs: number;
  /** A window's events happen from `earlyMs` before its start up to `waitMs` after that start. */
  readonly earlyMs: number;
  readonly waitMs: number;
  startOf(index: number): number;
  indexAt(timeMs: number): number;
  /** From the cell in the aggregate's key, and back. */
  indexOf(window: number): number;
  windowOf(index: number): number;
  /** The window of the same local weekday and time. */
  weeksBefore(index: number, weeks: number): number;
}

const WEEK_MS = 7 * DAY_MS;
/** A day that is over everywhere, and then stays open for a day. */
const LONGEST_OPEN_DAY_MS = 2 * DAY_MS + LAST_MIDNIGHT_MS;
/** Offsets are not what they were in 1970, and have a summer time. */
const OFFSET_SLACK_MS = 2 * HOUR_MS;

export function gridOf(job: string, { table, assigner }: Aggregate<never>, zone: TimeZone, windowMs?: number): Grid {
  const firstEndMs = attempt(() => assigner.endOf(0, { time: 0 } as never));
  if ((firstEndMs ?? 0) > WEEK_MS)
    throw new Error(`The job ${job}: the windows of ${table.name} must close within a week.`);
  if (Object.values(table.key).includes('day')) {
    const startOf = (day: number): number => zone.instantOf(day * DAY_MS);
    return {
      noun: 'days',
      lengthMs: DAY_MS,
      earlyMs: DAY_MS,
      waitMs: Math.max(DAY_MS, (firstEndMs ?? LONGEST_OPEN_DAY_MS) - startOf(0)) + OFFSET_SLACK_MS,
      startOf,
      indexAt: (timeMs) => zone.dayOf(timeMs),
      indexOf: (day) => day,
      windowOf: (day) => day,
      weeksBefore: (day, weeks) => day - 7 * weeks,
    };
  }
  const lengthMs = windowMs ?? firstEndMs ?? 0;
  if (!(Number.isInteger(lengthMs) && lengthMs > 0 && DAY_MS % lengthMs === 0)) {
    throw new Error(
      `The job ${job}: the windows of ${table.name} must be days, or divide a day evenly. ` +
        'If they stay open after their end, give their length as `windowMs`.',
    );
  }
  const indexAt = (timeMs: number): number => Math.floor(timeMs / lengthMs);
  const startOf = (index: number): number => index * lengthMs;
  return {
    noun: lengthMs === HOUR_MS ? 'hours' : 'windows',
    lengthMs,
    earlyMs: 0,
    waitMs: Math.max(lengthMs, firstEndMs ?? lengthMs + DAY_MS),
    startOf,
    indexAt,
    indexOf: indexAt,
    windowOf: startOf,
    weeksBefore: (index, weeks) => indexAt(zone.instantOf(zone.wallTime(startOf(index)) - weeks * WEEK_MS)),
  };
}

/** An assigner may need a real event to say when a window ends. */
function attempt(endOf: () => number): number | undefined {
  try {
    const endMs = endOf();
    return Number.isFinite(endMs) ? endMs : undefined;
  } catch {
    return undefined;
  }
}
