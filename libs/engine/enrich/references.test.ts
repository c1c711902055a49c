import { describe, expect, test } from 'vitest';
import { markEvent } from '../../pipelines/pipeline.ts';
import { departure, departures, newYork } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';
import { modeC } from '../testing/scenarios.ts';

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

describe('1,001 versions of reference data', () => {
  const stateOfJfk = (state) => [{ table: 'airports', key: 'JFK', fields: { state } }];
  const plane = (index) => [{ table: 'planes', key: `N${index}`, fields: { yearBuilt: '2000' } }];

  test.each([
    ['a few names', (run) => run.deployment.store.referenceLogs.get('flights').inForce(), 17],
    ['all their names, as the first release wrote them', (_, all) => all, 1001],
  ])('are all used by a feed whose marks hold %s', (_, namesOf, most) => {
    const run = modeC(1);
    const all = [stateOfJfk('NJ'), ...Array.from({ length: 1000 }, (_, index) => plane(index))].map((rows) =>
      run.storeReference(rows),
    );
    const references = namesOf(run, all);
    expect(references.length).toBeLessThanOrEqual(most);
    run.mark('file', 0, { references });
    run.write(0, departure('2015-01-15 10:00', { feed: 'file' }));
    run.mark('file', Infinity, { references });
    run.drain();
    expect(run.rows('flight_state_daily')).toMatchObject([{ state: 'NJ', departures: 1, is_final: true }]);
  });
});
