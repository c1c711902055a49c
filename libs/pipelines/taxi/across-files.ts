/** What history needs to know of trips. */
import type { Sameness } from '../../streams/index.ts';
import { type EnrichedTaxi, NEW_YORK } from './enrich.ts';
import { pickupDayOf } from './trip.ts';

/** Writers differ in the last digits of a coordinate; this is about a metre. */
const STEPS_PER_DEGREE = 100_000;

/** Trips have no identity: the same times and places make twins. */
export const sameTrip: Sameness<EnrichedTaxi> = {
  noun: 'trip',
  dayOf: (trip) => pickupDayOf(trip) ?? NEW_YORK.dayOf(trip.time),
  describe({ event }, traits) {
    traits.text(event.kind);
    traits.number(event.time);
    traits.number(event.zoneId ?? -1);
    traits.number(Math.round((event.longitude ?? 0) * STEPS_PER_DEGREE));
    traits.number(Math.round((event.latitude ?? 0) * STEPS_PER_DEGREE));
    return false;
  },
  pairOf: ({ event }) => event.trip,
};
