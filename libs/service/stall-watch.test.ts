import { expect, test } from 'vitest';
import { Metrics } from './metrics.ts';
import { StallWatch } from './stall-watch.ts';

/** The second at which a service is first called stuck, within ten minutes. */
function stuckAt(activityAt) {
  const watch = new StallWatch();
  for (let second = 0; second <= 600; second += 5) {
    const { lags = { a: 7 }, work = {}, ...rest } = activityAt(second);
    const maps = { lags: new Map(Object.entries(lags)), work: new Map(Object.entries(work)) };
    if (watch.see({ isReady: true, cpuMs: second * 10, loopMs: second * 200, ...maps, ...rest }, second * 1000))
      return second;
  }
}

test.each([
  ['has a backlog and does nothing', () => ({}), 45],
  ['stops after a while', (second) => ({ work: { a: Math.min(second, 100) } }), 145],
  ['works only on another topic', (second) => ({ work: { b: second } }), 45],
  ['never gets to know its position', () => ({ isReady: false, lags: {} }), 45],
  ['begins again and again, in vain', (second) => ({ isReady: second % 20 === 0 }), 45],
  ['has a busy moment while it waits', (second) => ({ cpuMs: second > 20 ? 1000 : 0 }), 45],
  ['has nothing to do', () => ({ lags: { a: 0 } }), undefined],
  ['gets a record after a long quiet', (second) => ({ lags: { a: second === 300 ? 1 : 0 } }), undefined],
  ['commits a replay, with its position unchanged', (second) => ({ work: { a: second } }), undefined],
  ['commits only twice a minute', (second) => ({ work: { a: Math.floor(second / 30) } }), undefined],
  ['is busy restoring its state', (second) => ({ isReady: false, cpuMs: second * 200 }), undefined],
  ['is busy with one long step on a crowded machine', (second) => ({ loopMs: second * 950 }), undefined],
])('a service that %s', (_name, activityAt, second) => {
  expect(stuckAt(activityAt)).toBe(second);
});

test('a commit counts as work even if it has read nothing', async () => {
  const metrics = new Metrics('test', { isOwnProcess: false });
  metrics.beforeScrape(() => {
    for (const partition of [0, 1]) metrics.lag.set({ topic: 'a', partition }, 3);
  });
  metrics.commitSeconds.observe({ topic: 'a' }, 0.2);
  metrics.recordsIn.inc({ topic: 'b' }, 5);
  const { lags, work } = await metrics.activity();
  expect([Object.fromEntries(lags), Object.fromEntries(work)]).toEqual([{ a: 6 }, { a: 1, b: 5 }]);
});
