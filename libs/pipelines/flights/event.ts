import { avro, feedFields } from '../../streams/index.ts';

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
});

export type FlightEvent = avro.TypeOf<typeof flightEventShape>;

export const flightMarkFields = {
  flight: '',
  tailNumber: '',
  origin: '',
  destination: '',
  scheduledDeparture: 0,
  scheduledArrival: 0,
  departure: null,
};
