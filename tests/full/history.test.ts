import { afterAll, beforeAll, expect, test } from 'vitest';
import { withParts } from '../../libs/history/reading/request.ts';
import { MemoryDeployment } from '../../libs/memory/memory-deployment.ts';
import { runInMemory } from '../../libs/memory/run-in-memory.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import { withDatabase } from '../../libs/sinks/mysql/database.ts';
import { selectPages } from '../../libs/sinks/mysql/select.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { requestOf } from '../../services/cli/input-request.ts';
import { answerOf, cliJson } from '../testing/cli.ts';
import { expectedTables, expectRightAnswer, realDataTest, realFile } from '../testing/real-data.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests follow one another on one stack, as a user's commands would.
const stack = new TestStack();
beforeAll(() => stack.ok('up'));
afterAll(() => stack.remove());

const TABLES = ['flight_state_daily', 'flight_anomalies', 'flight_cascades', 'cascade_stops'];
const week = (number) => `${stack.folder}/week-${number}.csv`;

async function expectAsRun(...args) {
  for (const table of TABLES) {
    const [rows, expected] = await Promise.all([stack.rows(table), cliJson(['run', ...args, '--show', table])]);
    expect(answerOf(rows), table).toEqual(answerOf(expected));
  }
}

test('two files that share days, sent at once and one of them twice, count as run counts them', async () => {
  for (const [number, from] of [
    [1, '2003-06-01'],
    [2, '2003-06-03'],
  ]) {
    await stack.ok('generate', 'flights', '--from', from, '--days', '3', '--per-day', '3000', '--out', week(number));
  }
  await Promise.all([1, 2, 1].map((number) => stack.ok('produce', week(number), '--wait')));
  const { files } = (await stack.status()).history;
  expect(files.map(({ firstDay, lastDay }) => `${firstDay} ${lastDay}`).sort()).toEqual([
    '2003-06-01 2003-06-03',
    '2003-06-03 2003-06-05',
  ]);
  await expectAsRun(...files.map(({ name }) => name));
});

test('the command that changes a threshold names reprocess, which gives the right tables', async () => {
  expect((await stack.ok('up', '--flight-planes', '8')).stderr).toMatch(
    /--flight-planes was 30 and is 8.*taxiway reprocess/,
  );
  expect((await stack.ok('reprocess', '--wait')).stderr).toMatch(
    /in MySQL.\n {2}flight_anomalies: [1-9][\d,]* rows written, 0 withdrawn\n$/,
  );
  await expectAsRun(...(await stack.status()).history.files.map(({ name }) => name), '--flight-planes', '8');
});

test('a removal asks first, and a refused command leaves the settings as they were', async () => {
  expect(await stack.run('remove', week(1))).toMatchObject({ code: 2, stderr: expect.stringContaining('--yes') });
  const refused = await stack.run('produce', week(1), '--replace', 'nothing.csv', '--flight-planes', '9');
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/week-1.csv \(feed \w+, [\d,]+ events, 2003-06-01 to 2003-06-03/),
  });
  expect((await stack.ok('remove', week(1), '--yes', '--wait')).stderr).toMatch(
    /flight_cascades: [\d,]+ rows? written, [1-9][\d,]* withdrawn/,
  );
  await expectAsRun(week(2), '--flight-planes', '8');
  await stack.ok('remove', week(2), '--yes', '--wait');
  for (const table of TABLES) expect(await stack.rows(table)).toEqual([]);
});

const months = (...numbers) => numbers.map((month) => realFile(`flights/2008-0${month}.csv.gz`));

realDataTest('January, March and February 2008, one by one, equal one run on all three', async () => {
  const planes = [realFile('flights/plane-data.csv')];
  await stack.ok('produce', '--planes', ...planes, '--flight-planes', '30');
  for (const path of months(1, 3, 2)) await stack.ok('produce', path, '--wait');
  const memory = new MemoryDeployment(readSettings({ TAXIWAY_PARTITIONS: '1' }));
  const [request, silent] = [
    requestOf(months(1, 2, 3), { planes }),
    { say() {}, warn() {}, progress: () => ({ update() {}, stop() {} }) },
  ];
  await withParts(request, silent, (parts) => runInMemory(memory, parts, request, silent));
  const textOf = ({ feed, revision, timing, ...row }) => JSON.stringify(Object.entries(row).sort());
  await withDatabase(readMysqlSettings(stack.serverEnv()), async (database) => {
    for (const table of memory.topology.results.keys()) {
      const [rows, expected] = [[], new Set(memory.rowsOf(table).map(textOf))];
      for await (const page of selectPages(database, table, [])) rows.push(...page.map(textOf));
      expect([rows.length, rows.filter((row) => !expected.has(row)).slice(0, 5)], table.name).toEqual([
        expected.size,
        [],
      ]);
    }
  });
});

realDataTest('without February and March, the tables are the right answer for January', async () => {
  await stack.ok('remove', ...months(2, 3), '--yes', '--wait');
  for (const table of expectedTables('2008-01')) expectRightAnswer(await stack.rows(table), '2008-01', table);
});
