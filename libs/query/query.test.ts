import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import bikes from '../../examples/bikes/bikes.ts';
import { HOSTILE_TEXTS } from '../../tests/testing/hostile-text.ts';
import { query } from '../client/index.ts';
import { Chunk } from '../history/chunks/chunk.ts';
import { file, MAY, newStack, shuttles } from '../history/testing/small-stack.ts';
import { PIPELINES } from '../pipelines/index.ts';
import { UsageError } from '../service/errors.ts';
import { quotedText } from './duckdb.ts';
import { exportRows } from './output/export-rows.ts';
import { ask, explained } from './testing/ask.ts';

const DAYS = Array.from({ length: 12 }, (_, day) => `2016-03-${10 + day}`);
const cached = (stack) => readdirSync(stack.path('cache'));

async function withFiles(...names) {
  const stack = newStack();
  stack.write('march.csv', file(...DAYS.flatMap((day) => shuttles(day, 2))));
  for (const name of names) await stack.produce([name]);
  stack.takeSaid();
  return stack;
}

function spyOnChunks(method) {
  const spy = vi.spyOn(Chunk.prototype, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test('a flight appears once, as the file in force has it, whatever is cached', async () => {
  const stack = await withFiles('may.csv');
  const select =
    'SELECT arrival_delay_min AS delay, parse_filename(file) AS file, line FROM flights ORDER BY departure';
  const before = [2, 3].map((line) => ({ delay: 40, file: 'may.csv', line }));
  expect(await ask(stack, select)).toEqual(before);
  stack.write('one.csv', file(MAY[1].replace('2330,40', '2330,45')));
  await stack.produce(['one.csv']);
  expect(await ask(stack, select)).toEqual([before[0], { delay: 45, file: 'one.csv', line: 2 }]);
  await stack.remove([stack.path('one.csv')]);
  expect(await ask(stack, select)).toEqual(before);
});

test('a flight that one file repeats keeps the halves of each line together', async () => {
  const stack = newStack();
  const row = (left, landed) => `2016-05-31,ZZ,1,N7ZZ,BOS,LGA,1700,${left},1800,${landed},0`;
  stack.write('twice.csv', file(row(0, 30), row(10, 5), row(-5, '')));
  await stack.produce(['twice.csv']);
  const rows = await ask(stack, 'SELECT line, departure_delay_min, arrival_delay_min FROM flights ORDER BY line');
  expect(rows.map(Object.values).join(' ')).toBe('2,0,30 3,10,5 4,-5,');
});

test.each([
  ["flights WHERE flight_date = '2016-03-15'", 2, 3],
  ["flights WHERE flight_date IN ('2016-03-10', '2016-03-21')", 4, 4],
  ["flight_events WHERE day BETWEEN DATE '2016-03-10' + 9 AND '2016-04-01'", 12, 4],
  ["flight_events WHERE time < '2016-03-11T06:30:00-05:00'", 6, 3],
  ["flights WHERE flight_date = '2016-03-15' OR flight_number = '1'", 13, 12],
  ["flights WHERE flight_date <> '2016-03-15'", 22, 12],
  ["flights a, flights b WHERE a.flight_date = '2016-03-10' AND b.flight_date > '2016-03-20'", 4, 5],
])('FROM %s has %i rows, and reads %i days', async (from, rows, days) => {
  const stack = await withFiles('march.csv');
  expect(await ask(stack, `SELECT count(*) AS rows FROM ${from}`)).toEqual([{ rows }]);
  expect(cached(stack)).toHaveLength(days);
});

test('only the columns that are needed are unpacked, and a repeated query unpacks nothing', async () => {
  const stack = await withFiles('may.csv');
  const unpacked = spyOnChunks('columnOf');
  await ask(stack, 'SELECT airline, sum(taxi_out_min) FROM flights GROUP BY ALL');
  const names = unpacked.mock.calls.map(([{ name }]) => name);
  expect(['taxiOutMin', 'taxiInMin'].filter((name) => names.includes(name))).toEqual(['taxiOutMin']);
  unpacked.mockClear();
  expect(await ask(stack, 'SELECT DISTINCT airline FROM flights')).toEqual([{ airline: 'ZZ' }]);
  expect(unpacked).not.toHaveBeenCalled();
});

test('days that were cached with different columns are read together', async () => {
  const stack = await withFiles('march.csv');
  await ask(stack, "SELECT airline, origin FROM flights WHERE flight_date = '2016-03-10'");
  await ask(stack, "SELECT origin, destination, line FROM flights WHERE flight_date = '2016-03-15'");
  expect(await ask(stack, 'SELECT origin, count(*) AS n FROM flights GROUP BY ALL')).toEqual([
    { origin: 'JFK', n: 24 },
  ]);
});

test('the cache keeps to its size, and drops a damaged file', async () => {
  const stack = await withFiles('may.csv');
  await ask(stack, 'FROM flights');
  writeFileSync(stack.path(`cache/${cached(stack)[0]}`), 'cut short by a power failure');
  await expect(ask(stack, 'FROM flights')).rejects.toThrow('ask again');
  expect(await ask(stack, 'FROM flights')).toHaveLength(2);
  expect(await ask(stack, 'FROM flights', { env: { TAXIWAY_QUERY_CACHE_MB: '0' } })).toHaveLength(2);
  expect(cached(stack)).toEqual([]);
});

test.each([
  ['SELECT 1,\n  airlin FROM flights', /no column airlin here. The nearest: airline.*\n\nLINE 2: {3}airlin.*\n {10}\^/],
  ['SELECT kind FROM flights', /a column of flight_events and taxi_events/],
  ['FROM flihgts', /Is it flights\?/],
  ['FROM on_time_monthly', /which `taxiway sql` reads/],
  ['SELECT 1 FORM flights', /syntax error.*\n\nLINE 1/],
  ['SELECT 1,\n origin::INT FROM flights', /Could not convert.*\n\nLINE 2/],
  ['DROP TABLE flights', /one SELECT/],
  ['SELECT 1; SELECT 2', /one SELECT/],
])('%j is refused with its cause', async (select, message) => {
  const refusal = await ask(await withFiles('may.csv'), select).catch((error) => error);
  expect(refusal).toBeInstanceOf(UsageError);
  expect(refusal.message).toMatch(message);
});

test.each([
  ['WITH both_ends AS (FROM flights) SELECT count(*) AS n FROM both_ends a JOIN both_ends b USING (origin); -- x', 2],
  ["PIVOT (SELECT airline, if(origin = origin, 'n', '') AS what FROM flights) ON what USING count(*)", 2],
  ["SELECT count(*) AS n FROM flights JOIN airports ON code = origin WHERE state = 'MA'", 1],
  ['SELECT max(count) AS n FROM (SUMMARIZE flights)', 2],
])('%s', async (select, n) => {
  expect(await ask(await withFiles('may.csv'), select)).toMatchObject([{ n }]);
});

test("a join with the user's own CSV file reads the columns that `*` stands for", async () => {
  const stack = await withFiles('may.csv');
  stack.write('trips/names.csv', 'airline,name\nZZ,Zed Air\n');
  const from = `FROM flights JOIN ${quotedText(stack.path('trips/names.csv'))} USING (airline) ORDER BY ALL`;
  expect(await ask(stack, `SELECT * ${from}`)).toMatchObject([{ name: 'Zed Air', origin: 'BOS' }, { origin: 'LGA' }]);
  expect(stack.takeSaid()).toBe('');
});

test('it says when a relation is empty for want of input, or a file was stored without details', async () => {
  const stack = await withFiles('may.csv');
  await ask(stack, 'FROM trips');
  expect(stack.takeSaid()).toBe('warning: trips is empty, as no taxi input has been sent.');
  const latest = stack.latest.bind(stack);
  stack.latest = async (topic) => {
    const entries = await latest(topic);
    for (const { file } of entries.values()) if (file) file.readingOptions = '';
    return entries;
  };
  await ask(stack, 'SELECT origin FROM flights');
  expect(stack.takeSaid()).toBe('');
  for (let time = 0; time < 2; time++) {
    await ask(stack, 'SELECT distance_miles FROM flights');
    expect(stack.takeSaid()).toMatch(/earlier release stored may.csv without/);
  }
});

test("a plug-in's events and reference rows can be asked for, and its rows and findings explained", async () => {
  const stack = newStack({}, [...PIPELINES, bikes]);
  for (const name of ['trips.csv', 'stations.csv'])
    stack.write(name, readFileSync(new URL(`../../examples/bikes/${name}`, import.meta.url)));
  await stack.produce(['trips.csv'], { references: { stations: 'stations.csv' } });
  const select = `SELECT fields['name'] AS station, timezone('America/Chicago', time)::DATE AS day,
    count(*) FILTER (kind <> 'RETURNED') AS taken
    FROM bike_events JOIN stations ON key = station GROUP BY ALL ORDER BY ALL`;
  const daily = stack.rows('station_daily');
  expect(await ask(stack, select)).toEqual(daily.map(({ station, day, taken }) => ({ station, day, taken })));
  const [{ station, day, taken, returned }] = daily;
  expect(await explained(stack, 'station_daily', { station, day })).toHaveLength(taken + returned);
  const [{ lost, ...finding }] = stack.rows('station_anomalies');
  const behind = await explained(stack, 'station_anomalies', finding);
  expect(behind.reduce((sum, { kind }) => sum + (kind === 'RETURNED' ? -1 : 1), 0)).toBe(lost);
});

test("with no servers, the client gives a kept column's text as it was, and so do JSON and Parquet", async () => {
  const stack = newStack();
  const texts = HOSTILE_TEXTS.filter((text) => text === text.trim());
  const [header, ...rows] = file(...shuttles('2016-03-02', texts.length))
    .trim()
    .split('\n');
  const lines = rows.map((row, at) => `${row},"${texts[at].replaceAll('"', '""')}"`);
  stack.write('notes.csv', [`${header},Note`, ...lines].join('\n'));
  const select = "SELECT extra['Note'] AS note, flight_date, departure FROM flights ORDER BY departure";
  const options = {
    input: [stack.path('notes.csv')],
    keepColumns: ['Note'],
    env: { TAXIWAY_QUERY_CACHE: stack.folder },
  };
  const given = [];
  for await (const row of query(select, options)) given.push(row);
  expect(given[0]).toEqual({ note: texts[0], flight_date: '2016-03-02', departure: new Date('2016-03-02T11:00Z') });
  expect(given.map(({ note }) => note)).toEqual(texts);

  await stack.produce(['notes.csv'], { keptColumns: ['Note'] });
  for (const name of ['a.json', 'a.parquet', 'a.csv'])
    await ask(stack, select, { work: (answer) => exportRows(stack.path(name), answer) });
  const notesIn = async (name) => (await ask(stack, `FROM ${quotedText(stack.path(name))}`)).map(({ note }) => note);
  expect(await notesIn('a.json')).toEqual(texts);
  expect(await notesIn('a.parquet')).toEqual(texts);
  expect((await notesIn('a.csv')).filter((note) => !/^[=+\-@]/.test(note))).toHaveLength(texts.length);
});

test('Parquet gets whole numbers for sums', async () => {
  const stack = newStack();
  await ask(stack, 'SELECT sum(9007199254740993) AS n', {
    work: (answer) => exportRows(stack.path('a.parquet'), answer),
  });
  const select = `SELECT n, typeof(n) AS type FROM ${quotedText(stack.path('a.parquet'))}`;
  expect(await ask(stack, select)).toEqual([{ n: '9007199254740993', type: 'BIGINT' }]);
});
