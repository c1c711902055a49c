import fc from 'fast-check';
import { expect, test } from 'vitest';
import { taxi } from '../pipelines/taxi/pipeline.ts';
import { MINUTE_MS } from '../streams/time.ts';
import * as naive from '../topology/testing/naive.ts';
import { Scenario } from '../topology/testing/scenario.ts';
import {
  diceOf,
  eventsOf,
  expectRows,
  flightsOf,
  many,
  minutes,
  rotation,
  START,
} from './testing/arbitrary-flights.ts';

const disturbance = fc.record({
  partitions: fc.integer({ min: 1, max: 6 }),
  mode: fc.constantFrom('A', 'C'),
  seed: fc.integer(),
});

/** Writes the feeds interleaved, while tasks read any number of records, commit and crash in any order. */
function playOut(run, feeds, seed, references = []) {
  const below = diceOf(seed);
  const tasks = run.runtime.tasks.filter(({ spec }) => spec.pipeline === run.pipeline.name);
  const queues = feeds.map((events, index) =>
    events.map((event) => ({ ...event, feed: `feed${index}` })).sort((a, b) => a.time - b.time),
  );
  for (const [first] of queues) run.mark(first.feed, first.time, { references });
  for (let open = queues; open.length > 0; open = queues.filter((queue) => queue.length > 0)) {
    const queue = open[below(open.length)];
    const event = queue.shift();
    run.write(below(run.partitions.length), event);
    if (queue.length === 0) run.mark(event.feed, Infinity);
    else if (below(3) > 0)
      run.mark(event.feed, queue[0].time, { partitions: run.partitions.filter(() => below(4) > 0) });
    for (let moves = below(tasks.length); moves > 0; moves--) {
      const task = tasks[below(tasks.length)];
      task.process(below(12));
      const fate = below(6);
      if (fate === 0) task.crash();
      else if (fate > 1) task.commit();
    }
  }
  run.drain();
}

function expectOrderlyRevisions(run, topic, mode) {
  const histories = new Map();
  for (const { key, value } of run.outputs.filter((output) => output.topic.name === topic))
    histories.set(key, [...(histories.get(key) ?? []), value]);
  for (const history of histories.values()) {
    expect(history.map(({ revision }) => revision)).toEqual(history.map((_, index) => index + 1));
    expect(history.map(({ timing }) => `${timing} `).join('')).toMatch(
      mode === 'A' ? /^(EARLY )*ON_TIME (LATE )*$/ : /^ON_TIME (LATE )?$/,
    );
    expect(history.at(-1).is_final).toBe(true);
  }
}

const byFeed = (feeds, compute) =>
  feeds.flatMap((feed, index) => compute(feed).map((row) => ({ ...row, feed: `feed${index}` })));

test('flight tables and anomalies equal a naive computation, whatever the partitions, batches and crashes', () => {
  const found = { forecast: 0, surge: 0, cascades: 0 };
  const property = fc.property(
    many(many(rotation, 12), 2),
    fc.constantFrom(30, 45, 60, 125),
    fc.integer({ min: 1, max: 3 }),
    disturbance,
    (rotations, windowMin, planes, { partitions, mode, seed }) => {
      const feeds = rotations.map(flightsOf);
      const run = new Scenario({
        TAXIWAY_PARTITIONS: `${partitions}`,
        TAXIWAY_MODE: mode,
        TAXIWAY_FLIGHT_WINDOW: `${windowMin}`,
        TAXIWAY_FLIGHT_PLANES: `${planes}`,
      });
      playOut(
        run,
        feeds.map((flights) => flights.flatMap(eventsOf)),
        seed,
      );
      expectRows(run.rows('flight_state_daily'), naive.stateDaily(feeds.flat()));
      expectRows(
        run.records('flight-anomalies'),
        byFeed(feeds, (flights) => naive.flightAnomalies(flights, windowMin, planes)),
      );
      expectRows(run.records('flight-cascades'), byFeed(feeds, naive.cascades));
      expectOrderlyRevisions(run, 'flight-state-daily', mode);
      for (const { rule } of run.records('flight-anomalies')) found[rule]++;
      found.cascades += run.records('flight-cascades').length;
    },
  );
  fc.assert(property, { seed: 20_080_101, numRuns: 120 });
  expect(Math.min(...Object.values(found))).toBeGreaterThan(100);
});

test('taxi tables and anomalies equal a naive computation, whatever the partitions, batches and crashes', () => {
  const boroughs = ['Unknown', 'Queens', 'Bronx'];
  const event = fc
    .record({
      kind: fc.constantFrom('START', 'START', 'END'),
      offset: minutes(0, 900),
      zoneId: fc.nat(2),
      passengers: fc.nat(6),
    })
    .map(({ offset, ...rest }) => ({
      ...rest,
      time: START + offset,
      borough: boroughs[rest.zoneId],
      trip: '',
      mark: null,
      longitude: null,
      latitude: null,
    }));
  let found = 0;
  const property = fc.property(
    many(many(event, 80), 2),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 12 }),
    disturbance,
    (feeds, hours, people, { partitions, mode, seed }) => {
      const run = new Scenario(
        {
          TAXIWAY_PARTITIONS: `${partitions}`,
          TAXIWAY_MODE: mode,
          TAXIWAY_TAXI_WINDOW: `${hours}`,
          TAXIWAY_TAXI_PEOPLE: `${people}`,
        },
        { pipeline: taxi },
      );
      playOut(run, feeds, seed, [
        run.storeReference([1, 2].map((id) => ({ table: 'zones', key: `${id}`, fields: { borough: boroughs[id] } }))),
      ]);
      expectRows(run.rows('taxi_borough_daily'), naive.boroughDaily(feeds.flat()));
      expectRows(
        run.records('taxi-anomalies'),
        byFeed(feeds, (events) => naive.taxiAnomalies(events, hours, people)),
      );
      expectOrderlyRevisions(run, 'taxi-borough-daily', mode);
      found += run.records('taxi-anomalies').length;
    },
  );
  fc.assert(property, { seed: 20_130_101, numRuns: 60 });
  expect(found).toBeGreaterThan(100);
});

test("a busy airport's items survive a crash when they fill many pages", () => {
  const flights = flightsOf(
    Array.from({ length: 3000 }, (_, index) => ({
      tailNumber: '',
      first: 'DFW',
      start: (index % 300) * MINUTE_MS,
      legs: [{ to: 'JFK', turn: 0, duration: 90 * MINUTE_MS, delay: 0, lost: 0, fate: 'arrives' }],
    })),
  );
  const events = flights
    .flatMap(eventsOf)
    .map((event) => ({ ...event, feed: 'feed0' }))
    .sort((a, b) => a.time - b.time);
  const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
  for (let next = 0; next < events.length; next += 1500) {
    run.mark('feed0', events[next].time);
    run.write(0, ...events.slice(next, next + 1500));
    run.drain();
    run.restart({});
  }
  run.mark('feed0', Infinity);
  run.drain();
  expectRows(run.records('flight-anomalies'), naive.flightAnomalies(flights, 60, 30));
});
