import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { answerOf, cliJson, cliOk } from '../testing/cli.ts';
import { secondReleaseProgram } from '../testing/first-release.ts';
import { departureLines } from '../testing/flight-lines.ts';
import { Release } from '../testing/release.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests follow one another on a stack that the second release has made and filled.
const stack = new TestStack();
afterAll(() => stack.remove());

const old = new Release(secondReleaseProgram(), stack.env);
const examples = join(stack.folder, 'examples');
const PLUGIN = ['--plugin', join(examples, 'airlines.ts')];
const SETTINGS = ['--flight-planes', '8', ...PLUGIN];
const EARLIER_TABLES = {
  flight_state_daily: 'day',
  flight_anomalies: 'window_start',
  flight_cascades: 'started_at',
  airline_daily: 'day',
};
const [first, halfSent, last] = ['2001-06-01', '2001-06-03', '2001-06-05'].map((day) =>
  join(stack.folder, `${day}.csv`),
);
const LIVE_LINES = departureLines(12).map((line) => `${line}\n`);

async function expectAsRun(tables, year, ...paths) {
  for (const [table, column] of Object.entries(tables)) {
    const rows = await stack.rows(table, '--where', `${column}>=${year}-01-01`, '--where', `${column}<=${year}-12-31`);
    expect(answerOf(rows), table).toEqual(answerOf(await cliJson(['run', ...paths, ...SETTINGS, '--show', table])));
    if (year === 2001) expect(rows.length, table).toBeGreaterThan(0);
  }
}

beforeAll(async () => {
  cpSync(join(dirname(secondReleaseProgram()), '..', 'examples'), examples, { recursive: true });
  for (const path of [first, halfSent, last])
    await old.ok([
      'generate',
      'flights',
      '--from',
      path.slice(-14, -4),
      '--days',
      '2',
      '--per-day',
      '3000',
      '--out',
      path,
    ]);
  await old.ok(['up', ...SETTINGS]);
  await old.ok(['produce', first, last]);
  await old.ok(['produce', '--live', '-', '--wait'], LIVE_LINES.slice(0, 6).join(''));

  const producer = old.start(['produce', halfSent, '--speed', '1500']);
  const sent = async () => (await old.status()).feeds.find(({ label }) => label === '2001-06-03.csv')?.sent;
  await vi.waitUntil(async () => (await sent()) > 2000, { timeout: 90_000, interval: 300 });
  // So that batches of the earlier format are still unread at the upgrade.
  const aggregation = async () => (await old.status()).services.find(({ name }) => name === 'aggregation');
  process.kill((await aggregation()).pid, 'SIGTERM');
  await vi.waitUntil(async () => (await aggregation()).lag > 0, { timeout: 60_000, interval: 300 });
  producer.child.kill('SIGTERM');
  expect(await producer.done).toMatchObject({ code: 1, stderr: expect.stringContaining('again to resume') });
  await old.ok(['down']);
  await stack.ok('up', ...SETTINGS);
}, 480_000);

test('a half-done change resumes, and joins up with the files on either side', async () => {
  expect((await stack.ok('produce', halfSent, '--wait')).stderr).toMatch(/Resuming feed \w+ after [1-9][\d,]{4,} rec/);
  await expectAsRun(EARLIER_TABLES, 2001, first, last, halfSent);
});

test('the new tables are named as out of date until reprocess has filled them from the earlier history', async () => {
  expect((await stack.ok('status')).stdout).toMatch(/Out of date until then: .*on_time_by_airline/);
  await stack.ok('reprocess', '--wait');
  expect((await stack.ok('status')).stdout).not.toMatch(/Out of date/);
  await stack.ok('remove', last, '--yes', '--wait');
  await expectAsRun(EARLIER_TABLES, 2001, first, halfSent);
  const flights = (rows) => rows.map(({ airline, day, flights, on_time }) => [airline, day, flights, on_time].join());
  expect(flights(await stack.rows('on_time_by_airline', '--where', 'day<2002-01-01'))).toEqual(
    flights(await cliJson(['run', first, halfSent, '--show', 'on_time_by_airline'])),
  );
});

test('the open live feed goes on, stays counted, and a file on its day gets a warning', async () => {
  await cliOk(['produce', '--live', '-'], stack.env, LIVE_LINES.slice(6).join(''));
  await stack.ok('end-feed', 'live', '--wait');
  const live = stack.write('live.csv', LIVE_LINES.join(''));
  await expectAsRun(EARLIER_TABLES, 2015, live);
  expect((await stack.ok('produce', live, '--wait')).stderr).toMatch(/warning: .*an earlier release counted without/);
  await stack.ok('remove', live, '--yes', '--wait');
  await expectAsRun({ flight_state_daily: 'day' }, 2015, live);
});

test("the plug-in with a pipeline of its own gives the second release's rows", async () => {
  const [trips, stations, plugin] = ['trips.csv', 'stations.csv', 'bikes.ts'].map((name) =>
    join(examples, 'bikes', name),
  );
  const args = ['run', trips, '--stations', stations, '--plugin', plugin, '--show', 'station_daily'];
  expect(answerOf(await cliJson(args))).toEqual(answerOf(JSON.parse(await old.ok([...args, '--format', 'json']))));
});

test('the stack remembers its plug-in; without it the table is a named problem, and reset empties it', async () => {
  await stack.ok('down');
  await stack.ok('up');
  await stack.ok('status', '--check');
  await stack.ok('up', '--plugin', 'none');
  await vi.waitUntil(async () => (await stack.run('status', '--check')).code === 1, { timeout: 60_000, interval: 500 });
  await stack.ok('reprocess', '--wait');
  const { code, stdout, stderr } = await stack.run('status', '--check');
  expect([code, stdout + stderr]).toEqual([
    1,
    expect.stringMatching(/without the job airline-daily, so airline_daily/),
  ]);
  await stack.ok('reset', '--yes');
  await stack.ok('status', '--check');
  await stack.ok('up', ...PLUGIN);
  expect(await stack.rows('airline_daily')).toEqual([]);
}, 480_000);
