const DAY_MS = 86_400_000;

export function sum<T>(items: readonly T[], amountOf: (item: T) => number | null): number {
  return items.reduce((total, item) => total + (amountOf(item) ?? 0), 0);
}

/** Null where there is nothing to divide by. */
export function per(amount: number | null, whole: number): number | null {
  return amount !== null && whole > 0 ? amount / whole : null;
}

export function share(part: number, whole: number): number | null {
  return per(100 * part, whole);
}

export function median(values: readonly (number | null)[]): number | null {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === undefined || high === undefined ? null : (low + high) / 2;
}

/** All that share the first place, as far as the reader can see: a tie is no win. */
export function leaders<T>(
  items: readonly T[],
  amountOf: (item: T) => number | null,
  format: (value: number) => string = String,
): T[] {
  const top = items.reduce((most, item) => Math.max(most, amountOf(item) ?? -Infinity), -Infinity);
  return items.filter((item) => amountOf(item) !== null && format(amountOf(item) as number) === format(top));
}

export function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [key: string, items: T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return [...groups];
}

/** Every day from the first to the last, so that a chart leaves a gap where one is missing. */
export function daysFrom(first: string, last: string): string[] {
  const length = (Date.parse(last) - Date.parse(first)) / DAY_MS + 1;
  return Array.from({ length }, (_, index) => new Date(Date.parse(first) + index * DAY_MS).toJSON().slice(0, 10));
}

export function daysOfMonth(month: string): string[] {
  const last = new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5, 7)), 0));
  return daysFrom(`${month}-01`, last.toJSON().slice(0, 10));
}

/** As the API writes an instant. */
export function instant(timeMs: number): string {
  return new Date(timeMs).toJSON().replace('.000', '');
}

/** The starts of a local day's 23, 24 or 25 hours. */
export function hoursOf(day: string, timeZone: string): string[] {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, day: 'numeric' });
  const hours = Array.from({ length: 72 }, (_, index) => Date.parse(day) + (index - 24) * 3_600_000);
  return hours.filter((hour) => Number(format.format(hour)) === Number(day.slice(8))).map(instant);
}

const MAX_WINDOWS = 1440;

/** All windows of a UTC day, if those given are some of them. Where that would be too many bars, only those given. */
export function windowsOf(day: string, starts: readonly string[]): readonly string[] {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const stepMs = starts.reduce((step, start) => divisor(step, Date.parse(start) - Date.parse(day)), DAY_MS);
  if (DAY_MS / stepMs > MAX_WINDOWS) return starts;
  return Array.from({ length: DAY_MS / stepMs }, (_, index) => instant(Date.parse(day) + index * stepMs));
}
