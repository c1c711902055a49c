/** `flight_state_daily`, as one would ask DuckDB for it. */

import type { Files } from './input.ts';

const REAL_COLUMNS = `make_date(Year, Month, DayofMonth) AS day, Origin AS origin, Dest AS destination,
  CRSDepTime::INT AS leaves, DepDelay AS departure_delay, CRSArrTime::INT AS lands, ArrDelay AS arrival_delay,
  Cancelled = 1 AS is_cancelled, Diverted = 1 AS is_diverted`;
const SYNTHETIC_COLUMNS = `FL_DATE AS day, ORIGIN AS origin, DEST AS destination,
  CRS_DEP_TIME::INT AS leaves, DEP_DELAY AS departure_delay, CRS_ARR_TIME::INT AS lands, ARR_DELAY AS arrival_delay,
  CANCELLED = 1 AS is_cancelled, DIVERTED = 1 AS is_diverted`;

const text = (value: string): string => `'${value.replaceAll("'", "''")}'`;

/**
 * For flights of 2008. Converting each time between zones would take DuckDB longer than all the rest, so it works in
 * minutes of UTC, with each zone's offsets looked up by the day.
 */
export function stateDailySql({ paths, isReal }: Files, airportsCsv: string): string {
  return `
    CREATE MACRO minutes(hhmm) AS hhmm // 100 * 60 + hhmm % 100;
    CREATE MACRO days(minutes) AS floor(minutes / 1440)::INT;
    CREATE TABLE airports AS SELECT iata, state, time_zone FROM read_csv(${text(airportsCsv)});
    CREATE TABLE offsets AS
      SELECT time_zone, noon::DATE AS day, (epoch(noon) - epoch(timezone(time_zone, noon)))::INT // 60 AS ahead
      FROM (SELECT DISTINCT time_zone FROM airports),
        range(TIMESTAMP '2008-01-01 12:00', TIMESTAMP '2008-04-02', INTERVAL 1 DAY) AS noons(noon);
    WITH flights AS (
      SELECT ${isReal ? REAL_COLUMNS : SYNTHETIC_COLUMNS} FROM read_csv([${paths.map(text).join()}], nullstr = ['NA', ''])
    ), placed AS (
      SELECT flights.*, here.state AS from_state, there.state AS to_state,
        minutes(leaves) + there_offset.ahead - here_offset.ahead AS leaves_by_clock_there
      FROM flights
      JOIN airports here ON here.iata = origin
      JOIN airports there ON there.iata = destination
      JOIN offsets here_offset ON here_offset.time_zone = here.time_zone AND here_offset.day = flights.day
      JOIN offsets there_offset ON there_offset.time_zone = there.time_zone AND there_offset.day = flights.day
    ), events AS (
      SELECT CASE WHEN is_arrival THEN to_state ELSE from_state END AS state,
        CASE WHEN is_cancelled THEN 0 WHEN is_arrival THEN arrival_delay ELSE departure_delay END AS delay,
        day + days(delay + CASE WHEN is_arrival
          THEN minutes(lands) - 1440 * days(minutes(lands) - leaves_by_clock_there) ELSE minutes(leaves) END) AS local_day,
        is_arrival, is_cancelled
      FROM placed, (VALUES (false), (true)) AS ends(is_arrival)
      WHERE NOT (is_arrival AND (is_cancelled OR is_diverted))
    )
    SELECT state, local_day::TEXT,
      count(*) FILTER (NOT is_arrival AND NOT is_cancelled), coalesce(sum(greatest(delay, 0)) FILTER (NOT is_arrival), 0),
      count(*) FILTER (is_arrival), coalesce(sum(greatest(delay, 0)) FILTER (is_arrival), 0),
      count(*) FILTER (is_cancelled)
    FROM events WHERE delay IS NOT NULL GROUP BY ALL ORDER BY ALL`;
}
