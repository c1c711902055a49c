import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TestDriver } from '../memory/test-driver.ts';
import { airlineOf, taxi, words } from '../pipelines/public.ts';
import {
  addJobs,
  aggregate,
  avro,
  daysIn,
  detector,
  hours,
  MINUTE_MS,
  minutes,
  Rejection,
  rollup,
} from '../streams/index.ts';

const NOON = Date.UTC(2024, 0, 2, 12);

/** Its events are JSON, so that a test can give a job any value. */
const pipelineWith = (...jobs) => ({
  ...words,
  name: 'things',
  topicPrefix: 'thing',
  liveDisorder: { ...words.liveDisorder, name: 'thing-disorder' },
  enrich: ({ time, text }) => ({ time, ...JSON.parse(text) }),
  jobs,
});
const thing = (fields, time = NOON) => ({ kind: 'LINE', time, text: JSON.stringify(fields) });
const totals = (more) =>
  aggregate({ name: 'totals', doc: '', key: { day: daysIn('UTC') }, measures: { events: 'count' }, ...more });
const rule = (more) =>
  detector({
    name: 'rule',
    doc: '',
    key: {},
    periodMs: MINUTE_MS,
    periods: 1,
    measures: { events: 'count' },
    when: () => true,
    ...more,
  });

function driven(jobs, things) {
  const driver = new TestDriver(pipelineWith(...jobs), { settings: { partitions: 2 } });
  driver.send(...things.map((fields) => thing(fields)));
  driver.crash();
  driver.end();
  return driver;
}

describe('an aggregate with named keys and measures', () => {
  const value = (event) => event.value;

  test('sums decimals exactly, and has null for the extremes and the mean of no values', () => {
    const job = totals({
      key: { name: ({ name }) => name, day: daysIn('UTC') },
      measures: {
        given: { count: (event) => event.value !== undefined },
        total: { sum: value, decimals: 3 },
        low: { min: value, decimals: 3 },
        high: { max: value, decimals: 3 },
      },
      views: (table) => [
        rollup(table, {
          name: 'overall',
          doc: '',
          by: ['name', 'month'],
          measures: { total: { sum: 'total' }, mean: { mean: 'total', per: 'given' }, low: { min: 'low' } },
        }),
      ],
    });
    const values = [...Array(10).fill(0.1), 0, -1.005].map((one) => ({ name: 'a', value: one }));
    const driver = driven([job], [...values, { name: 'b' }, { name: 'c', value: 0 }, { value: 1 }]);
    expect(driver.rows('totals')).toMatchObject([
      { name: 'a', day: '2024-01-02', total: -0.005, low: -1.005, high: 0.1 },
      { name: 'b', total: 0, low: null, high: null },
      { name: 'c', low: 0, high: 0 },
    ]);
    expect(driver.rows('overall').slice(0, 2)).toEqual([
      { name: 'a', month: '2024-01', total: -0.005, mean: 0, low: -1.005 },
      { name: 'b', month: '2024-01', total: 0, mean: null, low: null },
    ]);
  });

  test('keeps keys of several columns apart, whatever text they hold', () => {
    const job = totals({ key: { a: ({ a }) => a, n: { integer: ({ n }) => n }, hour: hours, b: ({ b }) => b } });
    const text = fc.array(fc.constantFrom(' ', '%', '20', '%25', 'x'), { maxLength: 4 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(fc.record({ a: text, n: fc.integer(), b: text }), (event) => {
        job.count(event, (key) => expect(job.describe(key, NOON)).toEqual({ ...event, hour: NOON }));
      }),
      { seed: 1 },
    );
    expect.assertions(100);
  });

  test('closes a window of minutes when the clock reaches its end', () => {
    const driver = new TestDriver(pipelineWith(totals({ key: { start: minutes(5) } })), { settings: { mode: 'C' } });
    driver.send(thing({}, NOON + 5 * MINUTE_MS - 1), thing({}, NOON + 5 * MINUTE_MS));
    driver.advanceTo('2024-01-02T12:05Z');
    expect(driver.records('totals')).toMatchObject([{ start: '2024-01-02T12:00:00Z', events: 1, timing: 'ON_TIME' }]);
  });
});

test('a sliding detector reports what a naive count of each window gives', () => {
  const event = fc.record({ minute: fc.nat(20), value: fc.integer({ min: -5, max: 9 }) });
  const measures = { total: { sum: ({ value }) => value }, high: { max: ({ value }) => value } };
  fc.assert(
    fc.property(fc.array(event, { maxLength: 15 }), fc.integer({ min: 1, max: 4 }), (events, periods) => {
      const driver = new TestDriver(pipelineWith(rule({ periods, measures, when: ({ total }) => total >= 5 })));
      for (const one of events.sort((a, b) => a.minute - b.minute)) {
        driver.advanceTo(NOON + one.minute * MINUTE_MS);
        driver.send(thing(one, NOON + one.minute * MINUTE_MS));
        if (one.value % 2) driver.crash();
      }
      driver.end();
      const windows = Array.from({ length: 25 }, (_, index) => {
        const values = events
          .filter(({ minute }) => minute >= index - 4 && minute < index - 4 + periods)
          .map(({ value }) => value);
        return [index - 4, values.reduce((a, b) => a + b, 0), Math.max(...values)];
      });
      const found = driver
        .records('rule')
        .map((row) => [(Date.parse(row.window_start) - NOON) / MINUTE_MS, row.total, row.high]);
      expect(found).toEqual(windows.filter(([, total]) => total >= 5));
    }),
    { seed: 1, numRuns: 40 },
  );
});

describe('an event that one job fails on is lost to that job, or to all if it was rejected on purpose', () => {
  const other = (more) => totals({ name: 'other', ...more });
  const positional = (more) =>
    aggregate({
      name: 'other',
      doc: '',
      key: { day: 'day' },
      sums: ['n'],
      assigner: daysIn('UTC'),
      describe: (_, day) => ({ day }),
      ...more,
    });
  const fail = (error) => (event) => {
    if (event.isBad) throw error;
    return 1;
  };
  const bad = (value, good) => (event) => (event.isBad ? value : good);

  test.each([
    [
      'a fraction',
      other({ measures: { n: { sum: bad(12.5, 1) } } }),
      'bad-value',
      /other gave n the value 12.5.*decimals/,
    ],
    ['NaN', other({ measures: { n: { max: bad(Number.NaN, 1) } } }), 'bad-value', /not a number/],
    ['a long key', other({ key: { k: bad('x'.repeat(65), ''), hour: hours } }), 'bad-value', /at most 64/],
    ['a number as text', other({ key: { k: bad(1, ''), hour: hours } }), 'bad-value', /needs text/],
    [
      'an exception',
      other({ measures: { n: { sum: fail(new TypeError('oops')) } } }),
      'code-failed',
      /job other threw TypeError: oops \(plugins.test.ts:\d+\)/,
    ],
    ['a reason of its own', other({ where: fail(new Rejection('too-odd', 'odd')) }), 'too-odd', /^odd$/],
    ['a reason that is no label', other({ where: fail(new Rejection('Row 17!', 'odd')) }), 'other', /^Row 17!: odd$/],
    [
      'a fraction by position',
      positional({ count: (event, add) => [1, bad(12.5, 0)(event)].map((n) => add('', [n])) }),
      'bad-value',
      /12.5/,
    ],
    [
      'a row without its day',
      positional({
        count: (event, add) => add(bad('x', '')(event), [1]),
        describe: (key, day) => (key ? {} : { day }),
      }),
      'bad-value',
      /other.day/,
    ],
    [
      'an item that does not fit',
      { ...rule({ name: 'other' }), itemOf: (event) => ({ start: NOON, events: bad(0.5, 1)(event) }) },
      'code-failed',
      /job other/,
    ],
  ])('%s', (_, job, reason, detail) => {
    const driver = driven([totals(), rule(), job], [{}, { isBad: true }, {}, {}]);
    expect(driver.rejected()).toEqual([{ reason, detail: expect.stringMatching(detail) }]);
    const kept = ['too-odd', 'other'].includes(reason) ? 3 : 4;
    expect([...driver.rows('totals'), ...driver.rows('rule')].map(({ events }) => events)).toEqual([kept, kept]);
    expect(driver.rows('other').map((row) => row.events ?? row.n)).toEqual([
      job.sums?.[0] === 'n' && job.measures[0].kind === 'max' ? 1 : 3,
    ]);
  });

  test('an exception in enrich', () => {
    const driver = new TestDriver(pipelineWith(totals()));
    driver.send(thing({}), { kind: 'LINE', time: NOON, text: '{' });
    expect(driver.rejected()).toMatchObject([{ reason: 'code-failed' }]);
    expect(driver.rows('totals')).toMatchObject([{ events: 1 }]);
  });
});

test.each([
  ['throws', { when: ({ events }) => events > 1 || JSON.parse('{') }, /job rule threw.*1 items.*dropped/],
  ['reports a fraction', { details: { half: { integer: ({ events }) => events / 2 } } }, /whole number for rule.half/],
])('a detector that %s for one key goes on with the others', (_, more, detail) => {
  const driver = driven(
    [rule({ key: { name: ({ name }) => name }, ...more })],
    [{ name: 'a' }, { name: 'b' }, { name: 'b' }],
  );
  expect(driver.rows('rule')).toMatchObject([{ name: 'b', events: 2 }]);
  expect(driver.rejected()).toMatchObject([{ detail: expect.stringMatching(detail) }]);
});

describe('a mistake is named at the start', () => {
  const table = rule().tables[0];
  const flag = { name: 'limit-of-things', help: '', default: '5', kind: { max: 9 } };
  const view = (more) =>
    totals({ views: (source) => [rollup(source, { name: 'v', doc: '', by: ['day'], measures: {}, ...more })] });

  test.each([
    [() => totals(), /default export must be/],
    [() => addJobs(pipelineWith(), totals()), /addJobs\(\) takes one of/],
    [() => addJobs(taxi, undefined), /made by aggregate\(\) or detector\(\)/],
    [() => addJobs(taxi, totals({ name: 'taxi-borough-daily' })), /Two jobs have the name taxi-borough-daily/],
    [() => addJobs(taxi, totals({ name: 'word-counts' })), /Two tables or views have the name word_counts/],
    [() => addJobs(taxi, totals({ name: 'late-events' })), /Two topics/],
    [() => addJobs(taxi, totals({ name: 'taxiway-feeds' })), /Taxiway's own/],
    [() => addJobs(taxi, totals({ name: 'a b' })), /The job a b needs a name/],
    [() => addJobs(taxi, totals({ key: { hour: hours, start: hours } })), /totals: its key has 2 windows/],
    [() => addJobs(taxi, totals({ key: { k: 'text', hour: hours } })), /totals: the column k must be a function/],
    [() => addJobs(taxi, totals({ key: { day: daysIn('Mars/Base') } })), /none called Mars/],
    [() => addJobs(taxi, totals({ measures: {} })), /totals needs a measure/],
    [() => addJobs(taxi, totals({ measures: { n: { mode: () => 1 } } })), /one function under one of/],
    [() => addJobs(taxi, totals({ measures: { n: { percentile: () => 1, at: 90 } } })), /share from 0 to 1/],
    [() => addJobs(taxi, totals({ measures: { revision: 'count' } })), /already has a column revision/],
    [() => addJobs(taxi, totals({ measures: { 'on time': 'count' } })), /column "on time"/],
    [() => addJobs(taxi, totals({ filter: () => true })), /totals: `filter` is none of/],
    [() => addJobs(taxi, view({ by: ['nope'] })), /totals has no column nope/],
    [() => addJobs(taxi, view({ measures: { m: { mean: 'events', per: 'day' } } })), /cannot use the column day/],
    [
      () => addJobs(taxi, { ...rule(), tables: [{ ...table, key: { window_start: 'instant' } }] }),
      /rule writes rule, whose key lacks the feed/,
    ],
    [() => addJobs(taxi, rule({ periodMs: 0 })), /rule needs a `periodMs`/],
    [() => addJobs(taxi, rule({ parameters: [{ ...flag, default: '10' }] })), /whole number from 1 to 9/],
    [
      () => addJobs(taxi, rule({ parameters: [{ ...flag, name: 'taxi-window' }] })),
      /Two flags have the name taxi-window/,
    ],
    [() => ({ ...pipelineWith(), markFields: {} }), /things needs a value for text/],
    [() => ({ ...pipelineWith(), eventShape: avro.record('E', '', { text: avro.string }) }), /with a `kind`/],
    [() => ({ ...pipelineWith(), enrich: undefined }), /needs the function `enrich`/],
  ])('%#: $1', (plugin, message) => {
    expect(() => new TestDriver(plugin())).toThrow(message);
  });

  test('a parameter that a detector reads and does not list is named when it is read', () => {
    const driver = driven([rule({ when: ({ events }, setting) => events >= setting(flag) })], [{}]);
    expect(driver.rejected()).toMatchObject([{ detail: expect.stringMatching(/limit-of-things.*`parameters`/) }]);
  });
});

test.each([
  ['WN335', 'WN'],
  ['B6123', 'B6'],
  ['9E3320', '9E'],
  ['SWA7', 'SWA'],
  ['PA (1)22', 'PA (1)'],
  ['AA#17', 'AA'],
  ['335', 'unknown'],
  ['#17', 'unknown'],
])('the airline of %s is %s', (flight, airline) => {
  expect(airlineOf({ event: { flight } })).toBe(airline);
});
