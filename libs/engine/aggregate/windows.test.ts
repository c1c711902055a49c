import { describe, expect, test } from 'vitest';
import { HOUR_MS } from '../../streams/time.ts';
import { dayNumber, departure, departures, newYork } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';
import { IDLE_MS, modeC } from '../testing/scenarios.ts';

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

  test("keeps a state's day open for a later zone that its reference data adds", () => {
    const run = modeC(1);
    const island = { table: 'airports', key: 'ZZZ', fields: { state: 'NY', zone: 'Pacific/Honolulu' } };
    for (const [feed, references] of [
      ['a', []],
      ['b', [run.storeReference([island])]],
    ]) {
      run.mark(feed, newYork('2015-01-15 00:00'), { references });
      run.write(0, departure('2015-01-15 10:00', { feed }));
    }
    run.mark('b', newYork('2015-01-16 04:00'));
    run.drain();
    expect(run.history()).toEqual([]);

    run.mark('b', newYork('2015-01-16 05:00'));
    run.drain();
    expect(run.history()).toEqual(['15 ON_TIME 1']);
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

test.each([
  ['2015-03-08', 23],
  ['2015-11-01', 25],
])('%s has %i hours', (day, hours) => {
  const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
  run.write(0, ...Array.from({ length: 72 }, (_, hour) => departure(newYork(`${day} 00:00`) + (hour - 24) * HOUR_MS)));
  run.drain();
  expect(run.rows('flight_state_daily').find((row) => row.day === dayNumber(day)).departures).toBe(hours);
});

test('a restart in mode A shows at once what mode C held back', () => {
  const run = new Scenario({ TAXIWAY_MODE: 'C', TAXIWAY_PARTITIONS: '1' });
  run.write(0, ...departures('2015-01-15 10:00', 3));
  run.drain();
  run.restart({ TAXIWAY_MODE: 'A' });
  run.drain();
  expect(run.history()).toEqual(['15 EARLY 3']);
});
