/** What history needs to know of flights. */
import type { Sameness } from '../../streams/index.ts';
import { aircraftOf, type EnrichedFlight } from './enrich.ts';
import type { FlightEvent } from './event.ts';

export const sameFlight: Sameness<EnrichedFlight> = {
  noun: 'flight',
  dayOf: ({ event, origin }) => origin.zone.dayOf(event.scheduledDeparture),
  describe({ event, origin, destination }, traits) {
    // A row without a number has `#` and its line in that place.
    const numberless = event.flight === '' ? 0 : event.flight.indexOf('#');
    const aircraft = numberless < 0 ? undefined : aircraftOf(event);
    traits.text(numberless < 0 ? event.flight : aircraft ? `#${aircraft}` : event.flight.slice(0, numberless + 1));
    traits.text(origin.code);
    traits.text(destination.code);
    traits.number(event.scheduledDeparture);
    return numberless < 0 || aircraft !== undefined;
  },
  // A flight either leaves or is cancelled.
  partOf: ({ event }) => (event.kind === 'ARRIVAL' ? 'arrival' : 'departure'),
};

/** From when it left to when it was due, or landed. */
export const flightSpan = {
  from: (event: FlightEvent): number => Math.min(event.time, event.departure ?? Infinity, dueAt(event)),
  through: (event: FlightEvent): number => Math.max(event.time, event.departure ?? -Infinity, dueAt(event)),
};

function dueAt({ time, departure, scheduledDeparture, scheduledArrival }: FlightEvent): number {
  return (departure ?? time) + scheduledArrival - scheduledDeparture;
}
