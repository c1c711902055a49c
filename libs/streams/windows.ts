import { DAY_MS, firstDayOfMonth, floorTo, HOUR_MS, lastDayOfMonth, MINUTE_MS } from './time.ts';
import { TimeZone } from './time-zone.ts';

/** Puts each event in one window, or in several that overlap. */
export interface Assigner<Event> {
  /** The window as the table shows it: a day or an instant. */
  windowOf(event: Event): number;
  /** The instant from which no event of this key can fall in the window. */
  endOf(window: number, event: Event): number;
  /** Where windows overlap: the event is also in the `count - 1` before its own, which start `step` apart. */
  readonly overlap?: { readonly count: number; readonly step: number };
}

/** An assigner that can stand in a key, as it says the type of its column. */
export interface Windows<Event> extends Assigner<Event> {
  /** A month is known by its first day, and its column is text such as `2008-01`. */
  readonly type: 'day' | 'instant' | 'month';
  /** `windowOf` may then give null. Such a row is never final. */
  readonly isNullable?: boolean;
}

/** The window of a row that has none, and its end. No day and no event's time comes near them. */
export const NO_WINDOW = -9e14;
export const NO_END = 9e14;

export function assignerOf<Event>(windows: Windows<Event> | undefined): Assigner<Event> {
  if (!windows) return { windowOf: () => NO_WINDOW, endOf: () => NO_END };
  if (!windows.isNullable) return windows;
  return {
    windowOf: (event) => windows.windowOf(event) ?? NO_WINDOW,
    endOf: (window, event) => (window === NO_WINDOW ? NO_END : windows.endOf(window, event)),
  };
}

export function windowsOf<Event>(assigner: Assigner<Event>, event: Event): number[] {
  const { count = 1, step = 0 } = assigner.overlap ?? {};
  const latest = assigner.windowOf(event);
  return Array.from({ length: count }, (_, hop) => latest - hop * step);
}

export interface Timed {
  readonly time: number;
}

/** No clock on Earth is further behind UTC. */
export const LAST_MIDNIGHT_MS = 12 * HOUR_MS;

/** Windows of so many minutes, counted from 1970 in UTC. */
export function minutes(length: number): Windows<Timed> {
  if (!Number.isInteger(length) || length < 1) throw new Error(`minutes() takes a whole number from 1, not ${length}.`);
  const lengthMs = length * MINUTE_MS;
  return { type: 'instant', windowOf: (event) => floorTo(event.time, lengthMs), endOf: (start) => start + lengthMs };
}

const MAX_OVERLAP = 100;

/** Windows of `length` minutes, of which one starts `every` so many minutes. An event counts in each that holds it. */
export function hopping(length: number, every: number): Windows<Timed> {
  const count = length / every;
  if (!Number.isInteger(every) || every < 1 || !Number.isInteger(count) || count < 1 || count > MAX_OVERLAP) {
    throw new Error(
      `hopping() takes whole minutes, and a length that is 1 to ${MAX_OVERLAP} times the step, not ${length} and ${every}.`,
    );
  }
  return { ...minutes(every), endOf: minutes(length).endOf, overlap: { count, step: every * MINUTE_MS } };
}

/** The calendar months of these days. A month ends when its last day does. */
export function monthsOf<Event>(days: Windows<Event>): Windows<Event> {
  if (days?.type !== 'day') throw new Error("monthsOf() takes windows of days, such as daysIn('America/Chicago').");
  return {
    type: 'month',
    windowOf: (event) => firstDayOfMonth(days.windowOf(event)),
    endOf: (first, event) => days.endOf(lastDayOfMonth(first), event),
  };
}

export const hours: Windows<Timed> = minutes(60);

/** Calendar days in one zone, such as `America/Chicago`, or in the zone of each event. */
export function daysIn(zone: TimeZone | string): Windows<Timed>;
export function daysIn<Event extends Timed>(zoneOf: (event: Event) => TimeZone): Windows<Event>;
export function daysIn(given: TimeZone | string | ((event: Timed) => TimeZone)): Windows<Timed> {
  if (typeof given === 'function') {
    return {
      type: 'day',
      windowOf: (event) => given(event).dayOf(event.time),
      endOf: (day) => (day + 1) * DAY_MS + LAST_MIDNIGHT_MS,
    };
  }
  if (typeof given === 'string' && !TimeZone.exists(given)) {
    throw new Error(`daysIn() takes a time zone such as America/Chicago, and there is none called ${given}.`);
  }
  const zone = typeof given === 'string' ? TimeZone.named(given) : given;
  return { type: 'day', windowOf: (event) => zone.dayOf(event.time), endOf: (day) => zone.endOfDay(day) };
}
