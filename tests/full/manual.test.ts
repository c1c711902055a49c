import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LOOPBACK } from '../../infra/local-stack/ports.ts';
import { ROOT, run, shellEnvironment } from '../deploy/testing/tools.ts';
import { realDataTest, realFile } from '../testing/real-data.ts';
import { TestStack } from '../testing/test-stack.ts';

const stack = new TestStack();
const posted = [];
const receiver = createServer(async (request, response) => {
  posted.push(await json(request));
  response.end();
});
let addresses = {};

const blocksOf = (page, language) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(/```(\w+)\n(.*?)```/gs)]
    .filter(([, found]) => found === language)
    .map(([, , body]) => body);

function shell(script, cwd = stack.folder) {
  const env = { ...shellEnvironment(), ...stack.env, PATH: `${join(stack.folder, 'scripts')}:${process.env.PATH}` };
  return run(['bash', '-eo', 'pipefail', '-c', script], { cwd, env });
}

/** Gives what the commands print. They reach this stack and its receiver alone, and `--follow` would never end. */
function follow(page) {
  const script = blocksOf(page, 'sh')
    .join('')
    .replace(/^.*(npm |--follow).*\n/gm, '')
    .replace(/https?:\/\/[^/\s]+/g, (origin) => addresses[origin] ?? expect.unreachable(`${page} names ${origin}`))
    .replaceAll('curl ', 'curl --fail --noproxy "*" ');
  return shell(script);
}

/** Synthetic stand-ins for the files that the pages name: twenty flights from O'Hare on a bad day. */
function flightsOn(day, delay) {
  const header =
    'FL_DATE,OP_CARRIER,OP_CARRIER_FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,WEATHER_DELAY';
  const rows = Array.from({ length: 20 }, (_, n) => `${day},UA,${n + 1},ORD,JFK,${900 + n},${delay},1200,${delay},30`);
  return [header, ...rows].join('\n');
}

beforeAll(async () => {
  mkdirSync(join(stack.folder, 'scripts'));
  const launcher = `#!/bin/sh\nexec '${process.execPath}' '${join(ROOT, 'dist', 'taxiway.js')}' "$@"\n`;
  writeFileSync(join(stack.folder, 'scripts', 'taxiway'), launcher, { mode: 0o755 });
  for (const month of ['01', '02', '03']) stack.write(`2008-${month}.csv.gz`, flightsOn(`2008-${month}-06`, 90));
  stack.write('2008-02-reissued.csv.gz', flightsOn('2008-02-06', 95));
  stack.write(
    'yellow.parquet',
    'VendorID,pickup_datetime,dropoff_datetime,PULocationID,DOLocationID,tip_amount\n2,2025-01-01 10:00,2025-01-01 10:20,7,132,4.25',
  );

  await once(receiver.listen(0, LOOPBACK), 'listening');
  const chat = `http://${LOOPBACK}:${receiver.address().port}`;
  // With the pages' settings in force already, their commands have no services to restart.
  await stack.ok('start', '--flight-planes', '20', '--webhook', `${chat}/services/YOUR/OWN/URL`);
  const { ingest, dashboard } = await stack.status();
  addresses = {
    'https://hooks.slack.com': chat,
    'http://127.0.0.1:8082': new URL(ingest).origin,
    'http://127.0.0.1:8080': new URL(dashboard).origin,
  };
});

afterAll(async () => {
  await stack.remove();
  receiver.close();
});

test('the README goes from a file to a table, an alert and a live event', async () => {
  const printed = await follow('README.md');
  expect(printed).toContain('{"accepted":1,"rejected":[]}');
  expect(printed).toMatch(/Disruption at ORD.*20 left an hour or more late/);
  expect(await stack.rows('weather_by_airline', '--where', 'airline=UA')).toMatchObject([{ minutes: 600 }]);
});

test('the guide to the live feed counts its flight once, although the README has sent it too', async () => {
  expect(await follow('docs/live-feed.md')).toMatch(/^NY +2015-01-15 +1 +7 /m);
});

test('the guide to files leaves January and the corrected February', async () => {
  await follow('docs/history.md');
  expect(await stack.rows('flight_state_daily', '--where', 'state=IL')).toMatchObject([
    { day: '2008-01-06', departure_delay_min: 1800 },
    { day: '2008-02-06', departure_delay_min: 1900 },
  ]);
});

test('the guide to questions traces a row to its file', async () => {
  expect(await follow('docs/asking.md')).toContain('2008-02-reissued.csv.gz');
});

test('the guide to alerts gets a test message and a storm to the receiver', async () => {
  await follow('docs/alerts.md');
  await expect.poll(() => posted.map(({ type }) => type), { timeout: 60_000 }).toContain('opened');
  expect(posted[0].type).toBe('test');
});

realDataTest("the README's answer is that of the real February 2008", async () => {
  const folder = join(stack.folder, 'real');
  cpSync(join(stack.folder, 'scripts'), join(folder, 'scripts'), { recursive: true });
  cpSync(realFile('flights/2008-02.csv.gz'), join(folder, '2008-02.csv.gz'));
  const question = blocksOf('README.md', 'sh').find((block) => block.includes('query --input'));
  expect(await shell(question, folder)).toBe(blocksOf('README.md', 'text')[0]);
});
