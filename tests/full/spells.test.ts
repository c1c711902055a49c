import { afterAll, beforeAll, expect, test } from 'vitest';
import { file } from '../../libs/history/testing/small-stack.ts';
import { eventsOf } from '../../libs/pipelines/testing/spell-stacks.ts';
import { cliOk } from '../testing/cli.ts';
import { expectRightAnswer, realDataTest } from '../testing/real-data.ts';
import { piecesOfJanuary } from '../testing/real-january.ts';
import { TestStack } from '../testing/test-stack.ts';

const stack = new TestStack();
const SLOWLY = { timeout: 90_000, interval: 500 };

// With an idle timeout this long, nothing can turn late on a slow machine.
beforeAll(() => stack.ok('up', '--jobs', 'flight-disruptions', '--partitions', '1', '--idle-timeout', '1h'));
afterAll(() => stack.remove());

/** Five synthetic cancellations at JFK in each of these local hours. At 19:00 it is midnight in UTC. */
function storm(day, firstHour, endHour) {
  const hours = Array.from({ length: 5 * (endHour - firstHour) }, (_, index) => firstHour + Math.floor(index / 5));
  return file(
    ...hours.map((hour, index) => `${day},ZZ,${100 * hour + (index % 5)},,JFK,BOS,${100 * hour + 30},,2359,,1`),
  );
}

async function spellsOf(year) {
  const rows = await stack.rows('flight_disruptions');
  return rows.filter(({ started_at }) => started_at.startsWith(year));
}

test('files join in one spell across a crash of the detectors, and part when one is removed', async () => {
  const hours = async () =>
    (await spellsOf('2016')).map((row) => `${row.started_at} ${row.ended_at} ${row.cancelled} ${row.is_open}`);
  await stack.ok('produce', stack.write('night.csv', storm('2016-01-10', 20, 23)));
  await stack.ok('produce', stack.write('noon.csv', storm('2016-01-10', 12, 17)), '--wait');
  process.kill(stack.pidOf('anomaly-detection'), 'SIGKILL');
  await stack.ok('up');
  await stack.ok('produce', stack.write('evening.csv', storm('2016-01-10', 17, 20)), '--wait');
  expect(await hours()).toEqual(['2016-01-10T17:00:00Z 2016-01-11T04:00:00Z 55 false']);
  await stack.ok('remove', 'evening.csv', '--yes', '--wait');
  expect(await hours()).toEqual([
    '2016-01-10T17:00:00Z 2016-01-10T22:00:00Z 25 false',
    '2016-01-11T01:00:00Z 2016-01-11T04:00:00Z 15 false',
  ]);
});

async function sendLive(events) {
  const lines = events.map((event) => `${JSON.stringify(event)}\n`).join('');
  await cliOk(['produce', '--live', '--pipeline', 'flights', '-'], stack.env, lines);
}

test("the live feed's spell is open while it may grow, and closes with the feed", async () => {
  const spell = { airport: 'JFK', feed: 'live', started_at: '2017-01-10T17:00:00Z' };
  await sendLive(await eventsOf(storm('2017-01-10', 12, 16), 'flights'));
  await expect.poll(() => spellsOf('2017'), SLOWLY).toMatchObject([{ ...spell, cancelled: 15, is_open: true }]);
  await stack.ok('end-feed', 'live', '--wait');
  expect(await spellsOf('2017')).toMatchObject([{ ...spell, cancelled: 20, is_open: false }]);
});

realDataTest('January 2008 gives the right answer in pieces out of order', async () => {
  for (const [index, piece] of piecesOfJanuary().entries())
    await stack.ok('produce', stack.write(`2008-${index}.csv`, piece), '--wait');
  expectRightAnswer(await spellsOf('2008'), '2008-01', 'flight_disruptions');
});
