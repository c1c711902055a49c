import { FlightLookup } from '../../../libs/pipelines/flights/input/lookup.ts';
import { mergeRows } from '../../../libs/pipelines/input/index.ts';
import type { ReferenceRow } from '../../../libs/streams/reference.ts';
import { AIRLINE_NAMES } from '../airline-names.ts';
import { AIRPORT_POINTS } from '../airport-points.generated.ts';
import type { Tables } from '../tables.ts';
import type { AirportName, DayAnswers } from './day-answers.ts';

const PLACES = [
  ['on_time_by_origin', 'airport'],
  ['on_time_by_route', 'destination'],
  ['flight_anomalies', 'airport'],
] as const;

/** Of the airports and airlines that the tables hold. */
export async function readNames(tables: Tables, reference: readonly ReferenceRow[]): Promise<DayAnswers['names']> {
  const codesIn = (table: string, column: string): Promise<string[]> =>
    tables.digest(table, `SELECT DISTINCT ${column} AS code FROM ${table}`, [], (rows: { code: string }[]) =>
      rows.map(({ code }) => code),
    );
  const [airlines, ...airports] = await Promise.all([
    codesIn('on_time_by_airline', 'airline'),
    ...PLACES.map(([table, column]) => codesIn(table, column)),
  ]);
  const lookup = new FlightLookup(reference);
  const zones = [...mergeRows(reference, 'zones')].flatMap(([id, { name }]) => (name ? [[id, name]] : []));
  return {
    airports: [...new Set(airports.flat())].sort().map((code) => airportName(code, lookup)),
    airlines: airlines.toSorted().map((code) => ({ code, name: AIRLINE_NAMES.get(code) ?? '' })),
    zones: Object.fromEntries(zones),
  };
}

function airportName(code: string, lookup: FlightLookup): AirportName {
  const { name = '', city = '', state = '', zone } = lookup.airport(code) ?? {};
  const start = AIRPORT_POINTS.indexOf(`\n${code} `) + 1;
  const [, longitude, latitude] = AIRPORT_POINTS.slice(start, AIRPORT_POINTS.indexOf('\n', start)).split(' ');
  const point = start > 0 ? ([Number(longitude), Number(latitude)] as const) : null;
  return { code, name, city, state, time_zone: zone?.name ?? 'UTC', point };
}
