import { expect, test } from 'vitest';
import { file, MAY, newStack } from '../history/testing/small-stack.ts';
import { flights } from '../pipelines/flights/pipeline.ts';
import { PIPELINES } from '../pipelines/index.ts';
import { formatInstant } from '../streams/time.ts';
import { SYNTHETIC_DATASETS } from '../synthetic/datasets.ts';
import { Random } from '../synthetic/random.ts';
import { jobsOf } from '../topology/schema.ts';
import { withStoredTables } from './stored-tables.ts';
import { BUILT_IN_SELECTS } from './testing/built-in-selects.ts';
import { pipelinesWith, recordsOf } from './testing/kept-tables.ts';
import { fileOf, oddTrips } from './testing/odd-trips.ts';

const BY_ORIGIN = 'SELECT origin, count(*) AS events FROM flight_events GROUP BY ALL';
const answerOf = (rows) => rows.map(({ is_final, ...row }) => row);
const rejectedBy = (stack) =>
  stack.results.filter(({ topic }) => topic.name === 'rejected-records').map(({ value }) => value);

test('every built-in aggregate, written as a SELECT, gives the same rows', async () => {
  const tables = jobsOf(PIPELINES).flatMap((job) => (job.kind === 'aggregate' ? job.table.name : []));
  expect([...Object.keys(BUILT_IN_SELECTS), 'word_counts_daily'].sort()).toEqual(tables.sort());
  const selects = Object.entries(BUILT_IN_SELECTS).map(([name, select]) => [`sql_${name}`, select]);
  const stack = newStack({}, await pipelinesWith(Object.fromEntries(selects)));
  const options = { seed: 3, firstDay: 13_908, days: 3, rowsPerDay: 300 };
  for (const name of ['flights', 'planes', 'taxi']) stack.write(name, [...SYNTHETIC_DATASETS[name](options)].join(''));
  stack.write('odd', fileOf(oddTrips(new Random(1), 100)));
  const points = Array.from({ length: 400 }, (_, index) => {
    const [longitude, latitude] = [-73.795 + (index % 20) / 1000, 40.64 + Math.floor(index / 20) / 2000];
    return `2015-01-15 ${10 + (index % 3)}:00:00,2015-01-15 13:30:00,1,${longitude},${latitude},-73.99,40.75\n`;
  });
  const header =
    'pickup_datetime,dropoff_datetime,passenger_count,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude';
  stack.write('points', `${header}\n${points.join('')}`);
  const rowsOf = await stack.run(['flights', 'taxi', 'odd', 'points'], { references: { planes: 'planes' } });
  for (const name of Object.keys(BUILT_IN_SELECTS)) {
    const expected = answerOf(await rowsOf(name));
    expect(expected.length, name).toBeGreaterThan(5);
    expect(answerOf(await rowsOf(`sql_${name}`)), name).toEqual(expected);
  }
});

test.each([
  ['day', '2016-02-11T12:00:00Z'],
  ['flight_date', '2016-02-12T12:00:00Z'],
  ["date_trunc('month', day)", '2016-03-01T12:00:00Z'],
  ['time_bucket(INTERVAL 15 MINUTE, time)', '2016-02-10T17:15:00Z'],
  ["date_trunc('day', time AT TIME ZONE 'America/Chicago')", '2016-02-11T06:00:00Z'],
])('a window on %s ends at %s', async (key, end) => {
  const [{ jobs }] = await pipelinesWith({ t: `SELECT ${key} AS k, count(*) FROM flight_events GROUP BY ALL` });
  const time = Date.parse('2016-02-10T17:07:00Z');
  const event = { kind: 'DEPARTURE', flight: '', tailNumber: '', origin: 'JFK', destination: 'BOS', departure: null };
  const flight = flights.enrich(
    { ...event, time, scheduledDeparture: time, scheduledArrival: time },
    flights.source.lookup([]),
  );
  const { assigner } = jobs.at(-1);
  expect(formatInstant(assigner.endOf(assigner.windowOf(flight), flight))).toBe(end);
});

test('a value that a SELECT cannot take is recorded, and only that table loses the event', async () => {
  const pipelines = await pipelinesWith({
    plain: BY_ORIGIN,
    huge: 'SELECT origin, sum(delay_min * 999999999999999) AS n FROM flight_events GROUP BY ALL',
    unfit: 'SELECT CAST(origin AS INTEGER) AS k, count(*) FROM flight_events GROUP BY ALL',
  });
  const stack = newStack({}, pipelines);
  await stack.produce(['may.csv']);
  expect(await stack.rows('plain')).toMatchObject([
    { origin: 'BOS', events: 2 },
    { origin: 'LGA', events: 2 },
  ]);
  expect([await stack.rows('huge'), await stack.rows('unfit')]).toEqual([[], []]);
  expect(JSON.stringify(rejectedBy(stack))).toMatch(/more than 15 digits.*its CAST cannot convert/);
});

test('a table that has too many keys stops only itself', async () => {
  const pipelines = await pipelinesWith({
    many: 'SELECT time, count(*) FROM flight_events GROUP BY ALL',
    plain: BY_ORIGIN,
  });
  const job = pipelines[0].jobs.at(-2);
  expect(job.maxRows).toBe(250_000);
  job.maxRows = 3;
  const stack = newStack({ TAXIWAY_PARTITIONS: '1' }, pipelines);
  stack.write('few.csv', file(...MAY));
  await stack.produce(['few.csv']);
  expect([(await stack.rows('many')).length, (await stack.rows('plain')).length]).toEqual([3, 2]);
  expect(rejectedBy(stack)).toMatchObject([{ reason: 'too-many-rows' }]);
});

test("a pipeline that declares no relations has its events' own fields", async () => {
  const select = 'SELECT length(text) AS size, count(*) AS lines, max(text) AS last FROM word_events GROUP BY ALL';
  const stack = newStack({}, await pipelinesWith({ sizes: select }));
  stack.write('text', 'one\ntwo\nthree\n');
  await stack.produce(['text'], { pipeline: 'words' });
  expect(answerOf(await stack.rows('sizes'))).toEqual([
    { size: 3, lines: 2, last: 'two' },
    { size: 5, lines: 1, last: 'three' },
  ]);
});

test('only the jobs of tables that are known to be gone count as dropped', async () => {
  const [a, b] = await recordsOf({ a: BY_ORIGIN, b: BY_ORIGIN });
  const [pipeline] = withStoredTables(PIPELINES, [
    { ...a, serial: 4 },
    { ...b, serial: 3, state: 'DROPPING' },
  ]).pipelines;
  expect(pipeline.jobs.at(-1).name).toBe('a.4');
  expect(['a.1', 'b.2', 'a.4', 'c.5', 'flight-state-daily'].filter(pipeline.isDropped)).toEqual(['a.1', 'b.2']);
});

test.each([
  ['"format":1', '"format":2', 'newer release'],
  ['flight_events', 'bike_events', 'is its plug-in loaded'],
  [
    '"op":"column","type":{"kind":"text"},"name":"origin"',
    '"op":"column","type":{"kind":"text"},"name":"gone"',
    'no longer has',
  ],
  ['"name":"as"', '"name":"constructor"', 'this release lacks'],
  ['"name":"as"', '"name":"(() => { throw 1 })"', 'this release lacks'],
])('a plan with %s changed to %s stops only its table', async (text, changed, problem) => {
  const [a, b] = await recordsOf({ a: BY_ORIGIN, b: BY_ORIGIN });
  const { pipelines, problems } = withStoredTables(PIPELINES, [{ ...a, plan: a.plan.replace(text, changed) }, b]);
  expect([...problems]).toEqual([['a', expect.stringContaining(problem)]]);
  expect(pipelines[0].jobs.slice(flights.jobs.length).map(({ name }) => name)).toEqual(['b.2']);
  expect(pipelines[0].isDropped('a.1')).toBe(false);
});
