import { expect, test } from 'vitest';
import { Pacer } from './pacer.ts';

/** How many seconds it takes to replay events at these minutes. */
function replay(speed, minutes) {
  const pacer = new Pacer(speed);
  let nowMs = 0;
  for (let due = minutes.map((minute) => minute * 60_000); due.length > 0; ) {
    const { waitMs, dueThrough } = pacer.plan(due[0], nowMs);
    nowMs += waitMs;
    due = due.filter((time) => time > dueThrough);
  }
  return nowMs / 1000;
}

const YEAR = 525_600;

test.each([
  ['600 replays ten minutes a second', 600, [0, 10, 20, 30], 3],
  ['strays years away cost no wait', 600, [-18 * YEAR, 0, 10, 69 * YEAR], 1],
  ['real time waits out a short pause', 1, [0, 5], 300],
  ['real time skips a night', 1, [0, 1, 480, 481], 120],
])('%s', (_, speed, minutes, seconds) => {
  expect(replay(speed, minutes)).toBeCloseTo(seconds, 1);
});
