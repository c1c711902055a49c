import { expect, test } from 'vitest';
import { departures, newYork } from '../../topology/testing/events.ts';
import { modeC } from '../testing/scenarios.ts';
import { FeedClocks } from './feed-clocks.ts';

test('a file feed leaves no clock or detector state behind', () => {
  const run = modeC(3);
  run.mark('file', newYork('2015-01-15 00:00'));
  run.write(0, ...departures('2015-01-15 10:00', 40, { feed: 'file' }));
  run.mark('file', newYork('2015-01-15 10:40'));
  run.drain();
  const keys = () => run.runtime.tasks.flatMap((task) => [...task.state.keys()]).filter((key) => key.includes('file'));
  expect(keys()).not.toEqual([]);
  run.mark('file', Infinity);
  run.drain();
  expect(keys()).toEqual([]);
  expect(run.runtime.tasks.flatMap(({ task }) => [...task.gauges().clocks.keys()])).not.toContain('file');
});

// `1/2=5` says that input partition 1 has come to 5 in run 2 of the live feed.
test.each([
  ['is the least of its partitions', '0/0=7 1/0=5', { live: 5 }],
  ['ends a run only when all have', '0/0=Infinity 0/2=1 1/0=5', { live: 5, 'live/2': -Infinity }],
  ['then starts afresh', '0/0=9 0/2=1 1/0=9 1/2=3', { live: Infinity, 'live/2': 1 }],
  ['ends a run that a partition skipped', '0/2=4 0/3=1 1/3=2', { 'live/2': Infinity, 'live/3': 1 }],
  ['stays where it is for an added partition', '0/0=5 1/0=6 2/0=-Infinity 0/0=9 1/0=9', { live: 5 }],
  ['waits for all below one that is added', '0/0=5 1/0=6 3/0=9 0/0=9 1/0=9', { live: 5 }],
  ['and goes on with them', '0/0=5 1/0=6 3/0=9 0/0=9 1/0=9 2/0=8', { live: 8 }],
])("the live feed's clock %s", (_, news, expected) => {
  const clocks = new FeedClocks(2, new Map());
  for (const [upstream, run, time] of news.split(' ').map((one) => one.split(/[/=]/).map(Number)))
    clocks.advance(run === 0 ? 'live' : `live/${run}`, upstream, time);
  const state = new Map();
  expect([...clocks.saveInto(state)]).toEqual(Object.entries(expected));
  const restored = new FeedClocks(2, state);
  expect(Object.keys(expected).map((feed) => restored.timeOf(feed))).toEqual(Object.values(expected));
});
