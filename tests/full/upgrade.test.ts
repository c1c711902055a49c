import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { answerOf, cliJson, cliOk } from '../testing/cli.ts';
import { firstReleaseProgram } from '../testing/first-release.ts';
import { departureFile } from '../testing/flight-file.ts';
import { departureLines } from '../testing/flight-lines.ts';
import { Release } from '../testing/release.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests follow one another on a stack that the first release has made and filled.
const stack = new TestStack();
afterAll(() => stack.remove());

const SETTINGS = ['--flight-planes', '8'];
const TIME_COLUMNS = {
  flight_state_daily: 'day',
  flight_delay_daily: 'day',
  flight_anomalies: 'window_start',
  flight_cascades: 'started_at',
};
const [ended, halfSent] = [`${stack.folder}/2001.csv`, `${stack.folder}/2002.csv`];
const LIVE_LINES = departureLines(12).map((line) => `${line}\n`);

const old = new Release(firstReleaseProgram(), stack.env);

async function expectAsRun(year, ...paths) {
  for (const [table, column] of Object.entries(TIME_COLUMNS)) {
    const rows = await stack.rows(table, '--where', `${column}>=${year}-01-01`, '--where', `${column}<=${year}-12-31`);
    expect(answerOf(rows), table).toEqual(answerOf(await cliJson(['run', ...paths, ...SETTINGS, '--show', table])));
    if (table === 'flight_anomalies') expect(rows.length).toBeGreaterThan(0);
  }
}

beforeAll(async () => {
  for (const [year, path] of [
    [2001, ended],
    [2002, halfSent],
  ]) {
    await old.ok(['generate', 'flights', '--from', `${year}-06-01`, '--days', '3', '--per-day', '3000', '--out', path]);
  }
  await old.ok(['up', ...SETTINGS]);
  await old.ok(['produce', ended]);
  await old.ok(['produce', '--live', '-', '--wait'], LIVE_LINES.slice(0, 6).join(''));

  const producer = old.start(['produce', halfSent, '--speed', '6000', '--disorder', '10m']);
  const sent = async () => (await old.status()).feeds.find(({ label }) => label === '2002.csv')?.sent;
  await vi.waitUntil(async () => (await sent()) > 2000, { timeout: 90_000, interval: 300 });
  // So that batches of the first format are still unread at the upgrade.
  const { services } = await old.status();
  for (const { name, pid } of services)
    if (name === 'aggregation' || name === 'anomaly-detection') process.kill(pid, 'SIGTERM');
  const lag = async () => (await old.status()).services.find(({ name }) => name === 'aggregation').lag;
  await vi.waitUntil(async () => (await lag()) > 0, { timeout: 60_000, interval: 300 });
  producer.child.kill('SIGTERM');
  expect(await producer.done).toMatchObject({ code: 1, stderr: expect.stringContaining('again to resume') });
  await old.ok(['down']);
  await stack.ok('up', ...SETTINGS);
}, 480_000);

test('a half-sent feed resumes, and ends with the exact answer', async () => {
  expect((await stack.ok('produce', halfSent, '--wait')).stderr).toMatch(
    /Resuming feed \w+ after [1-9][\d,]{4,} records/,
  );
  await expectAsRun(2002, halfSent);
});

test('the open live feed goes on, with what its detectors held', async () => {
  await cliOk(['produce', '--live', '-'], stack.env, LIVE_LINES.slice(6).join(''));
  await stack.ok('end-feed', 'live', '--wait');
  await expectAsRun(2015, stack.write('live.csv', LIVE_LINES.join('')));
});

test('an ended feed has no history, and the commands that would need it say so', async () => {
  expect((await stack.ok('produce', ended)).stderr).toMatch(/already sent by the first release/);
  const cure = expect.stringMatching(/no history.*taxiway reset/);
  expect(await stack.run('remove', ended, '--yes')).toMatchObject({ code: 2, stderr: cure });
  // The live events since the upgrade do have history.
  expect(await stack.run('reprocess')).toMatchObject({ code: 0, stderr: cure });
});

test('it stays counted while a file with history comes and goes on its days', async () => {
  const newYork = async () =>
    (await stack.rows('flight_state_daily', '--where', 'state=NY', '--where', 'day=2001-06-02'))[0].departures;
  const before = await newYork();
  const added = stack.write('added.csv', departureFile([['2001-06-02', '1000']]));
  await stack.ok('produce', added, '--wait');
  expect(await newYork()).toBe(before + 1);
  expect((await stack.ok('reprocess', '--wait')).stderr).toMatch(
    /those results stay as they are[^$]*No row has changed/,
  );
  await stack.ok('remove', added, '--yes', '--wait');
  await expectAsRun(2001, ended);
  await stack.ok('status', '--check');
});
