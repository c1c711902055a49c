import { describe, expect, test } from 'vitest';
import { markEvent } from '../../pipelines/pipeline.ts';
import { departure, departures, newYork } from '../../topology/testing/events.ts';
import { WRITTEN_AT } from '../../topology/testing/scenario.ts';
import { IDLE_MS, modeC } from '../testing/scenarios.ts';
import { countsOn } from './progress.ts';

const threeDays = () => [15, 16, 17].flatMap((day) => departures(`2015-01-${day} 10:00`, 6));
const stateKeys = (run) => run.runtime.tasks.flatMap((task) => [...task.state.keys()]);

describe('ending the live feed', () => {
  test('closes every window, silent partitions or not', () => {
    const run = modeC(3, { TAXIWAY_FLIGHT_PLANES: '6' });
    run.write(1, ...threeDays());
    run.drain();
    expect(run.history()).toEqual([]);
    run.endLive();
    run.drain();
    expect(run.history()).toEqual(['15 ON_TIME 6', '16 ON_TIME 6', '17 ON_TIME 6']);
    expect(run.rows('flight_anomalies').at(-1).window_start).toBeGreaterThan(newYork('2015-01-17 00:00'));
    expect(countsOn({ ...run.progress(1), feeds: [] }, 'live')).toEqual({ accepted: 18, late: 0, rejected: 0 });
  });

  test.each([
    [true, 0],
    [false, 18],
  ])('between lines of today and a day of 2015 (%s) leaves %i late', (ends, late) => {
    const run = modeC(1, { TAXIWAY_FLIGHT_PLANES: '6' });
    run.write(0, ...departures('2025-12-31 10:00', 5));
    if (ends) run.endLive();
    run.write(0, ...threeDays());
    run.drain();
    expect(run.records('late-events')).toHaveLength(late);
    expect(new Set(run.rows('flight_anomalies').map(({ feed }) => feed))).toEqual(new Set(ends ? ['live'] : []));
  });

  test('lets the same window come again: sums add up, and the later finding holds', () => {
    const run = modeC(2, { TAXIWAY_FLIGHT_PLANES: '2', TAXIWAY_JOBS: 'flight-state-daily,flight-surge' });
    for (const count of [3, 2]) {
      run.write(count % 2, ...Array.from({ length: count }, () => departure('2015-01-15 10:00')));
      run.endLive();
    }
    run.drain();
    expect(run.rows('flight_state_daily')).toMatchObject([{ departures: 5, is_final: true }]);
    expect(run.records('flight-anomalies').map(({ arriving }) => arriving)).toEqual([3, 2]);
    expect(run.rows('flight_anomalies')).toMatchObject([{ feed: 'live', arriving: 2 }]);
  });

  test('keeps its reference data', () => {
    const run = modeC(1);
    const references = [run.storeReference([{ table: 'airports', key: 'JFK', fields: { state: 'NJ' } }])];
    run.write(0, markEvent(run.pipeline, '', 0, { type: 'REFERENCE', references }));
    run.endLive();
    run.write(0, departure('2015-01-15 10:00'));
    run.endLive();
    run.drain();
    expect(run.history('NJ')).toEqual(['15 ON_TIME 1']);
  });

  test('with a mark that is written twice ends it once', () => {
    const run = modeC(1);
    const mark = markEvent(run.pipeline, 'live', WRITTEN_AT, { type: 'END', references: [] });
    run.write(0, mark, departure('2015-01-15 10:00'), mark);
    run.drain();
    expect(run.history()).toEqual([]);
  });

  test('on some partitions only takes the others along after the idle timeout', () => {
    const run = modeC(2);
    run.write(0, markEvent(run.pipeline, 'live', 0, { type: 'END', references: [] }));
    run.write(1, departure('2015-01-15 10:00'));
    run.drain();
    run.tick(0);
    expect(run.history()).toEqual([]);
    run.tick(IDLE_MS);
    expect(run.history()).toEqual(['15 ON_TIME 1']);
  });
});

describe('--close-after', () => {
  const ticks = (run, ...seconds) => {
    for (const second of seconds) {
      run.tick(second * 1000);
      run.drain();
    }
  };

  test('ends the live feed once, when no partition has had an event for that long', () => {
    const run = modeC(3, { TAXIWAY_CLOSE_AFTER: '5s' });
    ticks(run, 0, 100);
    run.write(1, departure('2015-01-15 10:00'));
    run.drain();
    ticks(run, 101, 105);
    run.write(2, departure('2015-01-15 11:00'));
    run.drain();
    ticks(run, 106, 110);
    expect(run.history()).toEqual([]);
    ticks(run, 111);
    expect(run.history()).toEqual(['15 ON_TIME 2']);
    ticks(run, 120, 200, 300);
    expect(run.partitions.map((partition) => run.progress(partition).liveRun)).toEqual([111_000, 111_000, 111_000]);
  });

  test('waits for a partition with a backlog', () => {
    const run = modeC(2, { TAXIWAY_CLOSE_AFTER: '5s' });
    run.write(1, ...departures('2015-01-15 10:00', 2));
    run.reader(1).process(1);
    run.reader(1).commit();
    for (const second of [0, 1, 100]) run.tick(second * 1000);
    expect([run.reader(0).backlog, run.reader(1).backlog]).toEqual([0, 1]);
  });

  test('is not put off by a file feed, and leaves that open', () => {
    const run = modeC(1, { TAXIWAY_CLOSE_AFTER: '5s' });
    run.mark('file', 0);
    run.write(0, departure('2015-01-15 10:00'));
    for (const second of [0, 3, 6]) {
      run.write(0, departure('2015-01-16 10:00', { feed: 'file' }));
      run.reader(0).process();
      ticks(run, second);
    }
    expect(run.history()).toEqual(['15 ON_TIME 1']);
  });
});

test('state is as large after 150 ended feeds and live runs as after 50', () => {
  const run = modeC(2);
  let feeds = 1000;
  const sizeAfter = (count) => {
    for (const last = feeds + count; feeds < last; feeds++) {
      run.mark(`f${feeds}`, 0);
      run.write(0, departure('2015-01-15 10:00', { feed: `f${feeds}` }), departure('2015-01-15 10:00'));
      run.mark(`f${feeds}`, Infinity);
      run.endLive();
      run.drain();
    }
    return [stateKeys(run).length, run.reader(1).state.get('progress/3').length];
  };
  expect(sizeAfter(50)).toEqual(sizeAfter(100));
  expect(run.rows('flight_state_daily')).toMatchObject([{ departures: 300, is_final: true }]);
});

test("a feed's counts outlive its end, a restart and a second end mark", () => {
  const run = modeC(2);
  run.mark('file', 0);
  run.write(
    0,
    ...['BOS', 'BOS', '???'].map((destination) => departure('2015-01-15 10:00', { destination, feed: 'file' })),
  );
  for (const time of [0, Infinity, Infinity]) {
    run.mark('file', time);
    run.drain();
    run.restart({});
    expect(run.partitions.map((partition) => countsOn(run.progress(partition), 'file'))).toEqual([
      { accepted: 2, late: 0, rejected: 1 },
      { accepted: 0, late: 0, rejected: 0 },
    ]);
  }
  expect(countsOn(run.progress(0), 'other')).toBeUndefined();
});
