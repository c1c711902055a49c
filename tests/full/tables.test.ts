import { afterAll, beforeAll, expect, test } from 'vitest';
import { cliJson } from '../testing/cli.ts';
import { expectRightAnswer, realDataTest, realFile } from '../testing/real-data.ts';
import { TestStack } from '../testing/test-stack.ts';

const PLUGIN = `
import { addJobs, aggregate, rollup } from 'taxiway';
import { flightDates, flights } from 'taxiway/pipelines';

const isSmall = ({ event }) => event.time > Date.UTC(2020, 0, 1);
const delay = ({ delayMin }) => delayMin;
const job = (name, rest) => aggregate({ name, doc: '', where: isSmall, ...rest });

export default addJobs(
  flights,
  job('odd-keys', {
    key: {
      word: { type: 'text', isNullable: true, of: ({ delayMin }) => [null, '', 'null'][Math.abs(delayMin) % 3] },
      third: { type: 'double', isNullable: true, of: ({ delayMin }) => (delayMin > 0 ? delayMin / 3 : null) },
    },
    measures: { events: 'count', first_airport: { min: ({ origin }) => origin.code, type: 'text' } },
  }),
  job('no-key', { key: {}, measures: { mean: { mean: delay }, last: { max: ({ time }) => time, type: 'instant' } } }),
  job('large-sums', {
    key: { day: flightDates, airport: ({ origin }) => origin.code },
    measures: { whole: { max: () => 999_999_999_999_999 }, amount: { max: () => 9_999_999_999_999.99, decimals: 2 } },
    views: (table) => [
      rollup(table, {
        name: 'large_totals',
        doc: '',
        by: ['month'],
        measures: { rows_summed: 'count', whole: { sum: 'whole' }, amount: { sum: 'amount' } },
      }),
    ],
  }),
);`;

const stack = new TestStack();
const plugin = ['--plugin', stack.write('plugin.mjs', PLUGIN)];
const files = [];
const figures = (rows) => rows.map(({ revision, is_final, timing, ...row }) => row);

beforeAll(async () => {
  await stack.ok('up', '--cassandra', '--partitions', '2', ...plugin);
  for (const from of ['2021-03-10', '2021-03-20']) {
    const { stdout } = await stack.ok('generate', '--days', '2', '--per-day', '150', '--from', from);
    files.push(stack.write(`${from}.csv`, stdout));
  }
  await stack.ok('produce', ...files, '--wait');
}, 600_000);
afterAll(() => stack.remove());

test('show prints the sums of a view beyond 2^53 exactly, and every row as CSV', async () => {
  const { stdout: all } = await stack.ok('show', 'large_sums', '--format', 'csv');
  const rows = BigInt(all.trim().split('\n').length - 1);
  expect(rows).toBeGreaterThan(50n);
  const digits = String(rows * 999_999_999_999_999n);
  for (const from of ['mysql', 'cassandra']) {
    const { stdout } = await stack.ok('show', 'large_totals', '--from', from, '--format', 'csv');
    expect(stdout.split('\n')[1]).toBe(`2021-03,${rows},${digits},${digits.slice(0, -2)}.${digits.slice(-2)}`);
  }
});

test('both stores hold keys that are null or empty, and tallies, through a removal and a refill', async () => {
  await stack.ok('remove', files[0], '--yes', '--wait');
  const expectEqualToRun = async (table) => {
    const expected = figures(await cliJson(['run', files[1], ...plugin, '--show', table]));
    expect(expected.length).toBeGreaterThan(0);
    for (const from of ['mysql', 'cassandra'])
      expect(figures(await stack.rows(table, '--from', from)), `${table} in ${from}`).toEqual(expected);
  };
  for (const table of ['odd_keys', 'no_key', 'on_time_by_route']) await expectEqualToRun(table);

  await stack.ok('sql', 'UPDATE odd_keys SET events = 0 WHERE word IS NULL');
  await stack.ok('refill');
  await expectEqualToRun('odd_keys');
  const [row] = await stack.json('sql', 'SELECT * FROM no_key');
  expect(Object.keys(row)).toEqual(['mean', 'last', 'revision', 'is_final']);
});

realDataTest("February 2008 gives the Department's figures, and real trips the right tables", async () => {
  await stack.ok('produce', realFile('flights/2008-02.csv.gz'), realFile('taxi/green-2025-11.parquet'), '--wait');
  expect(await stack.rows('on_time_monthly', '--where', 'month=2008-02')).toEqual([
    { month: '2008-02', flights: 569_236, on_time_pct: 68.63, cancelled_pct: 3.62 },
  ]);
  for (const table of ['taxi_zone_daily', 'taxi_flows'])
    expectRightAnswer(await stack.rows(table), 'green-2025-11', table);
});
