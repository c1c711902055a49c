/** Flights as SQL sees them. */
import {
  AT_THE_TIME,
  DAY_MS,
  type ReferenceRelation,
  type Relation,
  type RelationColumn,
} from '../../streams/index.ts';
import { extraColumn } from '../detail-fields.ts';
import { mergeRows } from '../input/index.ts';
import { airlineOf, flightNumberOf } from './airline.ts';
import { aircraftOf, type EnrichedFlight, minutesBetween } from './enrich.ts';
import { flightDateOf } from './flight-date.ts';
import { AIRPORT_LINES } from './input/airports.generated.ts';
import type { FlightLookup } from './input/lookup.ts';

type Columns = Record<string, RelationColumn<EnrichedFlight>>;

const isCancelled = ({ event }: EnrichedFlight): boolean => event.kind === 'CANCELLATION';
const isArrival = ({ event }: EnrichedFlight): boolean => event.kind === 'ARRIVAL';
/** A day is over when it is over everywhere, and no clock is more than half a day behind UTC. */
const endOfDay = (day: number): number => (day + 1.5) * DAY_MS;

function departureOf({ event }: EnrichedFlight): number | null {
  return event.kind === 'DEPARTURE' ? event.time : event.kind === 'ARRIVAL' ? event.departure : null;
}

const schedule: Columns = {
  flight_date: {
    type: 'day',
    doc: 'The local day of the scheduled departure.',
    near: 'home',
    isNeverNull: true,
    // A day longer, so that the arrivals are in it.
    closesAt: (day) => endOfDay(day) + DAY_MS,
    of: flightDateOf,
  },
  airline: {
    type: 'text',
    doc: "The airline's code, such as WN.",
    of(flight) {
      const airline = airlineOf(flight);
      return airline === 'unknown' ? null : airline;
    },
  },
  flight_number: { type: 'text', doc: 'Such as 335.', of: flightNumberOf },
  tail_number: { type: 'text', doc: 'The aircraft, in upper case.', of: ({ event }) => aircraftOf(event) },
  year_built: {
    type: 'integer',
    doc: 'Of the aircraft, by --planes.',
    of({ event, lookup }) {
      const aircraft = aircraftOf(event);
      return aircraft === undefined ? null : lookup.yearBuilt(aircraft);
    },
  },
  origin: { type: 'text', doc: 'IATA code.', isNeverNull: true, of: ({ origin }) => origin.code },
  destination: { type: 'text', doc: 'IATA code.', isNeverNull: true, of: ({ destination }) => destination.code },
  origin_state: { type: 'text', doc: 'Such as IL.', isNeverNull: true, of: ({ origin }) => origin.state },
  destination_state: { type: 'text', doc: 'Such as NY.', isNeverNull: true, of: (flight) => flight.destination.state },
  scheduled_departure: {
    type: 'instant',
    doc: 'When it was to leave the gate.',
    near: 'home',
    isNeverNull: true,
    closesAt: (time) => time + 1 + DAY_MS,
    of: ({ event }) => event.scheduledDeparture,
  },
  scheduled_arrival: {
    type: 'instant',
    doc: 'When it was to reach the gate.',
    isNeverNull: true,
    of: ({ event }) => event.scheduledArrival,
  },
};

const integer = (doc: string, of: RelationColumn<EnrichedFlight>['of']): RelationColumn<EnrichedFlight> => ({
  type: 'integer',
  doc,
  detail: true,
  of,
});

const diverted: RelationColumn<EnrichedFlight> = {
  type: 'boolean',
  doc: 'Whether it was diverted.',
  detail: true,
  of: ({ event }) => event.diverted,
};

const details: Columns = {
  distance_miles: integer('From origin to destination.', ({ event }) => event.distanceMiles),
  taxi_out_min: integer('From the gate to take-off.', ({ event }) => event.taxiOutMin),
  diverted,
  taxi_in_min: integer('From landing to the gate.', ({ event }) => event.taxiInMin),
  air_time_min: integer('From take-off to landing.', ({ event }) => event.airTimeMin),
  carrier_delay_min: integer('Delay caused by the airline.', ({ event }) => event.carrierDelayMin),
  weather_delay_min: integer('Delay caused by extreme weather.', ({ event }) => event.weatherDelayMin),
  nas_delay_min: integer('Delay caused by the national aviation system.', ({ event }) => event.nasDelayMin),
  security_delay_min: integer('Delay caused by security.', ({ event }) => event.securityDelayMin),
  late_aircraft_delay_min: integer("Delay caused by the aircraft's last flight.", (f) => f.event.lateAircraftDelayMin),
  cancellation_code: {
    type: 'text',
    doc: 'A airline, B weather, C aviation system, D security.',
    detail: true,
    of: ({ event }) => event.cancellationCode,
  },
  extra: extraColumn,
};

const departureDelay: RelationColumn<EnrichedFlight> = {
  type: 'integer',
  doc: 'Negative if early.',
  of(flight) {
    const departure = departureOf(flight);
    return departure === null ? null : minutesBetween(flight.event.scheduledDeparture, departure);
  },
};

const flightEvents: Relation<EnrichedFlight> = {
  name: 'flight_events',
  doc: 'A departure, an arrival or a cancellation.',
  columns: {
    kind: { type: 'text', doc: 'DEPARTURE, ARRIVAL or CANCELLATION.', isNeverNull: true, of: (f) => f.event.kind },
    time: { type: 'instant', doc: 'When it happened.', ...AT_THE_TIME, of: ({ time }) => time },
    day: {
      type: 'day',
      doc: 'The day at the airport where it happened.',
      near: 'time',
      isNeverNull: true,
      closesAt: endOfDay,
      of: ({ time, place }) => place.zone.dayOf(time),
    },
    ...schedule,
    delay_min: {
      type: 'integer',
      doc: 'Of this departure or arrival; negative if early.',
      of: (flight) => (isCancelled(flight) ? null : flight.delayMin),
    },
    departure_delay_min: { ...departureDelay, doc: 'On an arrival too: how late the flight left.' },
    ...details,
  },
};

const wholeFlights: Relation<EnrichedFlight> = {
  name: 'flights',
  doc: 'A flight, with its departure and arrival in one row.',
  isHalf: (flight) => !isCancelled(flight),
  columns: {
    ...schedule,
    cancelled: { type: 'boolean', doc: 'Whether it was cancelled.', isNeverNull: true, of: isCancelled },
    departure: { type: 'instant', doc: 'When it left the gate.', of: departureOf },
    arrival: { type: 'instant', doc: 'When it reached the gate.', of: (f) => (isArrival(f) ? f.time : null) },
    departure_delay_min: departureDelay,
    arrival_delay_min: { type: 'integer', doc: 'Negative if early.', of: (f) => (isArrival(f) ? f.delayMin : null) },
    ...details,
    diverted: { ...diverted, of: (flight) => (isCancelled(flight) ? false : flight.event.diverted) },
  },
};

const airports: ReferenceRelation<FlightLookup> = {
  name: 'airports',
  doc: 'The built-in airports, with those of --airports.',
  types: { code: 'text', name: 'text', city: 'text', state: 'text', time_zone: 'text' },
  rowsOf(rows, lookup) {
    const codes = new Set([...(AIRPORT_LINES.match(/^\w+(?=\|)/gm) ?? []), ...mergeRows(rows, 'airports').keys()]);
    const known = [...codes].flatMap((code) => lookup.airport(code) ?? []);
    return known.map(({ zone, ...names }) => ({ ...names, time_zone: zone.name }));
  },
};

const planes: ReferenceRelation<FlightLookup> = {
  name: 'planes',
  doc: 'The aircraft of --planes.',
  types: { tail_number: 'text', year_built: 'integer' },
  rowsOf: (rows, lookup) =>
    [...mergeRows(rows, 'planes').keys()].map((tail) => ({ tail_number: tail, year_built: lookup.yearBuilt(tail) })),
};

export const flightRelations = [flightEvents, wholeFlights, airports, planes];
