import { describe, expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../streams/time.ts';
import { dayNumber, departure, departureLine, departures, newYork } from '../../topology/testing/events.ts';
import { Scenario, WRITTEN_AT } from '../../topology/testing/scenario.ts';
import { IDLE_MS, modeC } from '../testing/scenarios.ts';

describe('the live feed', () => {
  test('closes a day after the idle timeout when only one partition gets events', () => {
    const run = modeC(3);
    run.write(0, departure('2015-01-15 10:00'), ...departures('2015-01-16 12:00', 10));
    run.drain();
    run.tick(0);
    run.tick(IDLE_MS - 1);
    expect(run.history()).toEqual([]);
    run.tick(IDLE_MS);
    expect(run.history()).toEqual(['15 ON_TIME 1']);
  });

  test('never takes a partition with a backlog for idle', () => {
    const run = modeC(2);
    run.write(0, ...departures('2015-01-17 12:00', 10));
    run.drain();
    run.tick(0);
    run.write(1, ...departures('2015-01-15 10:00', 100));
    run.tick(100 * IDLE_MS);
    run.drain();
    run.tick(100 * IDLE_MS + 1);
    expect(run.records('late-events')).toEqual([]);
    run.tick(101 * IDLE_MS + 1);
    expect(run.history()).toEqual(['15 ON_TIME 100']);
  });

  test('makes nothing late when a burst follows a long quiet', () => {
    const run = modeC(2);
    for (const nowMs of [0, 100 * IDLE_MS]) run.tick(nowMs);
    run.write(0, ...departures('2015-01-17 12:00', 10));
    run.drain();
    run.tick(100 * IDLE_MS + 5);
    run.write(1, ...departures('2015-01-15 10:00', 10));
    run.drain();
    expect(run.records('late-events')).toEqual([]);
  });

  test('counts as late what a partition gets after the idle timeout let the others go ahead', () => {
    const run = modeC(2);
    run.write(0, ...departures('2015-01-17 12:00', 10));
    run.drain();
    for (const nowMs of [0, IDLE_MS]) run.tick(nowMs);
    run.write(1, departure('2015-01-15 10:00'));
    run.drain();
    expect(run.records('late-events')).toMatchObject([{ reason: 'late', origin: 'flight-events[1]@0' }]);
    expect(run.history()).toEqual(['15 ON_TIME 1']);
  });

  test.each([
    ['2088', 1],
    ['2016', 1],
    ['2088', 0],
    ['2016', 0],
    ['2001', 0],
  ])('is not moved by a stray date in %s at position %i', (year, position) => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
    run.write(0, ...departures('2015-01-15 10:00', 11).toSpliced(position, 0, departure(`${year}-06-01 10:00`)));
    run.drain();
    expect(run.records('late-events')).toEqual([]);
    expect(run.records('rejected-records').map(({ reason }) => reason)).toEqual(year === '2088' ? ['future-date'] : []);
    const days = Object.fromEntries(run.rows('flight_state_daily').map((row) => [row.day, row.departures]));
    expect(days).toEqual({
      [dayNumber('2015-01-15')]: 11,
      ...(year !== '2088' && { [dayNumber(`${year}-06-01`)]: 1 }),
    });
    expect(run.reader(0).task.gauges().clocks.get('live')).toBe(newYork('2015-01-15 10:05'));
  });

  test('keeps a late event from the detectors', () => {
    const run = modeC(1, { TAXIWAY_FLIGHT_PLANES: '1' });
    run.write(
      0,
      ...departures('2015-01-15 10:00', 5),
      departure('2015-01-15 09:50', { destination: 'DCA' }),
      departure('2015-01-15 20:00'),
    );
    run.drain();
    expect(new Set(run.rows('flight_anomalies').map(({ airport }) => airport))).toEqual(new Set(['BOS']));
  });

  test('takes plain lines in local order as on time, from Hawaii to New York', () => {
    const run = modeC(1);
    const minutes = [0, 1, 2, 3, 4, 5, 6, 7];
    const lines = minutes.flatMap((minute) =>
      ['HNL', 'JFK'].map((origin) => departureLine(`2015-07-15 10:0${minute}`, { origin })),
    );
    run.writeBytes(0, ...lines);
    run.drain();
    expect(run.progress(0)).toMatchObject({ accepted: 16, late: 0 });
    expect(run.reader(0).task.gauges().clocks.get('live')).toBe(newYork('2015-07-15 10:02'));
  });
});

describe('a live clock and the time of writing', () => {
  const minutesAgo = (...minutes) => minutes.map((minute) => departure(WRITTEN_AT - minute * MINUTE_MS));
  const ahead = (count) => Array.from({ length: count }, () => departure(WRITTEN_AT + 20 * HOUR_MS));
  const clockAfter = (...events) => {
    const run = modeC(1);
    run.write(0, ...events);
    run.drain();
    expect(run.progress(0)).toMatchObject({ accepted: events.length, late: 0 });
    return (run.reader(0).task.gauges().clocks.get('live') - WRITTEN_AT) / MINUTE_MS;
  };

  test('an event dated 20 hours ahead moves nothing, even if the others lag by an hour', () => {
    expect(clockAfter(...minutesAgo(64, 63, 62, 61, 60), ...ahead(1), ...minutesAgo(59, 58))).toBe(-63);
  });

  test('five of them move it only to the time of writing, less the disorder', () => {
    expect(clockAfter(...minutesAgo(64, 63, 62, 61, 60), ...ahead(5), ...minutesAgo(4, 0))).toBe(-5);
  });

  test("nor does a writer's clock that is a little fast take it further", () => {
    expect(clockAfter(...minutesAgo(4, 3, 2, 1, 0, -4, 5))).toBe(-5);
  });
});
