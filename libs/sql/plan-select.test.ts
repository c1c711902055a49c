import { expect, test } from 'vitest';
import { PIPELINES } from '../pipelines/index.ts';
import { UsageError } from '../service/errors.ts';
import { checkTableName } from './check-name.ts';
import { recordsOf } from './testing/kept-tables.ts';

const planOf = async (statement) => JSON.parse((await recordsOf({ t: statement }))[0].plan);
const grouped = (columns, rest = '') => `SELECT ${columns} FROM flight_events ${rest} GROUP BY ALL`;

/** `^` stands before the place that the message must point at. */
test.each([
  ['SELECT origin, count(*) FROM flight_events ^JOIN airports ON origin = code GROUP BY ALL', /join.*taxiway sql/],
  [grouped('count(*)', 'WHERE origin ^IN (SELECT code FROM airports)'), /subquery/],
  ['SELECT count(*) FROM ^(SELECT origin FROM flight_events)', /subquery/],
  ['^WITH a AS (SELECT 1) SELECT count(*) FROM flight_events', /no WITH/],
  [grouped('day, ^sum(count(*)) OVER (ORDER BY day)'), /window function.*taxiway sql/],
  [`${grouped("'order by' AS a, count(*)")} ^ORDER BY 1`, /no order.*taxiway show/],
  [`${grouped('origin, count(*)')} ^LIMIT 3`, /HAVING/],
  [grouped('count(*)', 'WHERE time > ^now() - INTERVAL 1 DAY'), /another answer each time.*filter when you read/],
  [grouped('count(*)', 'WHERE day = ^current_date'), /another answer each time/],
  [`${grouped('count(*)')} ^UNION ${grouped('count(*)')}`, /one SELECT/],
  ['SELECT origin, count(*) FROM flight_events GROUP BY ^ROLLUP (origin)', /one set of keys/],
  ['SELECT ^DISTINCT origin FROM flight_events', /GROUP BY ALL/],
  ['SELECT ^* FROM flight_events', /keeps groups/],
  ['SELECT ^origin FROM flight_events', /Add GROUP BY ALL/],
  ['SELECT count(*) FROM flight_events GROUP BY ^origin', /Select this too/],
  ['SELECT origin, ^airline FROM flight_events GROUP BY origin', /must be in GROUP BY/],
  ['SELECT count(*) FROM ^flights', /joins two events.*flight_events/],
  ['SELECT count(*) FROM ^flight_state_daily', /made from events.*trips/],
  [grouped("'é😀' AS a,\n  ^orign, count(*)"), /no column orign. It has kind, time/],
  [grouped('origin, ^median(delay_min)'), /quantile_disc\(x, 0.5\)/],
  [grouped("^date_trunc('hour', day) AS k, count(*)"), /A day has no hours/],
  [grouped('sum(^1e999)'), /too large/],
  [grouped('^substr(origin, -4, 2) AS k, count(*)'), /use right/],
  [grouped('^sum(DISTINCT delay_min)'), /only count takes DISTINCT/],
  [grouped('count(*)', "WHERE ^regexp_matches(origin, 'A')"), /Use LIKE/],
  [grouped('time ^- scheduled_departure AS late, count(*)'), /date_diff/],
  [grouped('count(*)', 'WHERE origin ^= 5'), /VARCHAR and BIGINT do not go together/],
  [grouped('^extra, count(*)'), /extra\['NAME'\]/],
  [grouped('^count(*) AS revision'), /already has a column revision/],
  [grouped('^count(*) AS "a b"'), /Name this column with AS/],
  [grouped("'é😀' AS a, count(*)", 'WHERE ^AND'), /not valid SQL/],
])('refuses %s', async (marked, reason) => {
  const error = await planOf(marked.replace('^', '')).catch((thrown) => thrown);
  const lines = marked.slice(0, marked.indexOf('^')).split('\n');
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toMatch(reason);
  expect(error.message).toContain(`Line ${lines.length}, column ${[...lines.at(-1)].length + 1}: `);
});

test.each(['', 'DROP TABLE flight_events', `${grouped('count(*)')}; ${grouped('count(*)')}`])('refuses "%s"', (text) =>
  expect(planOf(text)).rejects.toThrow('Give one SELECT'),
);

test('refuses what DuckDB would, so that `query` can answer every table', () =>
  expect(planOf(grouped('day + delay_min AS later, count(*)'))).rejects.toThrow('DuckDB does not take'));

test('names the columns that have no name', async () => {
  const { keys, results } = await planOf(`${grouped('Origin, count(*), sum(delay_min), max(day) AS "Last"')};`);
  expect([...keys, ...results].map(({ name }) => name)).toEqual(['origin', 'count_star', 'sum_delay_min', 'last']);
});

test.each([
  ['day', 'day'],
  ["date_trunc('month', flight_date)", 'flight_date'],
  ['time_bucket(INTERVAL 15 MINUTE, time)', 'time'],
  ["(time AT TIME ZONE 'America/Chicago')::DATE", 'time'],
  ['time', undefined],
  ['hour(time)', undefined],
  ["date_trunc('day', scheduled_arrival)", undefined],
])('the key %s makes a window on %s', async (key, column) => {
  expect((await planOf(grouped(`origin, ${key} AS k, count(*)`))).window?.column).toBe(column);
});

test.each(['flight_state_daily', 'on_time_monthly', 'trips', 'late_events', 'taxiway_x', 'a b', '1a', 'x'.repeat(49)])(
  'no table can be called %s',
  (name) => expect(() => checkTableName(name, PIPELINES)).toThrow(UsageError),
);
