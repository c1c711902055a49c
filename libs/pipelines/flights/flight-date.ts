import type { EnrichedFlight } from './enrich.ts';

/** The local day of the scheduled departure, in days since 1970. All events of one flight have the same. */
export function flightDateOf({ event, origin }: EnrichedFlight): number {
  return origin.zone.dayOf(event.scheduledDeparture);
}
