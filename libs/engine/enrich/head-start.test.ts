import { describe, expect, test } from 'vitest';
import { departures, newYork } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';
import { IDLE_MS } from '../testing/scenarios.ts';

describe('a stalled partition', () => {
  const withHeadStart = () => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '2' }, { maxHeadStart: 50 });
    run.mark('file', newYork('2015-01-15 00:00'));
    run.drain();
    run.writtenAt++;
    run.write(0, ...departures('2015-01-15 10:00', 51, { feed: 'file' }));
    run.mark('file', newYork('2015-01-15 12:00'));
    run.reader(0).process();
    run.reader(0).commit();
    return run;
  };

  test('holds the others back, and is not held itself', () => {
    const run = withHeadStart();
    expect(run.partitions.map((partition) => run.reader(partition).task.isTooFarAhead())).toEqual([true, false]);
  });

  test('lets them go when it moves', () => {
    const run = withHeadStart();
    run.drain();
    expect(run.reader(0).task.isTooFarAhead()).toBe(false);
  });
});

describe('a silent partition', () => {
  const withSilentPeer = () => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '2' }, { maxHeadStart: 50 });
    run.tick(0);
    let minute = 0;
    const isHeldAfter = (count) => {
      run.write(0, ...departures('2015-01-15 10:00', minute + count).slice(minute));
      minute += count;
      run.reader(0).process();
      run.reader(0).commit();
      return run.reader(0).task.isTooFarAhead();
    };
    return { run, isHeldAfter };
  };

  test('does not hold a busy one back while the idle timeout runs', () => {
    const { run, isHeldAfter } = withSilentPeer();
    for (let nowMs = 2000; nowMs < IDLE_MS; nowMs += 2000) {
      expect(isHeldAfter(600)).toBe(false);
      run.tick(nowMs);
    }
    expect(run.progress(1).feeds).toMatchObject([{ clock: -Infinity }]);
  });

  test('does in the end if its task has died, so that the detectors do not fill up', () => {
    const { isHeldAfter } = withSilentPeer();
    expect([isHeldAfter(600), isHeldAfter(600)]).toEqual([false, true]);
  });

  test('does as soon as it has a backlog', () => {
    const { run, isHeldAfter } = withSilentPeer();
    run.write(1, ...departures('2015-01-15 09:00', 2));
    run.reader(1).process(1);
    run.reader(1).commit();
    run.writtenAt++;
    expect(isHeldAfter(51)).toBe(true);
  });
});
