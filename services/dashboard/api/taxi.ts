import type { BoroughDay, TerminalHour } from './answers.ts';
import { endpoint, withFinality } from './endpoint.ts';
import { DAY, MONTH } from './parameters.ts';
import { isoInstant, newYorkBounds, newYorkDays, rowsOfPeriod, trafficPeriods } from './periods.ts';

const DAILY = 'taxi_borough_daily';
const HOURLY = 'jfk_terminal_hourly';
const MONTH_OF_DAY = "DATE_FORMAT(day, '%Y-%m')";

export const boroughs = endpoint({ month: MONTH }, async (tables, { month }) =>
  rowsOfPeriod(await trafficPeriods(tables, DAILY, MONTH_OF_DAY), month, async (period) => {
    const sql = `SELECT borough, day, departures, arrivals, passengers_departed, passengers_arrived, is_final
      FROM ${DAILY} WHERE ${MONTH_OF_DAY} = ? ORDER BY day, borough`;
    return withFinality(await tables.rows<BoroughDay>(DAILY, sql, [period]));
  }),
);

export const terminals = endpoint({ day: DAY }, async (tables, { day }) =>
  rowsOfPeriod(await newYorkDays(tables, HOURLY, 'hour_start'), day, async (period) => {
    const sql = `SELECT hour_start, terminal, local_hour, visits, is_final
      FROM ${HOURLY} WHERE hour_start >= ? AND hour_start < ? ORDER BY hour_start, terminal`;
    const rows = await tables.rows<TerminalHour>(HOURLY, sql, newYorkBounds(period));
    return withFinality(rows).map((row) => ({ ...row, hour_start: isoInstant(row.hour_start) }));
  }),
);
