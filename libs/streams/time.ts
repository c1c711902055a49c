export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** Events outside these years are rejected, so that every window around them fits a SQL DATETIME. */
export const EARLIEST_EVENT_MS = Date.UTC(1900, 0, 1);
export const LATEST_EVENT_MS = Date.UTC(9000, 0, 1);

export function floorTo(timeMs: number, periodMs: number): number {
  return Math.floor(timeMs / periodMs) * periodMs;
}

/** `2015-01-02T03:04:05Z`, with milliseconds only where there are some. */
export function formatInstant(timeMs: number): string {
  return new Date(timeMs).toISOString().replace('.000Z', 'Z');
}

export function formatDay(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

interface Month {
  readonly first: number;
  readonly end: number;
  readonly text: string;
}

/** Two, as events around a month's end come mixed. */
const recentMonths: Month[] = [];

/** A `Date` for each event would cost more than the rest of a job. */
function monthAround(day: number): Month {
  for (const month of recentMonths) if (day >= month.first && day < month.end) return month;
  const date = new Date(day * DAY_MS);
  const first = date.setUTCDate(1) / DAY_MS;
  const end = date.setUTCMonth(date.getUTCMonth() + 1) / DAY_MS;
  const month = { first, end, text: formatDay(first).slice(0, 7) };
  if (recentMonths.unshift(month) > 2) recentMonths.pop();
  return month;
}

/** Both are days since 1970. */
export function firstDayOfMonth(day: number): number {
  return monthAround(day).first;
}

export function lastDayOfMonth(day: number): number {
  return monthAround(day).end - 1;
}

/** The month of a day, such as `2008-01`. */
export function formatMonth(day: number): string {
  return monthAround(day).text;
}
