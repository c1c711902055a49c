/** A whole trip is known at its end. Each of these gives null for a start, and for an end that does not say. */
import { MINUTE_MS } from '../../streams/index.ts';
import { boroughOf, type EnrichedTaxi, NEW_YORK } from './enrich.ts';
import { TaxiLookup } from './input/lookup.ts';

const BUILT_IN_ZONES = new TaxiLookup([]);
const EARLIEST_PICKUP_MS = Date.UTC(1971, 0, 1);

/** A time that cannot be true, such as one after the end, is unknown too. */
export function pickupTimeOf({ event }: EnrichedTaxi): number | null {
  const time = event.pickupTime ?? Number.NaN;
  return event.kind === 'END' && time >= EARLIEST_PICKUP_MS && time <= event.time ? time : null;
}

/** New York's calendar day, in days since 1970. */
export function pickupDayOf(trip: EnrichedTaxi): number | null {
  const time = pickupTimeOf(trip);
  return time === null ? null : NEW_YORK.dayOf(time);
}

/** `Unknown` where the end tells when the trip started, but of no place in a borough. */
export function pickupBoroughOf(trip: EnrichedTaxi): string | null {
  const { kind, pickupZoneId = null, pickupLongitude = null, pickupLatitude = null } = trip.event;
  const isTold = pickupZoneId !== null || pickupLongitude !== null || pickupTimeOf(trip) !== null;
  if (kind !== 'END' || !isTold) return null;
  return boroughOf(pickupZoneId, pickupLongitude, pickupLatitude, trip.lookup ?? BUILT_IN_ZONES);
}

/** Rounded down. */
export function tripMinutesOf(trip: EnrichedTaxi): number | null {
  const time = pickupTimeOf(trip);
  return time === null ? null : Math.floor((trip.time - time) / MINUTE_MS);
}
