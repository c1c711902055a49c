import { Rejection } from '../../../streams/index.ts';
import {
  type Cells,
  type Column,
  DateReader,
  detail,
  MONTH_FIRST,
  OtherFields,
  optionalDecimal,
  optionalId,
  optionalInteger,
  quote,
  Remarks,
} from '../../input/index.ts';
import type { TaxiEvent } from '../event.ts';
import { tripColumns } from './per-trip-format.ts';
import { NEW_YORK, passengersIn } from './taxi-fields.ts';
import { addDetails } from './trip-details.ts';

const MAX_FIELDS_NAMED = 8;

const others = new OtherFields({
  ...tripColumns,
  trip: ['tripID', 'rideId'],
  zone: ['locationID'],
  longitude: ['lon', 'lng'],
  latitude: ['lat'],
});
const dates = new DateReader(MONTH_FIRST);
const instantIn = (row: Cells, column: Column): number | undefined => dates.optionalInstant(row, column, NEW_YORK);

/** What a JSON event says under the names of the TLC's columns. */
export function readOtherFields(event: TaxiEvent, fields: Readonly<Record<string, unknown>>, message: object): number {
  const remarks = new Remarks();
  const { row, at } = others.read(fields);
  const isEnd = event.kind === 'END';
  const degrees = (own: Column, ofTrip: Column): number | null =>
    optionalDecimal(row, own) ?? optionalDecimal(row, ofTrip) ?? null;
  event.trip ||= optionalId(row, at.trip) ?? '';
  event.passengers ||= passengersIn(row, at.passengers);
  event.zoneId ??= optionalInteger(row, at.zone) ?? optionalInteger(row, isEnd ? at.endZone : at.startZone) ?? null;
  event.longitude ??= degrees(at.longitude, isEnd ? at.endLongitude : at.startLongitude);
  event.latitude ??= degrees(at.latitude, isEnd ? at.endLatitude : at.startLatitude);
  const hasPlace = event.zoneId !== null || (event.longitude !== null && event.latitude !== null);
  const saysItHasNone =
    'zoneId' in message ||
    'longitude' in message ||
    [at.zone, isEnd ? at.endZone : at.startZone].some(({ index }) => index >= 0);
  // Its place may well be in one of those fields, and it would count under Unknown without a word.
  if (!hasPlace && !saysItHasNone) {
    const names = Object.keys(fields).slice(0, MAX_FIELDS_NAMED).map(quote).join(', ');
    throw new Rejection('missing-value', `it has no zoneId, nor longitude and latitude, but the other fields ${names}`);
  }
  if (!isEnd) return 0;
  event.pickupTime ??= detail(row, at.start, instantIn, remarks);
  event.pickupZoneId ??= detail(row, at.startZone, optionalInteger, remarks);
  event.pickupLongitude ??= detail(row, at.startLongitude, optionalDecimal, remarks);
  event.pickupLatitude ??= detail(row, at.startLatitude, optionalDecimal, remarks);
  addDetails(event, row, at, remarks);
  return remarks.oddValues;
}
