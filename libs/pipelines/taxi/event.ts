import { avro, feedFields } from '../../streams/index.ts';

export const taxiEventShape = avro.record('TaxiEvent', 'The start or the end of a trip.', {
  kind: avro.oneOf('TaxiEventKind', ['START', 'END', 'MARK']),
  ...feedFields,
  trip: avro.field(avro.string, 'The same on the start and the end of one trip.', ''),
  passengers: avro.field(avro.int, '0 if unknown.', 0),
  zoneId: avro.optional(avro.int, "The TLC's zone id."),
  longitude: avro.optional(avro.double, 'Degrees east.'),
  latitude: avro.optional(avro.double, 'Degrees north.'),
});

export type TaxiEvent = avro.TypeOf<typeof taxiEventShape>;

export const taxiMarkFields = { trip: '', passengers: 0, zoneId: null, longitude: null, latitude: null };
