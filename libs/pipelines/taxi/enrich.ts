import { checkLength, MAX_KEY_TEXT, Rejection, TimeZone } from '../../streams/index.ts';
import { checkUnit } from '../input/index.ts';
import type { TaxiEvent } from './event.ts';
import { type TaxiLookup, UNKNOWN_BOROUGH } from './input/lookup.ts';

export const NEW_YORK = TimeZone.named('America/New_York');

/** Real files have a few counts in the hundreds; this only keeps the sums exact. */
const MAX_PASSENGERS = 100_000;

export interface EnrichedTaxi {
  readonly time: number;
  readonly event: TaxiEvent;
  readonly borough: string;
  /** The zones in force, for `pickupBoroughOf`. Without it, the built-in ones are. */
  readonly lookup?: TaxiLookup;
}

export function enrichTaxi(event: TaxiEvent, lookup: TaxiLookup): EnrichedTaxi {
  checkLength('trip', event.trip, MAX_KEY_TEXT);
  // The TLC's own files have stray dates in 1970, which count. Those are whole seconds.
  if (!Number.isInteger(event.time / 1000)) checkUnit('time', event.time);
  if (event.passengers < 0 || event.passengers > MAX_PASSENGERS) {
    throw new Rejection('bad-value', `passengers is ${event.passengers}`);
  }
  return { time: event.time, event, borough: boroughOf(event.zoneId, event.longitude, event.latitude, lookup), lookup };
}

export function boroughOf(
  zoneId: number | null,
  longitude: number | null,
  latitude: number | null,
  lookup: TaxiLookup,
): string {
  if (zoneId !== null) return lookup.borough(zoneId);
  return longitude === null || latitude === null ? UNKNOWN_BOROUGH : lookup.boroughAt(longitude, latitude);
}
