import { expect, test } from 'vitest';
import { StageWatch } from './stage-watch.ts';

const down = (subject) => [{ cause: 'service-down', subject, message: 'It is not running.' }];

/** The second at which it gives up, within five minutes. */
function givesUpAt(problemsAt, lagAt = () => 5) {
  const watch = new StageWatch('aggregation');
  for (let second = 0; second <= 300; second += 2) {
    watch.sawLag(lagAt(second), second * 1000);
    if (watch.isDead(problemsAt(second), second * 1000)) return second;
  }
  return undefined;
}

test('it gives up on a service that is dead for a minute, or dies again and again', () => {
  expect(givesUpAt((second) => (second >= 20 ? down('aggregation') : []))).toBe(80);
  expect(givesUpAt((second) => (second % 10 < 4 ? down('aggregation') : []))).toBe(60);
});

test('it waits for one that is slow, comes back, or makes progress between its crashes', () => {
  expect(givesUpAt(() => down('enrichment'))).toBeUndefined();
  expect(givesUpAt((second) => (second % 100 < 50 ? down('aggregation') : []))).toBeUndefined();
  const lagAt = (second) => 100 - Math.floor(second / 40);
  expect(givesUpAt(() => down('aggregation'), lagAt)).toBeUndefined();
});

test('it says now and then what it waits for', () => {
  const watch = new StageWatch('aggregation');
  watch.sawLag(5, 0);
  expect([19, 20, 21].map((second) => watch.complaint(down('aggregation'), second * 1000))).toEqual([
    undefined,
    'Still waiting for aggregation, which is 5 offsets behind. It is not running.',
    undefined,
  ]);
});

test('it gives up on one that hangs about a minute after its last progress', () => {
  const stuck = [{ cause: 'service-stuck', subject: 'aggregation', message: 'It hangs.' }];
  expect(givesUpAt((second) => (second >= 50 ? stuck : []))).toBe(66);
  const lagAt = (second) => 100 - Math.floor(second / 40);
  expect(givesUpAt(() => stuck, lagAt)).toBeUndefined();
});
