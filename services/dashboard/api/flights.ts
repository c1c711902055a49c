import type { Answers, CascadeAirport, StateDay, StateMonth } from './answers.ts';
import { endpoint, withFinality } from './endpoint.ts';
import { CODE, DAY, required, YEAR } from './parameters.ts';
import { rowsOfPeriod, trafficPeriods } from './periods.ts';

const DAILY = 'flight_state_daily';
const STATE_DAYS = `SELECT state, day, departures, departure_delay_min, arrivals, arrival_delay_min, cancellations,
  is_final FROM ${DAILY}`;
/** Few enough for a bar each, and data sets that lie years apart do not share an axis. */
const HISTORY_REACH_DAYS = 60;

export const states = endpoint('flight_state_daily for one day.', { day: DAY }, async (tables, { day }) =>
  rowsOfPeriod(await trafficPeriods(tables, DAILY, 'day'), day, async (period) =>
    withFinality(await tables.rows<StateDay>(DAILY, `${STATE_DAYS} WHERE day = ? ORDER BY state`, [period])),
  ),
);

export const history = endpoint(
  'flight_state_daily for one state, within 60 days of a day.',
  { state: required(CODE), day: DAY },
  async (tables, { state, day }) => {
    const around = day ?? (await trafficPeriods(tables, DAILY, 'day')).latest ?? null;
    const sql = `${STATE_DAYS} WHERE state = ? AND ABS(DATEDIFF(day, ?)) <= ${HISTORY_REACH_DAYS} ORDER BY day`;
    return { rows: withFinality(await tables.rows<StateDay>(DAILY, sql, [state, around])) };
  },
);

export const delayByWeekday = endpoint('The view delay_by_weekday.', {}, async (tables) => ({
  rows: await tables.rows<Answers['flights/delay-by-weekday']['rows'][number]>(
    'flight_delay_daily',
    'SELECT * FROM delay_by_weekday ORDER BY weekday',
  ),
}));

export const delayByPlaneAge = endpoint('The view delay_by_plane_age.', {}, async (tables) => ({
  rows: await tables.rows<Answers['flights/delay-by-plane-age']['rows'][number]>(
    'flight_delay_daily',
    "SELECT * FROM delay_by_plane_age ORDER BY FIELD(plane_age, 'new', 'standard', 'old', 'unknown')",
  ),
}));

export const byStateMonth = endpoint('The view flights_by_state_month.', {}, async (tables) => ({
  rows: await tables.rows<StateMonth>(DAILY, 'SELECT * FROM flights_by_state_month ORDER BY month, state'),
}));

export const cascadeAirports = endpoint(
  'cascade_airports for one year, most first.',
  { year: YEAR },
  async (tables, { year }) => {
    // The view is costly however it is filtered, so one reading serves all years.
    const sql = 'SELECT * FROM cascade_airports ORDER BY year, cascades DESC, airport';
    const rows = await tables.rows<CascadeAirport & { year: number }>('cascade_stops', sql);
    const all = [...new Set(rows.map((row) => String(row.year)))];
    return rowsOfPeriod({ all, latest: all.at(-1) }, year, async (period) =>
      rows.filter((row) => String(row.year) === period),
    );
  },
);
