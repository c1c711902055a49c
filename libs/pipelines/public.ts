/** `taxiway/pipelines`: the built-in pipelines, and the events that their jobs see. */
export { airlineOf } from './flights/airline.ts';
export { aircraftOf, type EnrichedFlight } from './flights/enrich.ts';
export type { FlightEvent } from './flights/event.ts';
export { flightDateOf } from './flights/flight-date.ts';
export type { Airport } from './flights/input/lookup.ts';
export { flightDates, localDays } from './flights/local-days.ts';
export { onTimeByAirline, onTimeByOrigin } from './flights/on-time.ts';
export { flights } from './flights/pipeline.ts';
export type { EnrichedTaxi } from './taxi/enrich.ts';
export type { TaxiEvent } from './taxi/event.ts';
export { taxi } from './taxi/pipeline.ts';
export { pickupBoroughOf, pickupDayOf, pickupTimeOf, tripMinutesOf } from './taxi/trip.ts';
export { isWholeTrip, pickupDays } from './taxi/trip-tables.ts';
export { type Words, words } from './words/pipeline.ts';
