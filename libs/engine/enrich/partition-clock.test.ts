import { expect, test } from 'vitest';
import { HOUR_MS } from '../../streams/time.ts';
import { PartitionClock } from './partition-clock.ts';

// A reading is a flight's letter and an hour.
test.each([
  ['four flights are no first reading', -Infinity, 'a1 b2 c3 d4', -Infinity],
  ['five are', -Infinity, 'a1 b2 c3 d4 e5', 5],
  ['one flight five times is one witness', -Infinity, 'a1 a2 a3 a4 a5 b6', -Infinity],
  ['a stray among the first is passed over', -Infinity, 'x9000 a1 b2 c3 d4 e5', 5],
  ['a move of a day is believed at once', 0, 'a24', 24],
  ['a longer one is not', 0, 'a25', 0],
  ['until five agree', 0, 'a100 b101 c99 d100 e102', 102],
  ['five strays that disagree move nothing', 0, 'a100 b200 c300 d400 e500', 0],
  ['strays are forgotten as time goes on', 0, 'a900 b900 c900 d900 z1 e900', 1],
  ['a straggler does not break up a real gap', 10, 'a900 b900 c900 d900 z9 e900', 900],
  ['it never moves back', 50, 'a1 b2 c3 d4 e5', 50],
])('%s', (_, startHour, readings, hour) => {
  const clock = new PartitionClock(startHour * HOUR_MS, []);
  for (const reading of readings.split(' ')) clock.observe(Number(reading.slice(1)) * HOUR_MS, () => reading[0]);
  expect(clock.time / HOUR_MS).toBe(hour);
});
