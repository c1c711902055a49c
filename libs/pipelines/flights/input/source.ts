import type { ReferenceRow } from '../../../streams/index.ts';
import type { EventSource } from '../../input/index.ts';
import { type FlightEvent, noFlightDetails } from '../event.ts';
import { airportsTable } from './airports-table.ts';
import { FlightLookup } from './lookup.ts';
import { readOtherFields } from './other-fields.ts';
import { parseFlightLine, perEventFormat } from './per-event-format.ts';
import { perFlightFormat } from './per-flight-format.ts';
import { planesTable } from './planes-table.ts';

export const flightSource: EventSource<FlightEvent, FlightLookup> = {
  formats: [perFlightFormat, perEventFormat],
  references: [airportsTable, planesTable],
  lookup: (rows: readonly ReferenceRow[]): FlightLookup => new FlightLookup(rows),
  parseLine: parseFlightLine,
  detailFields: Object.keys(noFlightDetails),
  readOtherFields,
};
