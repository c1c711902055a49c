import { avro, feedFields } from '../../streams/index.ts';
import { extraField, nullsFor, type WithOptional } from '../detail-fields.ts';

/** Amounts are whole hundredths, so that their sums are exact. */
const details = {
  pickupTime: avro.optional(avro.instant, 'On an end: when the trip started.'),
  pickupZoneId: avro.optional(avro.int, "On an end: the TLC's zone id of the start."),
  pickupLongitude: avro.optional(avro.double, 'On an end: degrees east of the start.'),
  pickupLatitude: avro.optional(avro.double, 'On an end: degrees north of the start.'),
  milesHundredths: avro.optional(avro.long, 'On an end: the distance, in hundredths of a mile.'),
  fareCents: avro.optional(avro.long, 'On an end: the fare by time and distance. Negative on a refund.'),
  tipCents: avro.optional(avro.long, 'On an end: the tip.'),
  tollsCents: avro.optional(avro.long, 'On an end: the tolls.'),
  totalCents: avro.optional(avro.long, 'On an end: all that was charged.'),
  paymentType: avro.optional(avro.int, "On an end: the TLC's code, such as 1 for a card and 2 for cash."),
  ...extraField,
};

export const taxiEventShape = avro.record('TaxiEvent', 'The start or the end of a trip.', {
  kind: avro.oneOf('TaxiEventKind', ['START', 'END', 'MARK']),
  ...feedFields,
  trip: avro.field(avro.string, 'The same on the start and the end of one trip.', ''),
  passengers: avro.field(avro.int, '0 if unknown.', 0),
  zoneId: avro.optional(avro.int, "The TLC's zone id."),
  longitude: avro.optional(avro.double, 'Degrees east.'),
  latitude: avro.optional(avro.double, 'Degrees north.'),
  ...details,
});

export type TaxiEvent = WithOptional<avro.TypeOf<typeof taxiEventShape>, keyof typeof details>;

export const noTaxiDetails = nullsFor(details);

export const taxiMarkFields = {
  trip: '',
  passengers: 0,
  zoneId: null,
  longitude: null,
  latitude: null,
  ...noTaxiDetails,
};
