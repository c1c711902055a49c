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
