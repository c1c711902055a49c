import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as naive from '../topology/testing/naive.ts';
import { Scenario, WRITTEN_AT } from '../topology/testing/scenario.ts';
import { diceOf, eventsOf, expectRows, flightsOf, many, rotation } from './testing/arbitrary-flights.ts';

/** Writes each run of the live feed in order of time and ends it, while tasks read, idle, commit and crash, and the topic grows. */
function playOut(run, runs, seed, seen) {
  const below = diceOf(seed);
  let nowMs = 0;
  const move = () => {
    const tasks = run.runtime.tasks.filter(({ spec }) => spec.pipeline === run.pipeline.name);
    const task = tasks[below(tasks.length)];
    if (task.task.isTooFarAhead?.()) return;
    task.process(below(12));
    nowMs += below(2000);
    if (task.backlog === 0 && below(2) === 0) task.task.caughtUp?.(nowMs);
    const fate = below(6);
    if (fate === 0) task.crash();
    else if (fate > 1) task.commit();
  };
  for (const [index, flights] of runs.entries()) {
    const events = flights.flatMap(eventsOf).sort((a, b) => a.time - b.time);
    for (const event of events) {
      const hasReadLastEnd = index === 0 || run.progress(0)?.liveRun === WRITTEN_AT + index;
      if (below(25) === 0 && run.partitions.length < 8 && hasReadLastEnd) {
        run.grow(run.partitions.length + 1 + below(2));
        seen.growths++;
      }
      // The last partition is often silent for long.
      const partition = Math.min(below(run.partitions.length), below(run.partitions.length));
      if (below(4) === 0) run.writeBytes(partition, JSON.stringify(event));
      else run.write(partition, { ...event, feed: '' });
      for (let moves = below(12); moves > 0; moves--) move();
    }
    run.endLive();
  }
  seen.beforeTheEnd += run.records('flight-anomalies').length;
  run.drain();
}

/** A finding that a later run makes again, just as it was, is not sent again. */
function newsAmong(rows, keyOf) {
  const sent = new Map();
  return rows.filter(
    (row) => sent.get(keyOf(row)) !== JSON.stringify(row) && sent.set(keyOf(row), JSON.stringify(row)),
  );
}

test('the live feed equals a naive computation of each run, whatever the crashes, ends and added partitions', () => {
  const seen = { growths: 0, beforeTheEnd: 0, cascades: 0, foundAgain: 0 };
  const property = fc.property(
    many(many(rotation, 10), 3),
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom('A', 'C'),
    fc.integer(),
    (rotations, partitions, mode, seed) => {
      const runs = rotations.map(flightsOf);
      const run = new Scenario({ TAXIWAY_PARTITIONS: `${partitions}`, TAXIWAY_MODE: mode, TAXIWAY_FLIGHT_PLANES: '1' });
      playOut(run, runs, seed, seen);

      expect(run.records('late-events')).toEqual([]);
      expectRows(
        run.rows('flight_state_daily'),
        naive.stateDaily(runs.flat()).map((row) => ({ ...row, is_final: true })),
      );
      const byRun = (compute) => runs.flatMap(compute).map((row) => ({ ...row, feed: 'live' }));
      const anomalies = byRun((flights) => naive.flightAnomalies(flights, 60, 1));
      const keyOf = (row) => `${row.rule} ${row.airport} ${row.window_start}`;
      const latest = new Map(anomalies.map((row) => [keyOf(row), row]));
      expectRows(run.records('flight-anomalies'), newsAmong(anomalies, keyOf));
      expectRows(run.rows('flight_anomalies'), [...latest.values()]);
      expectRows(
        run.records('flight-cascades'),
        newsAmong(byRun(naive.cascades), (row) => `${row.tail_number} ${row.started_at}`),
      );
      seen.cascades += run.records('flight-cascades').length;
      seen.foundAgain += anomalies.length - latest.size;
    },
  );
  fc.assert(property, { seed: 20_150_115, numRuns: 70, endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});
