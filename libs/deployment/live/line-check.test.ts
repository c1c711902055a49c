import { expect, test } from 'vitest';
import { flights } from '../../pipelines/flights/pipeline.ts';
import { departure, departureLine } from '../../topology/testing/events.ts';
import { checkLine } from './line-check.ts';
import { LineDealer } from './line-dealer.ts';

const lookup = flights.source.lookup([]);
const check = (text) => checkLine(flights, lookup, text, Date.UTC(2020, 0));
const json = (fields, at = '2015-01-15 10:00') => JSON.stringify(departure(at, fields));

test.each([
  ['an unknown airport', json({ origin: 'QQQ' }), 'unknown-airport'],
  ['a date in the future', json({}, '2021-01-01 10:00'), 'future-date'],
  ['an event of a file feed', json({ feed: 'abc' }), 'bad-value'],
  ['a mark', json({ kind: 'MARK', mark: { type: 'END', references: [] } }), 'bad-value'],
  ['binary data', '\0\0\0\0\x01', 'malformed-row'],
  ['more than a broker takes', json({ tailNumber: 'N'.repeat(600_000) }), 'malformed-row'],
])('%s is refused', (_name, text, reason) => {
  expect(check(text)).toMatchObject({ reason });
});

test('the versions of a flight keep their order in one partition, while the others take turns', () => {
  const others = (count) => Array.from({ length: count }, () => departureLine('2015-01-15 10:00'));
  const first = departure('2015-01-15 10:00');
  const versions = [first, { ...first, time: first.time + 60_000 }, { ...first, kind: 'CANCELLATION' }].map((one) =>
    JSON.stringify(one),
  );
  const texts = [...others(70), versions[0], ...others(70), versions[1], ...others(70), versions[2]];
  const partitions = [[], [], []];
  new LineDealer(3).deal(texts.map(check), (text, partition) => partitions[partition].push(text));
  expect(partitions[1].filter((text) => versions.includes(text))).toEqual(versions);
  expect(partitions.map(({ length }) => length)).toEqual([84, 66, 63]);
});
