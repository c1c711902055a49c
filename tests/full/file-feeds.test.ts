import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { RELATIONS } from '../../libs/pipelines/index.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import { withDatabase } from '../../libs/sinks/mysql/database.ts';
import { answerOf, cliJson } from '../testing/cli.ts';
import { departureFile } from '../testing/flight-file.ts';
import { expectedTables, expectRightAnswer, realDataTest, realFile, realReferences } from '../testing/real-data.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests follow one another on one stack, as a user's commands would. Each has years of its own.
const stack = new TestStack();
afterAll(() => stack.remove());

const SLOWLY = { timeout: 60_000, interval: 200 };
const TIME_COLUMNS = {
  flight_state_daily: 'day',
  flight_anomalies: 'window_start',
  flight_cascades: 'started_at',
  taxi_borough_daily: 'day',
  taxi_zone_daily: 'day',
  taxi_flows: 'day',
  taxi_anomalies: 'window_start',
  jfk_terminal_hourly: 'hour_start',
  jfk_busiest_terminal: 'hour_start',
};
const FLIGHT_TABLES = ['flight_state_daily', 'flight_anomalies', 'flight_cascades'];

function rowsIn(table, firstYear, lastYear = firstYear) {
  return stack.rows(
    table,
    '--where',
    `${TIME_COLUMNS[table]}>=${firstYear}-01-01`,
    '--where',
    `${TIME_COLUMNS[table]}<=${lastYear}-12-31`,
  );
}

async function generate(year, days = 1) {
  const path = `${stack.folder}/${year}.csv`;
  await stack.ok('generate', 'flights', '--from', `${year}-06-01`, '--days', `${days}`, '--out', path);
  return path;
}

async function expectAsRun(path, year) {
  for (const table of FLIGHT_TABLES) {
    const [rows, expected] = await Promise.all([rowsIn(table, year), cliJson(['run', path, '--show', table])]);
    expect(rows.length, table).toBeGreaterThan(0);
    expect(answerOf(rows), table).toEqual(answerOf(expected));
  }
}

async function feedOf(label) {
  return (await stack.status()).feeds.findLast((feed) => feed.label === label);
}

describe('the demo', () => {
  test('prints the image and anomalies, and leaves rows in every table', async () => {
    const { stdout } = await stack.ok('start');
    expect(stdout).toMatch(/flight_state_daily[^$]*\nTX [^$]*\nforecast [^$]*\nsurge [^$]*\nManhattan /);
    // That table needs weeks of trips to know what is usual.
    for (const { name } of RELATIONS.filter(({ name }) => name !== 'taxi_unusual'))
      expect(await stack.json('show', name, '--limit', '1'), name).toHaveLength(1);
  });

  test('is named by show, with the command that clears it, and is sent only once', async () => {
    const before = await stack.ok('show', 'delay_by_weekday');
    expect(before.stderr).toMatch(/synthetic demo rows.*taxiway remove demo/);
    expect((await stack.ok('produce', '--demo', '--wait')).stderr).toMatch(/sent before[^$]*synthetic demo rows/);
    expect((await stack.ok('show', 'delay_by_weekday')).stdout).toBe(before.stdout);
  });

  test('lends its reference data to no other feed', async () => {
    await stack.ok('produce', await generate(1990), '--wait');
    const ages = await stack.rows('flight_delay_daily', '--where', 'day<1991-01-01');
    expect(new Set(ages.map(({ plane_age }) => plane_age))).toEqual(new Set(['unknown']));
  });
});

describe('after the demo', () => {
  test('the same content is refused under any name, and counts twice only with --again', async () => {
    const copy = stack.write('copy.gz', gzipSync(readFileSync(`${stack.folder}/1990.csv`)));
    expect((await stack.ok('produce', copy, '--wait')).stderr).toMatch(/copy.gz was already sent/);
    await expectAsRun(copy, 1990);
    const departures = async () => (await rowsIn('flight_state_daily', 1990)).map((row) => row.departures);
    const once = await departures();
    await stack.ok('produce', copy, '--again', '--wait');
    expect(await departures()).toEqual(once.map((count) => 2 * count));
  });

  test('two feeds at once, one of them paced and shuffled, each give what `run` gives', async () => {
    const [older, newer] = [await generate(1991), await generate(1992)];
    await Promise.all([
      stack.ok('produce', newer, '--wait'),
      stack.ok('produce', older, '--speed', '40000', '--disorder', '60s', '--wait'),
    ]);
    await expectAsRun(older, 1991);
    await expectAsRun(newer, 1992);
  });

  test('lag reads 0, every service answers, and the anomaly topics hold what the tables hold', async () => {
    const { services, kafka, schemaRegistry, mysqlUrl, dashboard, pipelines } = await stack.status();
    expect(services.map(({ lag }) => lag)).toEqual([0, 0, 0, 0, null, null, null]);
    for (const address of [kafka, schemaRegistry, mysqlUrl, dashboard]) expect(address).toMatch(/127\.0\.0\.1:\d+/);
    for (const { metricsUrl } of services)
      expect(await (await fetch(metricsUrl)).text()).not.toMatch(/^taxiway_lag_offsets\S* [^0]/m);
    expect(pipelines.map(({ late }) => late)).toEqual([0, 0, 0]);
    const onTopic = (await stack.json('anomalies')).filter(({ topic }) => topic === 'flight-anomalies');
    expect(onTopic.map(({ topic, ...row }) => row)).toEqual(await stack.rows('flight_anomalies'));
  });

  test('aggregation that is killed in mid-feed and started again gives the exact answer', async () => {
    const path = await generate(1993, 3);
    const producer = stack.start('produce', path, '--speed', '12000', '--wait');
    await expect.poll(async () => (await rowsIn('flight_state_daily', 1993)).length, SLOWLY).toBeGreaterThan(0);
    process.kill(stack.pidOf('aggregation'), 'SIGKILL');
    expect((await rowsIn('flight_state_daily', 1993)).some(({ is_final }) => !is_final)).toBe(true);
    await stack.ok('up');
    expect((await producer.done).code).toBe(0);
    await expectAsRun(path, 1993);
  });

  test('rejected rows are kept with their reason, place and bytes', async () => {
    const text = departureFile([
      ['1994-01-15', '1000'],
      ['1994-01-15', '1000', 0, 'QQQ'],
    ]);
    await stack.ok('produce', stack.write('bad.csv', text));
    expect(await stack.json('rejected')).toMatchObject([
      { reason: 'unknown-airport', origin: `${stack.folder}/bad.csv:3`, original: text.split('\n')[2] },
    ]);
    expect((await stack.status()).pipelines[0].rejectedByReason).toEqual({ 'unknown-airport': 1 });
  });

  test('an empty MySQL is refilled by one command', async () => {
    await stack.ok('produce', `${stack.folder}/bad.csv`, '--wait');
    const everything = () =>
      Promise.all(
        ['flight_state_daily', 'taxi_anomalies', 'cascade_airports', 'word_counts'].map((name) => stack.rows(name)),
      );
    const before = await everything();
    // A running sink would mend it by itself.
    process.kill(stack.pidOf('mysql-sink'), 'SIGTERM');
    await expect.poll(() => stack.pidOf('mysql-sink'), SLOWLY).toBeNull();
    await withDatabase(readMysqlSettings(stack.serverEnv()), (database) => database.query('DROP DATABASE taxiway'));
    expect(await stack.run('show', 'word_counts')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('taxiway refill'),
    });
    await stack.ok('refill');
    expect(await everything()).toEqual(before);
    await stack.ok('up');
  });

  test('`remove demo` clears the demo, and keeps the rest', async () => {
    const own = () => stack.rows('flight_state_daily', '--where', 'day<2009-01-01');
    const before = await own();
    await stack.ok('remove', 'demo', '--yes', '--wait');
    expect(await stack.rows('flight_state_daily')).toEqual(before);
    for (const name of ['taxi_anomalies', 'word_counts']) {
      expect(await stack.ok('show', name)).toMatchObject({
        stderr: expect.not.stringContaining('demo'),
        stdout: expect.not.stringMatching(/\d/),
      });
    }
  });
});

describe('reset', () => {
  test('changes nothing without --yes, and another partition count points to it', async () => {
    expect((await stack.ok('reset', '--dry-run')).stdout).toMatch(
      /topic flight-events\n[^$]*table flight_state_daily\n/,
    );
    expect((await stack.run('reset')).code).toBe(2);
    expect(await stack.run('up', '--partitions', '6')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('taxiway reset --partitions 6'),
    });
    expect(await stack.json('show', 'flight_state_daily', '--limit', '1')).toHaveLength(1);
  });

  test('empties everything, and the services come back with the settings given', async () => {
    await stack.ok('reset', '--yes', '--mode', 'C');
    expect(await stack.ok('show', 'flight_state_daily', '--format', 'json')).toMatchObject({
      stdout: '[]\n',
      stderr: 'flight_state_daily has no rows yet.\n',
    });
    expect([await stack.json('anomalies'), (await stack.status()).feeds]).toEqual([[], []]);
  });
});

describe('in mode C', () => {
  realDataTest('a real month has the right answer in every table', async () => {
    await stack.ok('produce', realFile('flights/2008-01.csv.gz'), ...realReferences(), '--wait');
    for (const table of expectedTables('2008-01')) expectRightAnswer(await stack.rows(table), '2008-01', table);
    expect(await stack.rows('flight_state_daily', '--where', 'revision>1')).toEqual([]);
  });

  realDataTest('the Kaggle file, and then its twin in the event format, have the right answer', async () => {
    for (const name of ['kaggle', 'events']) {
      await stack.ok('reset', '--yes');
      await stack.ok('produce', realFile(`flights/${name}-2015-01.csv.gz`), ...realReferences(), '--wait');
      for (const table of expectedTables('kaggle-2015-01', `flights/${name}-2015-01.csv.gz`))
        expectRightAnswer(await stack.rows(table), 'kaggle-2015-01', table);
    }
  });

  realDataTest('real taxi files have the right answer, by the zone table that was sent earlier', async () => {
    await stack.ok('produce', realFile('taxi/yellow-2025-01.parquet'), realFile('taxi/nycTaxiRides.gz'), '--wait');
    for (const [dataSet, ...years] of [
      ['yellow-2025-01', 2024, 2025],
      ['nycTaxiRides', 2012, 2013],
    ]) {
      for (const table of expectedTables(dataSet)) expectRightAnswer(await rowsIn(table, ...years), dataSet, table);
    }
  });

  test('a stopped producer finalises nothing, and the same command resumes it', async () => {
    const path = stack.write(
      'three.csv',
      departureFile([
        ['1995-01-15', '1000', 10],
        ['1995-01-15', '1015', 0],
        ['1995-01-15', '1015', 5],
      ]),
    );
    const producer = stack.start('produce', path, '--speed', '1');
    await expect.poll(async () => (await feedOf('three.csv'))?.clock, SLOWLY).toBe('1995-01-15T15:15:00Z');
    producer.child.kill('SIGTERM');
    expect(await producer.done).toMatchObject({ code: 1, stderr: expect.stringContaining('again to resume') });
    await stack.ok('produce', '--airports', stack.write('one.csv', 'iata,city\nBOS,Boston\n'), '--wait');
    expect(await rowsIn('flight_state_daily', 1995)).toEqual([]);

    expect((await stack.ok('produce', path, '--wait')).stderr).toMatch(/Resuming feed \w+ after 1 record/);
    expect(await rowsIn('flight_state_daily', 1995)).toMatchObject([
      { state: 'NY', departures: 3, departure_delay_min: 15, revision: 1, is_final: true },
    ]);
  });

  test('a feed whose producer died shows in status, and end-feed closes it', async () => {
    const path = stack.write(
      'dead.csv',
      departureFile([
        ['1996-01-15', '1000'],
        ['1996-01-15', '1005'],
      ]),
    );
    const producer = stack.start('produce', path, '--speed', '1');
    await expect.poll(async () => (await feedOf('dead.csv'))?.sent, SLOWLY).toBe(1);
    producer.child.kill('SIGKILL');
    await expect
      .poll(() => feedOf('dead.csv'), { ...SLOWLY, interval: 2000 })
      .toMatchObject({ state: 'stalled', heldBy: expect.stringContaining('end-feed') });
    await stack.ok('end-feed', (await feedOf('dead.csv')).feed, '--wait');
    expect(await rowsIn('flight_state_daily', 1996)).toMatchObject([{ departures: 1, is_final: true }]);
    expect(await feedOf('dead.csv')).toMatchObject({ state: 'abandoned' });
    expect((await stack.ok('produce', path, '--wait')).stderr).toMatch(/Sent 1 event/);
    expect(await rowsIn('flight_state_daily', 1996)).toMatchObject([{ departures: 2, is_final: true }]);
  });

  test("strays years away neither stall a paced replay nor cost the next month's anomalies", async () => {
    const trips = (times) =>
      [
        'tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID',
        ...times.map((time) => `${time}:00,${time}:30,30,9001,9002`),
      ].join('\n');
    const zones = [
      '--zones',
      stack.write('zones.csv', 'LocationID,Borough\n9001,Here\n9002,There\n'),
      '--taxi-people',
      '30',
    ];
    const january = stack.write(
      'january.csv',
      trips(['2001-01-01 10:00', '2019-01-31 10:00', '2088-01-01 10:00', '2019-01-31 10:05']),
    );
    const february = stack.write('february.csv', trips(['2019-02-01 10:00', '2019-02-20 10:00']));
    expect((await stack.ok('produce', january, ...zones, '--speed', '600')).stderr).toMatch(
      /future-date: 1 row, first at .*january.csv:4/,
    );
    await stack.ok('produce', february, '--wait');
    const found = await stack.rows('taxi_anomalies', '--where', 'borough=Here', '--where', 'window_start>=2019-02-01');
    expect(found).toHaveLength(8);
    expect(answerOf(found)).toEqual(answerOf(await cliJson(['run', february, ...zones, '--show', 'taxi_anomalies'])));
  });

  test('words add up over all that was sent', async () => {
    for (const text of ['To be, or not to be', "That's the question, to me"])
      await stack.ok('produce', stack.write('text', text), '--pipeline', 'words', '--wait');
    expect(await stack.json('show', 'word_counts', '--sort', 'count:desc', '--limit', '2')).toEqual([
      { word: 'to', count: 3 },
      { word: 'be', count: 2 },
    ]);
  });

  test('all of it is still there after down and up', async () => {
    const before = await stack.rows('flight_state_daily');
    await stack.ok('down');
    await stack.ok('up');
    await stack.ok('produce', `${stack.folder}/three.csv`, '--again', '--wait');
    const doubled = (row) => (row.day === '1995-01-15' ? { ...row, departures: 6, departure_delay_min: 30 } : row);
    expect(answerOf(await stack.rows('flight_state_daily'))).toEqual(answerOf(before.map(doubled)));
  });
});
