import { describe, expect, test } from 'vitest';
import { markEvent } from '../pipelines/pipeline.ts';
import { HOUR_MS } from '../streams/time.ts';
import { dayNumber, departure, departureLine, departures, newYork } from './testing/events.ts';
import { Scenario } from './testing/scenario.ts';

const modeC = (partitions, more = {}) =>
  new Scenario({ TAXIWAY_MODE: 'C', TAXIWAY_PARTITIONS: `${partitions}`, ...more });
const IDLE_MS = 10_000;

describe('a file feed', () => {
  test('closes its last window when it ends, and not before', () => {
    const run = modeC(4);
    run.mark('file', newYork('2015-01-15 10:00'));
    for (const [index, delayMin] of [10, 0, 5].entries())
      run.write(index, departure('2015-01-15 12:00', { delayMin, feed: 'file' }));
    run.drain();
    for (const nowMs of [0, 100 * IDLE_MS]) run.tick(nowMs);
    expect(run.history()).toEqual([]);

    run.mark('file', Infinity);
    run.drain();
    expect(run.history()).toEqual(['15 ON_TIME 3']);
    expect(run.rows('flight_state_daily')).toMatchObject([
      { state: 'NY', departures: 3, departure_delay_min: 15, is_final: true },
    ]);
  });

  test('closes a day once, with both, when one partition is days ahead of another', () => {
    const run = modeC(2);
    run.mark('file', newYork('2015-01-15 00:00'));
    run.write(0, ...[15, 16, 17].map((day) => departure(`2015-01-${day} 10:00`, { feed: 'file' })));
    run.mark('file', newYork('2015-01-17 10:00'), { partitions: [0] });
    run.drain();
    expect(run.history()).toEqual([]);

    run.write(1, departure('2015-01-15 11:00', { feed: 'file' }));
    run.mark('file', newYork('2015-01-16 00:00'), { partitions: [1] });
    run.drain();
    expect(run.history()).toEqual(['15 ON_TIME 2']);
  });

  test("holds another feed's share of a closed day until that feed has passed it too", () => {
    const run = modeC(1);
    for (const feed of ['a', 'b']) {
      run.mark(feed, newYork('2015-01-15 00:00'));
      run.write(0, departure('2015-01-15 10:00', { feed }));
    }
    run.mark('a', Infinity);
    run.drain();
    expect(run.rows('flight_state_daily')).toMatchObject([{ departures: 1, is_final: false }]);
    run.mark('b', Infinity);
    run.drain();
    expect(run.history()).toEqual(['15 ON_TIME 1', '15 LATE 2']);
    expect(run.rows('flight_state_daily')).toMatchObject([{ departures: 2, revision: 2, is_final: true }]);
  });

  test("keeps a state's day open until it is over in all of the state's zones", () => {
    const run = modeC(1);
    run.mark('file', newYork('2015-01-15 00:00'));
    run.write(0, departure('2015-01-15 12:00', { origin: 'DFW', feed: 'file' }));
    run.mark('file', newYork('2015-01-16 01:30'));
    run.drain();
    run.write(0, departure('2015-01-16 01:45', { origin: 'ELP', feed: 'file' }));
    run.mark('file', Infinity);
    run.drain();
    expect(run.history('TX')).toEqual(['15 ON_TIME 2']);
  });

  test('leaves no clock or detector state behind', () => {
    const run = modeC(3);
    run.mark('file', newYork('2015-01-15 00:00'));
    run.write(0, ...departures('2015-01-15 10:00', 40, { feed: 'file' }));
    run.mark('file', newYork('2015-01-15 10:40'));
    run.drain();
    const keys = () =>
      run.runtime.tasks.flatMap((task) => [...task.state.keys()]).filter((key) => key.includes('file'));
    expect(keys()).not.toEqual([]);
    run.mark('file', Infinity);
    run.drain();
    expect(keys()).toEqual([]);
    expect(run.runtime.tasks.flatMap(({ task }) => [...task.gauges().clocks.keys()])).not.toContain('file');
  });
});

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

  test.each([
    ['C', ['15 ON_TIME 5', '15 LATE 6']],
    ['A', ['15 EARLY 5', '15 ON_TIME 5', '15 LATE 6']],
  ])('corrects a closed day once in mode %s, and keeps the late event', (mode, history) => {
    const run = modeC(1, { TAXIWAY_MODE: mode });
    for (const events of [
      departures('2015-01-15 10:00', 5),
      [departure('2015-01-16 09:00')],
      [departure('2015-01-15 23:00')],
    ]) {
      run.write(0, ...events);
      run.drain();
    }
    expect(run.history().filter((line) => line.startsWith('15'))).toEqual(history);
    expect(run.rows('flight_state_daily')[0]).toMatchObject({
      departures: 6,
      revision: history.length,
      is_final: true,
    });
    expect(run.progress(0)).toMatchObject({ accepted: 7, late: 1 });
    expect(run.records('late-events')).toHaveLength(1);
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

test.each([
  ['2015-03-08', 23],
  ['2015-11-01', 25],
])('%s has %i hours', (day, hours) => {
  const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
  run.write(0, ...Array.from({ length: 72 }, (_, hour) => departure(newYork(`${day} 00:00`) + (hour - 24) * HOUR_MS)));
  run.drain();
  expect(run.rows('flight_state_daily').find((row) => row.day === dayNumber(day)).departures).toBe(hours);
});

describe('reference data', () => {
  const moved = (state) => [{ table: 'airports', key: 'JFK', fields: { state } }];

  test('stays for a feed as it was when the feed began, also after a crash', () => {
    const run = modeC(1);
    run.mark('file', newYork('2015-01-15 00:00'), { references: [run.storeReference(moved('NJ'))] });
    run.write(0, markEvent(run.pipeline, '', 0, { type: 'REFERENCE', references: [run.storeReference(moved('CT'))] }));
    run.drain();
    run.restart({});
    run.write(0, departure('2015-01-15 10:00', { feed: 'file' }));
    run.mark('file', Infinity);
    run.drain();
    expect(run.rows('flight_state_daily')).toMatchObject([{ state: 'NJ' }]);
  });

  test('changes for the live feed at the mark in its log', () => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
    const mark = markEvent(run.pipeline, '', 0, { type: 'REFERENCE', references: [run.storeReference(moved('NJ'))] });
    run.write(0, departure('2015-01-15 10:00'), mark, ...departures('2015-01-15 10:01', 2));
    run.drain();
    expect(run.rows('flight_state_daily')).toMatchObject([
      { state: 'NJ', departures: 2 },
      { state: 'NY', departures: 1 },
    ]);
  });

  test('with a time zone that does not exist rejects the events, and stops nothing', () => {
    const run = modeC(1);
    const references = [run.storeReference([{ table: 'airports', key: 'JFK', fields: { zone: 'Mars/Olympus' } }])];
    run.mark('file', newYork('2015-01-15 00:00'), { references });
    run.write(0, departure('2015-01-15 10:00', { feed: 'file' }));
    run.drain();
    expect(run.records('rejected-records')).toMatchObject([{ reason: 'unknown-airport' }]);
  });

  test('that is lost rejects the events, and does not guess', () => {
    const run = modeC(1);
    run.mark('file', newYork('2015-01-15 00:00'), { references: ['gone'] });
    run.write(0, departure('2015-01-15 10:00', { feed: 'file' }));
    run.drain();
    expect(run.records('rejected-records')).toMatchObject([{ reason: 'unknown-reference', feed: 'file' }]);
  });
});
