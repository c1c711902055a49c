import { wholeNumber } from '../../../libs/service/environment.ts';
import { DEMO_FEED_PREFIX } from '../../../libs/topology/feed-record.ts';
import type { Tables } from '../tables.ts';
import type { Episodes } from './answers.ts';
import { endpoint } from './endpoint.ts';
import { episodesOf } from './episodes.ts';
import { CODE, DAY } from './parameters.ts';
import { newYorkBounds, newYorkDays, rowsOfPeriod } from './periods.ts';

const LIMIT = wholeNumber(1, 10_000);
const DEFAULT_LIMIT = 200;

const ABOUT =
  'of one New York day, joined where they overlap or touch: rule, place, description, feed, started_at, ended_at, ' +
  'windows, peak and peak_at. The last to end comes first; `total` is their number before the limit.';

const COLUMNS = {
  flight_anomalies: "rule, airport AS place, CONCAT_WS(', ', airport_name, state) AS description, arriving AS peak",
  taxi_anomalies: "'exodus' AS rule, borough AS place, '' AS description, difference AS peak",
};

interface Choice {
  readonly day?: string;
  readonly rule?: string;
  readonly limit?: number;
}

async function readEpisodes(tables: Tables, table: keyof typeof COLUMNS, chosen: Choice): Promise<Episodes> {
  const sql = `SELECT ${COLUMNS[table]}, feed, window_start, window_end
    FROM ${table} WHERE window_start >= ? AND window_start < ? ORDER BY window_start`;
  const answer = await rowsOfPeriod(await newYorkDays(tables, table, 'window_start'), chosen.day, (day) =>
    tables.digest(table, sql, newYorkBounds(day), episodesOf),
  );
  const rows = answer.rows.filter(({ rule }) => rule.toLowerCase() === (chosen.rule ?? rule).toLowerCase());
  return { ...answer, total: rows.length, rows: rows.slice(0, chosen.limit ?? DEFAULT_LIMIT) };
}

export const flightAnomalies = endpoint(
  `Crowded windows ${ABOUT}`,
  { day: DAY, rule: CODE, limit: LIMIT },
  (tables, chosen) => readEpisodes(tables, 'flight_anomalies', chosen),
);

export const taxiAnomalies = endpoint(
  `Windows of emptying boroughs ${ABOUT}`,
  { day: DAY, limit: LIMIT },
  (tables, chosen) => readEpisodes(tables, 'taxi_anomalies', chosen),
);

/** Only reported rows name their feed, and the demo is made to cause anomalies. */
export const demo = endpoint('`has_demo_rows`: whether a demo feed has written an anomaly.', {}, async (tables) => {
  const found = await Promise.all(
    Object.keys(COLUMNS).map((table) =>
      tables.rows(table, `SELECT 1 FROM ${table} WHERE feed LIKE ? LIMIT 1`, [`${DEMO_FEED_PREFIX}%`]),
    ),
  );
  return { has_demo_rows: found.flat().length > 0 };
});
