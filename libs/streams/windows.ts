import { DAY_MS, floorTo, HOUR_MS, MINUTE_MS } from './time.ts';
import { TimeZone } from './time-zone.ts';

/** Puts each event in one window. */
export interface Assigner<Event> {
  /** The window as the table shows it: a day or an instant. */
  windowOf(event: Event): number;
  /** The instant from which no event of this key can fall in the window. */
  endOf(window: number, event: Event): number;
}

/** An assigner that can stand in a key, as it says the type of its column. */
export interface Windows<Event> extends Assigner<Event> {
  readonly type: 'day' | 'instant';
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
