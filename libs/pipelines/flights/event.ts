import { avro, feedFields } from '../../streams/index.ts';
import { extraField, nullsFor, type WithOptional } from '../detail-fields.ts';

const details = {
  distanceMiles: avro.optional(avro.int, 'From origin to destination.'),
  taxiOutMin: avro.optional(avro.int, 'On a departure: from the gate to take-off.'),
  diverted: avro.optional(avro.boolean, 'On a departure: whether the flight was diverted.'),
  taxiInMin: avro.optional(avro.int, 'On an arrival: from landing to the gate.'),
  airTimeMin: avro.optional(avro.int, 'On an arrival: from take-off to landing.'),
  carrierDelayMin: avro.optional(avro.int, 'On an arrival: delay caused by the airline.'),
  weatherDelayMin: avro.optional(avro.int, 'On an arrival: delay caused by extreme weather.'),
  nasDelayMin: avro.optional(avro.int, 'On an arrival: delay caused by the national aviation system.'),
  securityDelayMin: avro.optional(avro.int, 'On an arrival: delay caused by security.'),
  lateAircraftDelayMin: avro.optional(avro.int, "On an arrival: delay caused by the aircraft's previous flight."),
  cancellationCode: avro.optional(
    avro.string,
    'On a cancellation: A airline, B weather, C aviation system, D security.',
  ),
  ...extraField,
};

export const flightEventShape = avro.record('FlightEvent', 'A departure, an arrival or a cancellation.', {
  kind: avro.oneOf('FlightEventKind', ['DEPARTURE', 'ARRIVAL', 'CANCELLATION', 'MARK']),
  ...feedFields,
  flight: avro.field(avro.string, 'Airline and number, such as WN335.', ''),
  tailNumber: avro.field(avro.string, 'Empty if unknown.', ''),
  origin: avro.field(avro.string, 'IATA code.'),
  destination: avro.field(avro.string, 'IATA code.'),
  scheduledDeparture: avro.instant,
  scheduledArrival: avro.instant,
  departure: avro.optional(avro.instant, 'On an arrival: when the flight left.'),
  ...details,
});

export type FlightEvent = WithOptional<avro.TypeOf<typeof flightEventShape>, keyof typeof details>;

export const noFlightDetails = nullsFor(details);

export const flightMarkFields = {
  flight: '',
  tailNumber: '',
  origin: '',
  destination: '',
  scheduledDeparture: 0,
  scheduledArrival: 0,
  departure: null,
  ...noFlightDetails,
};
