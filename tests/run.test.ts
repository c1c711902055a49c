import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../infra/local-stack/testing/scratch.ts';
import { withParts } from '../libs/history/reading/request.ts';
import { readReferenceFile } from '../libs/input/read-reference.ts';
import { MemoryDeployment } from '../libs/memory/memory-deployment.ts';
import { runInMemory } from '../libs/memory/run-in-memory.ts';
import { taxi } from '../libs/pipelines/taxi/pipeline.ts';
import { columnsOf } from '../libs/streams/table.ts';
import { relationNamed } from '../libs/topology/relation-named.ts';
import { readSettings } from '../libs/topology/settings.ts';
import { requestOf } from '../services/cli/input-request.ts';
import { plainValue } from '../services/cli/output/printer.ts';
import { terminal } from '../services/cli/output/terminal.ts';
import { answerOf, cliJson, cliOk, runCli, startCli } from './testing/cli.ts';
import { departureFile } from './testing/flight-file.ts';
import { expectedTables, expectRightAnswer, realDataTest, realFile, realReferences } from './testing/real-data.ts';

function file(content, name = 'input.csv') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

const daily = async (content, env = {}) => {
  const rows = await cliJson(['run', file(content), '--show', 'flight_state_daily'], env);
  return Object.fromEntries(rows.map(({ day, departures }) => [day, departures]));
};

describe('the right answers on real files', () => {
  for (const [dataSet, path, ...flags] of [
    ['bts-2023-01-oklahoma', 'flights/bts-2023-01-oklahoma.csv'],
    ['green-2025-11', 'taxi/green-2025-11.parquet', '--taxi-people', '20'],
    ['nycTaxiRides', 'taxi/nycTaxiRides.gz'],
    ['yellow-2015-01', 'taxi/yellow-2015-01.csv'],
    ['yellow-2019-01', 'taxi/yellow-2019-01.csv'],
    ['yellow-2020-01', 'taxi/yellow-2020-01.csv'],
    ['yellow-2025-01', 'taxi/yellow-2025-01.csv'],
    ['yellow-2025-01', 'taxi/yellow-2025-01.parquet'],
    ['yellow-2025-01', 'taxi/events-2025-01.csv'],
  ]) {
    realDataTest(path, async () => {
      for (const table of expectedTables(dataSet, path)) {
        const rows = await cliJson(['run', realFile(path), ...realReferences(), ...flags, '--show', table]);
        expectRightAnswer(rows, dataSet, table);
      }
    });
  }

  realDataTest("the built-in boroughs are those of the TLC's zone table", async () => {
    const rows = await readReferenceFile(realFile('taxi/taxi_zone_lookup.csv'), 'zones', [taxi], expect.unreachable);
    const builtIn = taxi.source.lookup([]);
    expect(rows).toHaveLength(265);
    expect(rows.map(({ key }) => builtIn.borough(Number(key)))).toEqual(rows.map(({ fields }) => fields.borough));
  });

  realDataTest("February 2008 gives the Department's published figures", async () => {
    expect(await cliJson(['run', realFile('flights/2008-02.csv.gz'), '--show', 'on_time_monthly'])).toEqual([
      { month: '2008-02', flights: 569_236, on_time_pct: 68.63, cancelled_pct: 3.62 },
    ]);
  });

  // The command would read a large file once for each table, so these call what it calls.
  for (const [dataSet, path, mode] of [
    ['2008-01', 'flights/2008-01.csv.gz', 'A'],
    ['kaggle-2015-01', 'flights/kaggle-2015-01.csv.gz', 'A'],
    ['kaggle-2015-01', 'flights/events-2015-01.csv.gz', 'C'],
  ]) {
    realDataTest(path, async () => {
      const deployment = new MemoryDeployment(readSettings({ TAXIWAY_MODE: mode }));
      const request = requestOf([realFile(path)], { planes: [realFile('flights/plane-data.csv')] });
      await withParts(request, terminal, (parts) => runInMemory(deployment, parts, request, terminal));
      for (const table of expectedTables(dataSet, path)) {
        const relation = relationNamed(table);
        const columns = Object.entries(columnsOf(relation));
        const shown = (row) => Object.fromEntries(columns.map(([name, type]) => [name, plainValue(row[name], type)]));
        expectRightAnswer(deployment.rowsOf(relation).map(shown), dataSet, table);
      }
    });
  }
});

test.each(['UTC', 'Pacific/Kiritimati', 'America/Los_Angeles'])(
  'the days on which the clocks change have 23 and 25 hours under TZ=%s',
  async (TZ) => {
    // A delay is elapsed time, so these leave every hour from the local midnight on.
    const hourly = (date) => Array.from({ length: 26 }, (_, hour) => [date, '0000', 60 * hour]);
    const days = await daily(departureFile([...hourly('2015-03-08'), ...hourly('2015-11-01')]), {
      TZ,
      LC_ALL: 'de_DE.UTF-8',
    });
    expect(days).toEqual({ '2015-03-08': 23, '2015-03-09': 3, '2015-11-01': 25, '2015-11-02': 1 });
  },
);

test('a delay moves a departure over midnight, either way', async () => {
  expect(
    await daily(
      departureFile([
        ['2015-01-15', '2355', 5],
        ['2015-01-15', '5', -11],
      ]),
    ),
  ).toEqual({ '2015-01-14': 1, '2015-01-16': 1 });
});

test('partitions, mode and shuffling change no result', async () => {
  const path = file((await cliOk(['generate', 'flights', '--days', '1', '--from', '2015-03-08'])).stdout);
  for (const table of ['flight_state_daily', 'flight_anomalies']) {
    const rowsWith = async (...flags) => answerOf(await cliJson(['run', path, '--show', table, ...flags]));
    const plain = await rowsWith('--partitions', '1');
    expect(plain.length).toBeGreaterThan(50);
    expect(await rowsWith('--partitions', '6', '--mode', 'C', '--disorder', '3h')).toEqual(plain);
  }
});

test('bad rows are summarised by reason with the first place of each, and the rest count', async () => {
  const path = file(
    departureFile([
      ['2015-01-15', '1000'],
      ['2015-01-15', '1000', 0, 'QQQ'],
      ['2088-01-15', '1000'],
      ['2015-01-15', '1000', 0, '12478'],
    ]),
  );
  const { stdout, stderr } = await cliOk(['run', path, '--show', 'flight_state_daily', '--format', 'csv']);
  expect(stdout.split('\n')[1]).toMatch(/^NY,2015-01-15,1,/);
  expect(stderr).toMatch(/unknown-airport: 1 row, first at .*input.csv:3: .*QQQ/);
  expect(stderr).toMatch(/future-date: 1 row, first at .*input.csv:4/);
  expect(stderr).toMatch(/numeric-airport-id: 1 row, first at .*input.csv:5: .*--airports/);
});

test('airport ids count once --airports names them', async () => {
  const ids = file('AIRPORT_ID,AIRPORT\n12478,JFK\n12892,LAX\n', 'ids.csv');
  const path = file(
    departureFile([
      ['2015-10-15', '1000', 0, '12478'],
      ['2015-10-15', '1000', 0, '12892'],
    ]),
  );
  expect(
    (await cliJson(['run', path, '--airports', ids, '--show', 'flight_state_daily'])).map(({ state }) => state),
  ).toEqual(['CA', 'NY']);
});

test('a packed file with a renamed column and foreign offsets counts, and what a table cannot use is said', async () => {
  const trips = file(
    gzipSync('began,dropoff_datetime,PULocationID,DOLocationID\n2019-01-15T23:00+02:00,2019-01-15T23:10+02:00,4,7'),
  );
  const config = file(`fileInput.dir=${trips}`, 'flink.properties');
  const run = (table) =>
    cliOk([
      'run',
      '--config',
      config,
      '--column',
      'pickup_datetime=began',
      '--ignore-offsets',
      '--format',
      'csv',
      '--show',
      table,
    ]);
  expect((await run('taxi_borough_daily')).stdout).toMatch(/\nManhattan,2019-01-15,1,0,.*\nQueens,2019-01-15,0,1,/);
  expect((await run('jfk_terminal_hourly')).stderr).toMatch(/2 events, as they have no coordinates/);
  expect((await run('taxi_anomalies')).stderr).toMatch(/2 events, as they have no passengers/);
});

test('--limit takes the earliest events, and - reads standard input', async () => {
  const rows = departureFile([
    ['2015-01-17', '1000'],
    ['2015-01-15', '1000'],
    ['2015-01-16', '1000'],
  ]);
  const { stdout } = await cliOk(
    ['run', '-', '--limit', '2', '--show', 'flight_state_daily', '--format', 'json'],
    {},
    gzipSync(rows),
  );
  expect(JSON.parse(stdout).map(({ day }) => day)).toEqual(['2015-01-15', '2015-01-16']);
});

test('an interrupt leaves no copy of standard input behind', async () => {
  const TMPDIR = scratchFolder();
  const { child, done } = startCli(['run', '-', '--show', 'flight_state_daily'], { TMPDIR });
  child.stdin.write(departureFile([['2015-01-15', '1000']]));
  await expect.poll(() => readdirSync(TMPDIR, { recursive: true }), { timeout: 30_000 }).toHaveLength(2);
  child.kill('SIGINT');
  expect([(await done).signal, readdirSync(TMPDIR)]).toEqual(['SIGINT', []]);
});

test('a flag wins over the environment, and that over --config', async () => {
  const config = file('N=1\nD=600\nparallelism=4\n', 'flink.properties');
  const path = file(departureFile([['2015-01-15', '2000']]));
  const lengths = async (flags, env) => {
    const rows = await cliJson(['run', path, '--config', config, '--show', 'flight_anomalies', ...flags], env);
    return [...new Set(rows.map((row) => (Date.parse(row.window_end) - Date.parse(row.window_start)) / 60_000))];
  };
  expect(await lengths([], {})).toEqual([600]);
  expect(await lengths([], { TAXIWAY_FLIGHT_WINDOW: '500' })).toEqual([500]);
  expect(await lengths(['--flight-window', '400'], { TAXIWAY_FLIGHT_WINDOW: '500' })).toEqual([400]);
});

describe('a mistake exits with 2, says why and shows no stack trace', () => {
  const flights = departureFile(Array(2000).fill(['2015-01-15', '1000']));
  const run = (content) => ['run', file(content), '--show', 'flight_state_daily'];
  test.each([
    ['an unknown command', () => ['fly'], /unknown command/],
    ['an unknown table', () => ['show', 'planes'], /no table or view "planes".*flight_state_daily/],
    ['a bad flag value', () => ['up', '--mode', 'B'], /--mode must be one of A, C/],
    ['a bad filter', () => ['show', 'flight_state_daily', '--where', 'day=2015-02-30'], /day takes a day such as/],
    ['produce without input', () => ['produce'], /Name the files/],
    ['a missing path', () => ['produce', join(scratchFolder(), 'none.csv')], /none.csv/],
    ['an empty folder', () => ['produce', scratchFolder()], /taxiway-/],
    ['a truncated gzip', () => ['produce', file(gzipSync(flights).subarray(0, -20), 'cut.gz')], /cut.gz/],
    ['no known format', () => run('a,b\n1,2\n'), /no known format/],
    ['a missing column', () => run(flights.replace('ARR_DELAY', 'OTHER')), /ARR_DELAY/],
    [
      'no usable row',
      () => run(departureFile([['2015-10-15', '1000', 0, '12478']])),
      /no row can be used[^$]*--airports/,
    ],
  ])('%s', async (_, args, message) => {
    const { code, stdout, stderr } = await runCli(args(), { TAXIWAY_HOME: scratchFolder() });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect([code, stdout]).toEqual([2, '']);
  });
});

test('a command that needs the stack says how to start it, and exits with 1', async () => {
  const { code, stderr } = await runCli(['show', 'flight_state_daily'], { TAXIWAY_HOME: scratchFolder() });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/not running.*taxiway up/)]);
});

test('without Java, and no way to install it, the demo runs in one process and says so', async () => {
  const empty = scratchFolder();
  const { stdout, stderr } = await cliOk(['start'], {
    TAXIWAY_HOME: join(empty, 'home'),
    PATH: empty,
    JAVA_HOME: '',
    XDG_CACHE_HOME: empty,
  });
  expect(stderr).toMatch(/Maven[^$]*apt[^$]*ran in one process, as `taxiway run` does/);
  expect(stdout).toMatch(/flight_state_daily[^$]*\nTX [^$]*\nforecast [^$]*\nsurge [^$]*\nManhattan /);
});
