import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { alerts, explain, query } from '../../libs/client/index.ts';
import { file, MAY, shuttles } from '../../libs/history/testing/small-stack.ts';
import { cliOk } from '../testing/cli.ts';
import { TestStack } from '../testing/test-stack.ts';

const stack = new TestStack();
stack.env.TAXIWAY_QUERY_CACHE = join(stack.folder, 'cache');
const storm = shuttles('2016-03-02', 30).map((row, at) => (at % 10 ? row.replace(/0$/, '1') : row));
const paths = [stack.write('may.csv', file(...MAY)), stack.write('storm.csv', file(...storm))];

beforeAll(async () => {
  await stack.ok('up', '--partitions', '2');
  await stack.ok('produce', ...paths, '--wait');
});
afterAll(() => stack.remove());

async function all(rows) {
  const taken = [];
  for await (const row of rows) taken.push(row);
  return taken;
}

const BY_DAY = `SELECT airline, flight_date AS day, count(*) AS flights, count(*) FILTER (cancelled) AS cancelled
  FROM flights GROUP BY ALL ORDER BY ALL`;

test('a query over history equals the table, and the same query over the files', async () => {
  const rows = await stack.json('query', BY_DAY);
  expect(rows).toHaveLength(2);
  expect(await stack.rows('on_time_by_airline')).toMatchObject(rows);
  expect(await stack.json('query', BY_DAY, ...paths.flatMap((path) => ['--input', path]))).toEqual(rows);
  expect(await all(query(BY_DAY, { env: stack.env }))).toEqual(rows);
  const mistake = await stack.run('query', 'SELECT airlin FROM flights');
  expect(mistake).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('The nearest: airline') });
});

test("explain gives a spell's flights, and names the lines that hold them", async () => {
  const [{ row: spell }] = await all(alerts({ env: stack.env }));
  const output = join(stack.folder, 'spell.json');
  await stack.ok('explain', 'flight_disruptions', '--where', 'airport=jfk', '--as', 'flights', '--output', output);
  const flights = JSON.parse(readFileSync(output, 'utf8'));
  expect(flights).toHaveLength(spell.flights);
  expect(flights.filter(({ cancelled }) => cancelled)).toHaveLength(spell.cancelled);
  for (const { file, line, flight_number } of flights)
    expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toContain(`,ZZ,${flight_number},`);
  const where = { airport: spell.airport, started_at: spell.started_at };
  expect(await all(explain('flight_disruptions', where, { env: stack.env }))).toHaveLength(spell.flights);
});

test('both follow a correction, and live events are among the events in force', async () => {
  const corrected = stack.write('corrected.csv', file(MAY[1].replace('2330,40', '2330,45')));
  await stack.ok('produce', corrected, '--wait');
  const behind = await stack.ok(
    'explain',
    'on_time_monthly',
    '--where',
    'month=2016-05',
    '--as',
    'flights',
    '--format',
    'json',
  );
  expect(behind.stderr).not.toContain('warning');
  expect(JSON.parse(behind.stdout)).toMatchObject([
    { file: paths[0], arrival_delay_min: 40 },
    { file: corrected, arrival_delay_min: 45 },
  ]);
  expect(await stack.json('query', BY_DAY)).toMatchObject([{ flights: 30 }, { flights: 2 }]);

  await cliOk(
    ['produce', '--live', '-', '--pipeline', 'taxi'],
    stack.env,
    '1,0,2019-01-15T10:00:00.000Z,4,3,0,0,0,1\n',
  );
  const live = () =>
    all(query('SELECT borough, passengers, file, line FROM taxi_events', { env: stack.env, onWarning() {} }));
  await expect
    .poll(live, { timeout: 90_000, interval: 1000 })
    .toEqual([{ borough: 'Manhattan', passengers: 3, file: 'live', line: null }]);
});
