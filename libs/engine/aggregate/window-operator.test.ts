import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { aggregate, DAY_MS, daysIn, hours } from '../../streams/index.ts';
import { at, Partition } from '../testing/partition.ts';

const MEASURES = {
  events: 'count',
  total: { sum: ({ value }) => value, decimals: 2 },
  low: { min: ({ value }) => value, decimals: 2 },
};

/** Its days straddle two UTC days, so a row has two shares. */
const jobWith = (more = {}) =>
  aggregate({
    name: 'keys',
    doc: '',
    key: { key: ({ key }) => key, day: daysIn('America/Chicago') },
    measures: MEASURES,
    ...more,
  });

const many = (count, time, value = 1) =>
  Array.from({ length: count }, (_, index) => ({ key: `k${index}`, time, value }));

test('after any claims, late events and crashes, the table holds what is in force', () => {
  const burst = fc.record({
    keys: fc.constantFrom(1, 3, 700),
    hour: fc.nat(95),
    cents: fc.integer({ min: -500, max: 500 }),
  });
  const change = fc.record({
    isLive: fc.boolean(),
    days: fc.tuple(fc.nat(3), fc.nat(3)),
    bursts: fc.array(burst, { maxLength: 3 }),
    crashes: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 6 }), fc.constantFrom('A', 'C'), (changes, mode) => {
      const partition = new Partition(jobWith(), mode);
      partition.advance('live', at(10));
      let inForce = [];
      for (const [index, { isLive, days, bursts, crashes }] of changes.entries()) {
        const [first, last] = days.sort();
        const isClaimed = ({ time }) => time >= at(first, 0) && time < at(last + 1, 0);
        const events = bursts.flatMap(({ keys, hour, cents }) => many(keys, at(0, hour), cents / 100));
        if (isLive) {
          partition.add('live', events);
          inForce.push(...events.map((event) => ({ ...event, isLive })));
        } else {
          partition.claim(`f${index}`, first, last);
          partition.add(`f${index}`, events);
          partition.advance(`f${index}`, at(2));
          partition.settle({ crashes });
          partition.advance(`f${index}`, Infinity);
          inForce = [...inForce.filter((event) => event.isLive || !isClaimed(event)), ...events.filter(isClaimed)];
        }
        partition.settle({ crashes });
      }
      const expected = {};
      for (const event of inForce) {
        const id = `${event.key} ${partition.job.assigner.windowOf(event)}`;
        const [events, cents, low] = expected[id] ?? [0, 0, Infinity];
        expected[id] = [events + 1, cents + Math.round(event.value * 100), Math.min(low, event.value)];
      }
      const found = partition.rows.map((row) => [
        `${row.key} ${row.day}`,
        [row.events, Math.round(row.total * 100), row.low],
      ]);
      expect(Object.fromEntries(found)).toEqual(expected);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a claim that ends after a later one adds nothing on the days that it has lost', () => {
  const partition = new Partition(jobWith());
  partition.claim('slow', 0, 1);
  partition.add('slow', [...many(1, at(0), 1), ...many(1, at(1, 2), 10)]);
  partition.claim('quick', 1, 1);
  for (const feed of ['quick', 'slow']) {
    partition.advance(feed, Infinity);
    partition.settle();
  }
  expect(partition.rows).toMatchObject([{ events: 1, total: 1, is_final: true }]);
});

test('a huge claim and its removal go in bounded steps, and closed rows take few keys and bytes', () => {
  const partition = new Partition(jobWith(), 'C');
  partition.claim('sent', 0, 0);
  partition.add('sent', many(45_000, at(0)));
  partition.advance('sent', Infinity);
  partition.settle({ crashes: true });
  expect(partition.table.size).toBe(45_000);
  expect(partition.size.rows).toBe(45_000);
  expect(partition.size.bytes / 45_000).toBeLessThan(15);
  expect(partition.task.state.size).toBeLessThan(400);

  partition.claim('removed', 0, 0);
  partition.advance('removed', Infinity);
  partition.settle();
  expect(partition.table.size).toBe(0);
  expect(partition.largestStep).toBe(20_000);
});

describe('with a bound on correction', () => {
  const bounded = () => new Partition(jobWith({ key: { key: ({ key }) => key, hour: hours }, correctableMs: DAY_MS }));

  test('a live row is corrected within it, then forgotten, and what comes later is reported', () => {
    const partition = bounded();
    for (const clock of [at(0, 13), at(1, 13) - 1, at(1, 13)]) {
      partition.add('live', many(1, at(0)));
      partition.advance('live', clock);
      partition.settle({ crashes: true });
    }
    expect(partition.size.rows).toBe(0);
    partition.add('live', many(1, at(0), 2.5));
    // Neither a file, nor a live feed whose clock has started afresh, may begin the row anew.
    partition.add('live/1', many(1, at(0)));
    partition.claim('file', 0, 0);
    partition.add('file', many(1, at(0)));
    partition.advance('file', Infinity);
    partition.settle();
    expect(partition.rows).toMatchObject([{ events: 3, is_final: true }]);
    expect(partition.rejected.map(({ feed, reason }) => `${feed} ${reason}`)).toEqual(
      ['live', 'live', 'file'].map((feed) => `${feed} window-sealed`),
    );
    expect(partition.rejected[0]).toMatchObject({ origin: 'keys: k0', detail: expect.stringContaining('total 2.5') });
  });

  test('a row with a share in history stays, so that removing its file is exact', () => {
    const partition = bounded();
    partition.add('live', many(2, at(0)));
    partition.claim('file', 0, 0);
    partition.add('file', many(1, at(0)));
    partition.advance('file', Infinity);
    partition.advance('live', at(9));
    partition.settle({ crashes: true });
    expect(partition.size.rows).toBe(1);
    partition.claim('removed', 0, 0);
    partition.advance('removed', Infinity);
    partition.settle();
    expect(partition.rows.map(({ events }) => events)).toEqual([1, 1]);
    expect(partition.rejected).toEqual([]);
  });
});

test('a sum that would lose digits is reported, and the task goes on', () => {
  const partition = new Partition(jobWith({ measures: { total: { sum: ({ value }) => value } } }));
  partition.add('live', Array(10).fill({ key: 'k', time: at(0), value: 999_999_999_999_999 }));
  partition.settle();
  expect(partition.rows).toMatchObject([{ total: 8_999_999_999_999_991 }]);
  expect(partition.rejected).toMatchObject([{ reason: 'sum-too-large' }]);
});

describe('a job that has stored rows', () => {
  const restartedWith = (more) => {
    const partition = new Partition(jobWith());
    partition.add('live', many(1, at(0), 5));
    partition.advance('live', at(2));
    partition.settle();
    partition.job = jobWith(more);
    partition.task.crash();
    return partition;
  };

  test('takes a new measure at the end', () => {
    const partition = restartedWith({ measures: { ...MEASURES, high: { max: ({ value }) => value } } });
    partition.add('live', many(1, at(0), -3));
    partition.settle();
    expect(partition.rows).toMatchObject([{ events: 2, total: 2, low: -3, high: -3 }]);
  });

  test.each([
    ['a measure in front', { measures: { first: 'count', ...MEASURES } }],
    ['other windows', { key: { key: () => '', day: daysIn('UTC') } }],
    ['one measure less', { measures: { events: 'count' } }],
    ['other decimals', { measures: { ...MEASURES, total: { sum: () => 1, decimals: 3 } } }],
    ['another key', { key: { key: () => '', more: () => '', day: daysIn('UTC') } }],
  ])('refuses %s', (_, more) => {
    expect(() => restartedWith(more)).toThrow(/The job keys has stored rows.*new name/);
  });
});
