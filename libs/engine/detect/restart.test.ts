import { expect, test } from 'vitest';
import { MINUTE_MS } from '../../streams/time.ts';
import { departures } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';

test.each([
  ['60', '120'],
  ['120', '40'],
])('a restart from D=%s to D=%s gives each window once, as a run with its own D has it', (before, after) => {
  const events = departures('2015-01-15 06:00', 600, { feed: 'file' });
  for (const event of events) event.scheduledArrival = event.time + 35 * MINUTE_MS;
  const anomaliesWith = (first, second) => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '1', TAXIWAY_FLIGHT_PLANES: '5', TAXIWAY_FLIGHT_WINDOW: first });
    run.mark('file', events[0].time);
    run.write(0, ...events.slice(0, 300));
    run.mark('file', events[300].time);
    run.drain();
    run.restart({ TAXIWAY_FLIGHT_WINDOW: second });
    run.write(0, ...events.slice(300));
    run.mark('file', Infinity);
    run.drain();
    return run.records('flight-anomalies').filter(({ rule }) => rule === 'surge');
  };
  const lengthOf = (row) => `${(row.window_end - row.window_start) / MINUTE_MS}`;
  const switched = anomaliesWith(before, after);
  const switchAt = Math.min(...switched.filter((row) => lengthOf(row) === after).map((row) => row.window_start));
  const expected = [
    ...anomaliesWith(before, before).filter((row) => row.window_start < switchAt),
    ...anomaliesWith(after, after).filter((row) => row.window_start >= switchAt),
  ];
  expect(new Set(switched.map(lengthOf))).toEqual(new Set([before, after]));
  expect(switched).toEqual(expected);
});
