import { DAY_MS, HOUR_MS, type Windows } from '../../streams/index.ts';
import type { EnrichedFlight } from './enrich.ts';
import { flightDateOf } from './flight-date.ts';

/** No clock on Earth is further behind UTC. */
const LAST_MIDNIGHT_MS = 12 * HOUR_MS;

/** The calendar day at the airport where the event happens. A day is over when it is over everywhere. */
export const localDays: Windows<EnrichedFlight> = {
  type: 'day',
  windowOf: ({ event, place }) => place.zone.dayOf(event.time),
  endOf: (day) => (day + 1) * DAY_MS + LAST_MIDNIGHT_MS,
};

/** The flight's date. It stays open for a day after it is over everywhere, so that the arrivals are in it. */
export const flightDates: Windows<EnrichedFlight> = {
  type: 'day',
  windowOf: flightDateOf,
  endOf: (day) => (day + 2) * DAY_MS + LAST_MIDNIGHT_MS,
};
