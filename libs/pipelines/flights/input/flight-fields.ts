import { bounded, type Cells, type Column, missing, optionalId } from '../../input/index.ts';
import type { Airport, FlightLookup } from './lookup.ts';

export const AIRLINE_NAMES = [
  'airline',
  'UniqueCarrier',
  'OP_UNIQUE_CARRIER',
  'Reporting_Airline',
  'Operating_Airline',
  'OP_CARRIER',
  'Carrier',
];
export const FLIGHT_NUMBER_NAMES = [
  'flightNumber',
  'FlightNum',
  'OP_CARRIER_FL_NUM',
  'Flight_Number_Reporting_Airline',
  'Flight_Number_Operating_Airline',
  'FL_NUM',
  'FL_NUMBER',
];
export const TAIL_NAMES = ['tailNumber', 'TailNum'];

/** What an airport looks like in a file without a header. */
export const AIRPORT_LOOK = /^(?:[A-Z]{3}|\d{5})$/i;

export function airportIn(row: Cells, column: Column, lookup: FlightLookup): Airport {
  return (
    lookup.airport(row.text(column.index)) ??
    lookup.requireAirport(optionalId(row, column) ?? missing(column), column.name)
  );
}

export function flightName(airline: string | undefined, number: string, column: Column): string {
  return bounded(`${airline ?? ''}${number}`, column);
}
