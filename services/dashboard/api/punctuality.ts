import type { Tables } from '../tables.ts';
import { CAUSE_COLUMNS, type Disruption, type OriginDay, type Outcomes, type RouteMonth } from './day-answers.ts';
import { endpoint, withFinality } from './endpoint.ts';
import { CODE, DAY, required } from './parameters.ts';
import { daysAround } from './periods.ts';
import { spellsWithin } from './spells.ts';

const OUTCOMES = ['flights', 'on_time', 'late', 'cancelled', 'diverted', ...CAUSE_COLUMNS];
const IN_SPAN = 'day BETWEEN ? AND ? ORDER BY day';

interface RowsOfTables {
  on_time_by_airline: Outcomes & { readonly airline: string };
  on_time_by_origin: OriginDay;
  on_time_by_route: RouteMonth;
}

async function read<Table extends keyof RowsOfTables>(
  tables: Tables,
  table: Table,
  condition: string,
  ...values: string[]
): Promise<RowsOfTables[Table][]> {
  const sql = `SELECT * FROM ${table} WHERE ${condition}`;
  return withFinality(await tables.rows<RowsOfTables[Table]>(table, sql, values));
}

export const flightDay = endpoint(
  "One day's `airlines` (on_time_by_airline), `airports` (on_time_by_origin) and `spells` (flight_disruptions), and " +
    'the totals of all airlines for the `days` within four weeks of it.',
  { day: required(DAY) },
  async (tables, { day }) => {
    const totalsSql = `SELECT day, ${OUTCOMES.map((name) => `SUM(${name}) AS ${name}`)}, MIN(is_final) AS is_final
      FROM on_time_by_airline WHERE day BETWEEN ? AND ? GROUP BY day ORDER BY day`;
    const [totals, airlines, airports, spells] = await Promise.all([
      tables.rows<Outcomes>('on_time_by_airline', totalsSql, daysAround(day)),
      read(tables, 'on_time_by_airline', 'day = ?', day),
      read(tables, 'on_time_by_origin', 'day = ?', day),
      spellsWithin<Disruption>(tables, 'flight_disruptions', [day, day]),
    ]);
    return { days: withFinality(totals), airlines, airports, spells };
  },
);

export const airport = endpoint(
  "One airport's `days` (on_time_by_origin) and `spells` (flight_disruptions) within four weeks of a day, and the " +
    '`routes` (on_time_by_route) from it in that month.',
  { airport: required(CODE), day: required(DAY) },
  async (tables, { airport: code, day }) => {
    const [days, routes, spells] = await Promise.all([
      read(tables, 'on_time_by_origin', `airport = ? AND ${IN_SPAN}`, code, ...daysAround(day)),
      read(tables, 'on_time_by_route', 'origin = ? AND month = ?', code, day.slice(0, 7)),
      spellsWithin<Disruption>(tables, 'flight_disruptions', daysAround(day), code),
    ]);
    return { days, routes, spells };
  },
);

export const airline = endpoint(
  "One airline's `days` (on_time_by_airline) within four weeks of a day, and its `routes` (on_time_by_route) in that month.",
  { airline: required(CODE), day: required(DAY) },
  async (tables, { airline: code, day }) => {
    const [days, routes] = await Promise.all([
      read(tables, 'on_time_by_airline', `airline = ? AND ${IN_SPAN}`, code, ...daysAround(day)),
      read(tables, 'on_time_by_route', 'airline = ? AND month = ?', code, day.slice(0, 7)),
    ]);
    return { days, routes };
  },
);

export const route = endpoint(
  'on_time_by_route for one route, in the months within a year of a day.',
  { origin: required(CODE), destination: required(CODE), day: required(DAY) },
  async (tables, { origin, destination, day }) => {
    const months = [-1, 1].map((years) => `${Number(day.slice(0, 4)) + years}${day.slice(4, 7)}`);
    const condition = 'origin = ? AND destination = ? AND month BETWEEN ? AND ? ORDER BY month, airline';
    return { rows: await read(tables, 'on_time_by_route', condition, origin, destination, ...months) };
  },
);
