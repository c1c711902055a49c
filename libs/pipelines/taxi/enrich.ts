import { checkLength } from '../../streams/enrichment.ts';
import { Rejection } from '../../streams/rejection.ts';
import { MAX_KEY_TEXT } from '../../streams/table.ts';
import { TimeZone } from '../../streams/time-zone.ts';
import type { TaxiEvent } from './event.ts';
import type { TaxiLookup } from './input/lookup.ts';

export const NEW_YORK = TimeZone.named('America/New_York');

/** Real files have a few counts in the hundreds; this only keeps the sums exact. */
const MAX_PASSENGERS = 100_000;

export interface EnrichedTaxi {
  readonly time: number;
  readonly event: TaxiEvent;
  /** Undefined for an event without a zone id. */
  readonly borough: string | undefined;
}

export function enrichTaxi(event: TaxiEvent, lookup: TaxiLookup): EnrichedTaxi {
  checkLength('trip', event.trip, MAX_KEY_TEXT);
  if (event.passengers < 0 || event.passengers > MAX_PASSENGERS) {
    throw new Rejection('bad-value', `passengers is ${event.passengers}`);
  }
  if (event.zoneId === null) return { time: event.time, event, borough: undefined };
  if (!lookup.hasZones) {
    throw new Rejection(
      'unknown-reference',
      'zone ids need the zone table: get taxi_zone_lookup.csv from the TLC trip record page and give it with --zones',
    );
  }
  return { time: event.time, event, borough: lookup.borough(event.zoneId) };
}
