import {
  detail,
  OtherFields,
  optionalCode,
  optionalFlag,
  optionalId,
  Remarks,
  wholeDetail,
} from '../../input/index.ts';
import type { FlightEvent } from '../event.ts';
import { addDetails, detailColumns } from './flight-details.ts';
import { AIRLINE_NAMES, airlineIn, FLIGHT_NUMBER_NAMES, flightName, TAIL_NAMES } from './flight-fields.ts';

const others = new OtherFields({
  airline: AIRLINE_NAMES,
  number: FLIGHT_NUMBER_NAMES,
  tail: TAIL_NAMES,
  diverted: ['DIVERTED'],
  ...detailColumns,
});

/** What a JSON event says under the names of BTS's columns. */
export function readOtherFields(event: FlightEvent, fields: Readonly<Record<string, unknown>>): number {
  const remarks = new Remarks();
  const { row, at } = others.read(fields);
  const number = event.flight === '' ? optionalId(row, at.number) : undefined;
  if (number !== undefined) event.flight = flightName(airlineIn(row, at.airline), number, at.number);
  event.tailNumber ||= detail(row, at.tail, optionalCode, remarks) ?? '';
  event.distanceMiles ??= wholeDetail(row, at.distance, remarks);
  if (event.kind === 'DEPARTURE') event.diverted ??= detail(row, at.diverted, optionalFlag, remarks);
  addDetails(event, row, at, remarks);
  return remarks.oddValues;
}
