import type { BoroughDay, TerminalHour } from './answers.ts';
import type { Flow, UnusualDemand, ZoneDay } from './day-answers.ts';
import { endpoint, withFinality } from './endpoint.ts';
import { DAY, MONTH, required } from './parameters.ts';
import { daysAround, isoInstant, newYorkBounds, newYorkDays, rowsOfPeriod, trafficPeriods } from './periods.ts';
import { spellsWithin } from './spells.ts';

const DAILY = 'taxi_borough_daily';
const HOURLY = 'jfk_terminal_hourly';
const MONTH_OF_DAY = "DATE_FORMAT(day, '%Y-%m')";

export const boroughs = endpoint('taxi_borough_daily for one month.', { month: MONTH }, async (tables, { month }) =>
  rowsOfPeriod(await trafficPeriods(tables, DAILY, MONTH_OF_DAY), month, async (period) => {
    const sql = `SELECT borough, day, departures, arrivals, passengers_departed, passengers_arrived, is_final
      FROM ${DAILY} WHERE ${MONTH_OF_DAY} = ? ORDER BY day, borough`;
    return withFinality(await tables.rows<BoroughDay>(DAILY, sql, [period]));
  }),
);

export const terminals = endpoint('jfk_terminal_hourly for one New York day.', { day: DAY }, async (tables, { day }) =>
  rowsOfPeriod(await newYorkDays(tables, HOURLY, 'hour_start'), day, async (period) => {
    const sql = `SELECT hour_start, terminal, local_hour, visits, is_final
      FROM ${HOURLY} WHERE hour_start >= ? AND hour_start < ? ORDER BY hour_start, terminal`;
    const rows = await tables.rows<TerminalHour>(HOURLY, sql, newYorkBounds(period));
    return withFinality(rows).map((row) => ({ ...row, hour_start: isoInstant(row.hour_start) }));
  }),
);

export const taxiDay = endpoint(
  "One day's `zones` (taxi_zone_daily) and `flows` (taxi_flows), and the `spells` (taxi_unusual) within four weeks of it.",
  { day: required(DAY) },
  async (tables, { day }) => {
    const zonesSql = `SELECT borough, zone, trips, miles, fare, tip, total, median_minutes, is_final
      FROM taxi_zone_daily WHERE day = ? ORDER BY trips DESC, borough, zone`;
    const flowsSql = 'SELECT from_borough, to_borough, trips, passengers, is_final FROM taxi_flows WHERE day = ?';
    const [zones, flows, spells] = await Promise.all([
      tables.rows<ZoneDay>('taxi_zone_daily', zonesSql, [day]),
      tables.rows<Flow>('taxi_flows', flowsSql, [day]),
      spellsWithin<UnusualDemand>(tables, 'taxi_unusual', daysAround(day)),
    ]);
    return { zones: withFinality(zones), flows: withFinality(flows), spells };
  },
);
