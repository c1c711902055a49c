import { describe, expect, test } from 'vitest';
import { markEvent } from '../../pipelines/pipeline.ts';
import { departure, departures, newYork } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';
import { IDLE_MS, modeC } from '../testing/scenarios.ts';

describe('a partition that is added', () => {
  test('holds the live clock from the moment partition 0 knows of it, before it has a task', () => {
    const run = modeC(1);
    run.write(0, ...departures('2015-01-15 10:00', 5));
    run.drain();
    run.grow(2);
    run.write(1, departure('2015-01-15 11:00'));
    run.write(0, departure('2015-01-16 09:00'));
    expect(run.reader(1).task.isTooFarAhead()).toBe(true);
    for (const task of run.runtime.tasks.filter((one) => one !== run.reader(1))) {
      task.process();
      task.commit();
    }
    expect(run.history()).toEqual([]);

    expect(run.reader(1).task.isTooFarAhead()).toBe(false);
    run.write(1, departure('2015-01-16 09:00'));
    run.drain();
    expect(run.history()).toEqual(['15 ON_TIME 6']);
    expect(run.records('late-events')).toEqual([]);
  });

  test('counts as late what lies behind the clock that the live feed had reached', () => {
    const run = modeC(1);
    run.write(0, ...departures('2015-01-16 10:00', 5));
    run.drain();
    run.grow(2);
    run.write(1, departure('2015-01-15 11:00'));
    run.drain();
    expect(run.records('late-events')).toMatchObject([{ origin: 'flight-events[1]@0' }]);
    expect(run.history()).toEqual(['15 ON_TIME 1']);
  });

  test('and stays silent lets windows close after the idle timeout', () => {
    const run = modeC(1);
    run.endLive();
    run.drain();
    run.grow(3);
    run.write(0, ...departures('2015-01-15 10:00', 5), departure('2015-01-16 09:00'));
    run.drain();
    for (const nowMs of [0, IDLE_MS]) run.tick(nowMs);
    expect(run.history()).toEqual(['15 ON_TIME 5']);
  });

  test('uses the reference data in force, though it never saw the mark', () => {
    const run = modeC(1);
    const references = [run.storeReference([{ table: 'airports', key: 'JFK', fields: { state: 'NJ' } }])];
    run.write(0, markEvent(run.pipeline, '', 0, { type: 'REFERENCE', references }));
    run.grow(2);
    run.write(1, departure('2015-01-15 10:00'));
    run.endLive();
    run.drain();
    expect(run.history('NJ')).toEqual(['15 ON_TIME 1']);
  });

  test.each([[[0, 1]], [[0, 1, 2]]])('has no part in a file feed that had begun, and that ends on %j', (partitions) => {
    const run = new Scenario({ TAXIWAY_MODE: 'C', TAXIWAY_PARTITIONS: '2' }, { maxHeadStart: 50 });
    run.mark('file', 0);
    run.drain();
    run.grow(3);
    run.writtenAt++;
    run.write(0, ...departures('2015-01-15 10:00', 60, { feed: 'file' }));
    run.mark('file', newYork('2015-01-15 12:00'), { partitions: [0, 1] });
    run.drain();
    run.tick(0);
    expect(run.reader(0).task.isTooFarAhead()).toBe(false);
    run.mark('file', Infinity, { partitions });
    run.drain();
    expect(run.history()).toEqual(['15 ON_TIME 60']);
    expect(run.runtime.tasks.flatMap(({ task }) => [...task.gauges().clocks.keys()])).not.toContain('file');
  });
});
