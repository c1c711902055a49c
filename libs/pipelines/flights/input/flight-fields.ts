import {
  bounded,
  type Cells,
  type Column,
  missing,
  optionalCode,
  optionalId,
  type Remark,
  type Remarks,
} from '../../input/index.ts';
import { codeOfAirline } from './airline-names.ts';
import type { Airport, FlightLookup } from './lookup.ts';

/** `AIRLINE` comes last, as some files have the name there, and the code in another column. */
export const AIRLINE_NAMES = [
  'AIRLINE_CODE',
  'UniqueCarrier',
  'OP_UNIQUE_CARRIER',
  'Reporting_Airline',
  'Operating_Airline',
  'OP_CARRIER',
  'IATA_CODE_Reporting_Airline',
  'IATA_Code_Operating_Airline',
  'Carrier',
  'Carrier_Code',
  'airline',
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

const MAX_AIRLINE_CODE = 4;
/** Such as `PA (1)`. */
const BTS_CODE = /^\w\w ?\(\d+\)$/;

const namedAirlines: Remark = (rows) =>
  `has an airline's name in place of its code in ${rows}, so other files' versions of those flights count too`;

export function airlineIn(row: Cells, column: Column, remarks?: Remarks): string | undefined {
  const text = optionalCode(row, column);
  if (text === undefined || text.length <= MAX_AIRLINE_CODE || BTS_CODE.test(text)) return text;
  const code = codeOfAirline(text);
  if (code === undefined) remarks?.add(namedAirlines, text);
  return code ?? text;
}

export function flightName(airline: string | undefined, number: string, column: Column): string {
  return bounded(`${airline ?? ''}${number}`, column);
}
