import { expect, test } from 'vitest';
import { departure } from '../../topology/testing/events.ts';
import { modeC } from '../testing/scenarios.ts';
import { countsOn } from './progress.ts';
import firstState from './testing/first-release-state.generated.json' with { type: 'json' };

/**
 * What the tasks of the first release stored, on two partitions, after ten live departures on 15 January and one of an
 * open file feed on the 20th.
 */
function upgraded() {
  const run = modeC(2, { TAXIWAY_JOBS: 'flight-state-daily,flight-forecast', TAXIWAY_FLIGHT_PLANES: '5' });
  for (const { spec, partition, state } of run.runtime.tasks) {
    for (const [key, value] of Object.entries(firstState[`${spec.input.name}/${partition}`] ?? {}))
      state.set(key, Buffer.from(value, 'base64'));
  }
  run.restart({});
  run.drain();
  return run;
}

test("the first release's open live feed keeps its clock, its totals and its events, and can be ended", () => {
  const run = upgraded();
  run.write(1, departure('2015-01-15 09:00'));
  run.endLive();
  run.drain();
  expect(run.progress(1)).toMatchObject({ accepted: 6, late: 1 });
  expect(run.history()).toEqual(['15 ON_TIME 11']);
  expect(Math.max(...run.rows('flight_anomalies').map(({ arriving }) => arriving))).toBe(10);
  const keys = run.runtime.tasks.flatMap(({ state }) => [...state.keys()]);
  expect(keys.filter((key) => ['progress', 'clock/live'].includes(key))).toEqual([]);
});

test('its open file feed goes on, and claims no counts', () => {
  const run = upgraded();
  run.write(1, departure('2015-01-20 11:00', { feed: 'file' }));
  run.mark('file', Infinity);
  run.drain();
  expect(run.history()).toEqual(['20 ON_TIME 2']);
  expect(countsOn(run.progress(1), 'file')).toBeNull();
});
