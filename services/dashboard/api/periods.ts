import { NEW_YORK } from '../../../libs/pipelines/taxi/enrich.ts';
import { fromSql, toSql } from '../../../libs/sinks/mysql/cells.ts';
import { DAY_MS, formatDay, formatInstant } from '../../../libs/streams/time.ts';
import type { Tables } from '../tables.ts';
import type { PeriodRows } from './answers.ts';

const TAIL_SHARE = 0.2;
const NEIGHBOURS_WITHIN_MS = 31 * DAY_MS;

export interface PeriodSize {
  readonly period: string;
  readonly events: number;
  readonly is_final: number;
}

export interface Periods {
  readonly all: readonly string[];
  readonly latest: string | undefined;
}

/** The last trips of a file end after midnight. The latest period is not that tail, unless more is on its way. */
export function periodsBySize(sizes: readonly PeriodSize[]): Periods {
  const [before, last] = [sizes.at(-2), sizes.at(-1)];
  const isTail =
    before &&
    last?.is_final &&
    last.events < before.events * TAIL_SHARE &&
    Date.parse(last.period) - Date.parse(before.period) <= NEIGHBOURS_WITHIN_MS;
  return { all: sizes.map(({ period }) => period), latest: (isTail ? before : last)?.period };
}

/** `period` is the SQL that gives a row's day or month, in a table of departures and arrivals. */
export function trafficPeriods(tables: Tables, table: string, period: string): Promise<Periods> {
  const sql = `SELECT ${period} AS period, SUM(departures + arrivals) AS events, MIN(is_final) AS is_final
    FROM ${table} GROUP BY period ORDER BY period`;
  return tables.digest(table, sql, [], periodsBySize);
}

/** The New York days on which a column of instants has values. Done here, as a server may lack time zone tables. */
export function newYorkDays(tables: Tables, table: string, column: string): Promise<Periods> {
  const sql = `SELECT DISTINCT DATE(${column}) AS day, HOUR(${column}) AS hour FROM ${table}`;
  return tables.digest(table, sql, [], (hours: { day: string; hour: number }[]) => {
    const days = new Set(hours.map(({ day, hour }) => NEW_YORK.dayOf(new Date(day).setUTCHours(hour))));
    const all = [...days].map(formatDay).sort();
    return { all, latest: all.at(-1) };
  });
}

/** The start and the end, as SQL values. */
export function newYorkBounds(day: string): unknown[] {
  const number = Date.parse(day) / DAY_MS;
  return [number - 1, number].map((one) => toSql(NEW_YORK.endOfDay(one), 'instant'));
}

export function isoInstant(sqlValue: string): string {
  return formatInstant(fromSql(sqlValue, 'instant') as number);
}

export async function rowsOfPeriod<Row>(
  { all, latest }: Periods,
  chosen: string | undefined,
  read: (period: string) => Promise<readonly Row[]>,
): Promise<PeriodRows<Row>> {
  const period = chosen ?? latest ?? null;
  return { period, periods: all, rows: period === null ? [] : await read(period) };
}

/** The days that a day is compared with: four weeks on either side. */
export function daysAround(day: string): [first: string, last: string] {
  const number = Date.parse(day) / DAY_MS;
  return [formatDay(number - 28), formatDay(number + 28)];
}
