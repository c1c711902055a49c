import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowsOfEvent } from '../../streams/aggregate.ts';
import { aggregate, daysIn, HOUR_MS, hopping, monthsOf, rollup } from '../../streams/index.ts';
import { mergeTallies, sumOf, tallyOf } from '../../streams/tally.ts';
import { at, Partition } from '../testing/partition.ts';
import { evaluateView } from './evaluate-view.ts';

const jobWith = (more) =>
  aggregate({ name: 'job', doc: '', key: { day: daysIn('UTC') }, measures: { events: 'count' }, ...more });

function sent(job, events, mode = 'A') {
  const partition = new Partition(job, mode);
  partition.add('live', events);
  partition.settle({ crashes: true });
  return partition;
}

const cents = ({ amount }) => amount;
const word = (event) => event.word;
const EVERY_MEASURE = {
  total: { sum: cents, decimals: 2, orNull: true },
  mean: { mean: ({ whole }) => whole },
  eighths: { sum: ({ whole }) => (whole === null ? null : whole / 8), type: 'double' },
  amounts: { distinct: cents, decimals: 2 },
  median: { percentile: cents, decimals: 2, at: 0.5 },
  p90: { percentile: cents, decimals: 2, at: 0.9 },
  words: { distinct: word, type: 'text' },
  first_word: { min: word, type: 'text' },
  middle_word: { percentile: word, type: 'text', at: 0.5 },
  last_time: { max: ({ time }) => time, type: 'instant' },
  any_word: { max: (event) => event.word !== null, type: 'boolean' },
};

function naiveMeasures(events) {
  const given = (name) => events.map((event) => event[name]).filter((value) => value !== null);
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const atTenths = (sorted, tenths) => sorted.find((_, index) => 10 * (index + 1) >= tenths * sorted.length) ?? null;
  const amounts = given('amount').sort((a, b) => a - b);
  const words = given('word').sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  const wholes = given('whole');
  return {
    total: amounts.length ? sum(amounts.map((amount) => Math.round(amount * 100))) / 100 : null,
    mean: wholes.length ? sum(wholes) / wholes.length : null,
    eighths: sum(wholes) / 8,
    amounts: new Set(amounts).size,
    median: atTenths(amounts, 5),
    p90: atTenths(amounts, 9),
    words: new Set(words).size,
    first_word: words[0] ?? null,
    middle_word: atTenths(words, 5),
    last_time: Math.max(...given('time')),
    any_word: words.length > 0,
  };
}

/** Four days from this one lie on both sides of the start of November 2024. */
const FIRST_DAY = 26;
const WINDOWS = {
  none: [{}, () => [undefined]],
  months: [{ window: monthsOf(daysIn('UTC')) }, ({ time }) => [new Date(time).toISOString().slice(0, 7)]],
  hopping: [
    { window: hopping(36 * 60, 12 * 60) },
    ({ time }) => [0, 1, 2].map((hop) => time - (time % (12 * HOUR_MS)) - hop * 12 * HOUR_MS),
  ],
  nullable: [
    { window: { ...daysIn('UTC'), isNullable: true, windowOf: ({ whole }) => whole } },
    ({ whole }) => [whole],
  ],
};

test.each(Object.keys(WINDOWS))('with windows "%s", every measure holds what is in force', (kind) => {
  const [window, windowsOf] = WINDOWS[kind];
  const event = fc.record({
    key: fc.constantFrom(null, '', '= %20'),
    time: fc.nat(95).map((hour) => at(FIRST_DAY, hour)),
    amount: fc.option(fc.integer({ min: -9, max: 9 }).map((n) => (n * 7) / 100)),
    whole: fc.option(fc.integer({ min: -2, max: 2 })),
    word: fc.constantFrom(null, '', 'a', 'ab', '\uff21', '🛫'),
  });
  const change = fc.record({
    isLive: fc.boolean(),
    days: fc.tuple(fc.nat(3), fc.nat(3)),
    events: fc.array(event, { maxLength: 25, size: 'max' }),
  });
  const key = { key: { type: 'text', of: (one) => one.key, isNullable: true }, ...window };
  const job = jobWith({ key, measures: EVERY_MEASURE });
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 5 }), fc.constantFrom('A', 'C'), (changes, mode) => {
      const partition = new Partition(job, mode);
      partition.advance('live', at(99));
      const [live, files] = [[], new Map()];
      for (const [index, { isLive, days, events }] of changes.entries()) {
        const [first, last] = days.sort().map((day) => FIRST_DAY + day);
        const feed = isLive ? 'live' : `file${index}`;
        if (isLive) live.push(...events);
        else {
          partition.claim(feed, first, last);
          for (let day = first; day <= last; day++) {
            const isOnDay = ({ time }) => time >= at(day, 0) && time < at(day + 1, 0);
            files.set(day, events.filter(isOnDay));
          }
        }
        for (const half of [events.slice(0, 9), events.slice(9)]) {
          partition.add(feed, half);
          partition.settle({ crashes: true });
        }
        if (!isLive) partition.advance(feed, Infinity);
        partition.settle({ crashes: true });
      }
      const groups = {};
      for (const one of [live, ...files.values()].flat()) {
        for (const id of windowsOf(one).map((start) => JSON.stringify([one.key, start]))) {
          groups[id] = [...(groups[id] ?? []), one];
        }
      }
      const found = partition.rows.map(({ key, window, revision, is_final, timing, ...figures }) => [
        JSON.stringify([key, window]),
        figures,
      ]);
      const expected = Object.entries(groups).map(([id, events]) => [id, naiveMeasures(events)]);
      expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
      expect(partition.rejected).toEqual([]);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('a sum of doubles is exact, whatever their sizes and their order', () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.array(double), double, (others, left) => {
      const parts = [others, [left], others.map((value) => -value).reverse()];
      const tallies = parts.map((values) => tallyOf([...values], 'digits'));
      expect(sumOf(mergeTallies(tallies, 'digits'))).toBe(left + 0);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a percentile is not moved by the rounding of its share', () => {
  const events = Array.from({ length: 100 }, (_, index) => ({ time: at(0), whole: index + 1 }));
  const whole = (event) => event.whole;
  const measures = Object.fromEntries(
    events.map((one) => [`p${one.whole}`, { percentile: whole, at: one.whole / 100 }]),
  );
  const job = jobWith({ measures });
  expect(job.measures).toHaveLength(1);
  expect(sent(job, events).rows).toMatchObject([Object.fromEntries(events.map((one) => [`p${one.whole}`, one.whole]))]);
});

test('a row with no window is shown at once in mode C, and is never final', () => {
  const partition = sent(jobWith({ key: {} }), [{ time: at(0) }], 'C');
  expect(partition.rows).toMatchObject([{ events: 1, timing: 'EARLY' }]);
  partition.advance('live', Infinity);
  partition.settle();
  expect(partition.rows).toMatchObject([{ events: 1, revision: 1, is_final: false }]);
});

test('a hopping window closes at its own end, and an event is traced to each of its windows', () => {
  const job = jobWith({ key: { start: hopping(180, 60) } });
  const partition = sent(job, [{ time: at(0, 12) }], 'C');
  partition.advance('live', at(0, 14));
  partition.settle();
  expect(partition.rows.map(({ start }) => start).sort()).toEqual([at(0, 10), at(0, 11)]);
  expect(rowsOfEvent(job, { time: at(0, 12) })).toEqual([12, 11, 10].map((hour) => ({ start: at(0, hour) })));
});

test('a result may drop its row, or fail on it, and bring it back', () => {
  const of = ({ events }) => (events === 2 ? undefined : { share: 1 / (events - 3) });
  const partition = new Partition(jobWith({ result: { columns: { share: 'double' }, of } }));
  const shares = [1, 2, 3, 4].map(() => {
    partition.add('live', [{ time: at(0) }]);
    partition.settle({ crashes: true });
    return partition.rows.map(({ share }) => share);
  });
  expect(shares).toEqual([[-0.5], [], [], [1]]);
  expect(partition.rejected).toMatchObject([{ reason: 'bad-value', detail: expect.stringContaining('Infinity') }]);
});

test('past its limit of rows a job begins no more, says so, and goes on with those that it has', () => {
  const events = (words) => [...words].map((one) => ({ time: at(0), word: one }));
  const partition = sent(jobWith({ key: { word }, maxRows: 2 }), events('ab'));
  partition.add('live', events('cad'));
  partition.settle();
  expect(partition.rows.map((row) => `${row.word}${row.events}`)).toEqual(['a2', 'b1']);
  expect(partition.rejected).toMatchObject([{ reason: 'too-many-rows', detail: expect.stringContaining('2 more') }]);
});

test.each([1, 2])('too many values over %i days make that measure null, until their days are replaced', (days) => {
  const measures = { events: 'count', words: { distinct: word, type: 'text' }, last: { max: word, type: 'text' } };
  const partition = new Partition(jobWith({ key: {}, measures }));
  const replaceBy = (count) => {
    const eventAt = (_, index) => ({ time: at(index % days), word: String(index).padStart(1000, '0') });
    partition.claim(`file${count}`, 0, 1);
    partition.add(`file${count}`, Array.from({ length: count }, eventAt));
    partition.advance(`file${count}`, Infinity);
    partition.settle({ crashes: true });
  };
  replaceBy(4100);
  expect(partition.rows).toMatchObject([{ events: 4100, words: null, last: expect.stringMatching(/4099$/) }]);
  expect(partition.rejected).toMatchObject([{ reason: 'too-many-values', detail: expect.stringContaining('words') }]);
  replaceBy(9);
  expect(partition.rows).toMatchObject([{ events: 9, words: 9 }]);
});

test('a view sums exactly beyond what a double holds', () => {
  const { table } = jobWith({ measures: { whole: { sum: () => 0 }, amount: { sum: () => 0, decimals: 2 } } });
  const measures = { whole: { sum: 'whole' }, amount: { sum: 'amount' } };
  const view = rollup(table, { name: 'all', doc: '', by: ['month'], measures });
  const rows = Array.from({ length: 11 }, (_, day) => ({ day, whole: 1e15 - 1, amount: -9_999_999_999_999.99 }));
  expect(evaluateView(view, rows)).toEqual([
    { month: '1970-01', whole: '10999999999999989', amount: '-109999999999999.89' },
  ]);
});
