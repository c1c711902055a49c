import { expect, test } from 'vitest';
import { SpellChanges, sentenceOf } from './spell-changes.ts';
import { spellTable } from './spell-table.ts';
import { keyOf } from './table.ts';

const table = spellTable({ name: 'outages', doc: '', key: { station: 'text' }, sums: { trips: 'integer' } });
const START = Date.UTC(2015, 10, 1, 5);
const spell = (feed, isOpen) => ({
  station: 'A',
  started_at: START,
  feed,
  ended_at: START + 3_600_000,
  trips: 4,
  is_open: isOpen,
  time_zone: 'America/New_York',
});
const put = (feed, isOpen) => ({ key: keyOf(table, spell(feed, isOpen)), value: spell(feed, isOpen) });
const drop = (feed) => ({ ...put(feed, false), value: null });

test.each([
  ['opens, grows and closes', [[put('a', true), put('a', true)], [put('a', false)]], 'opened grown closed'],
  ['is first seen when it is over', [[put('a', false)]], 'opened closed'],
  ['opens again', [[put('a', false), put('a', true)]], 'opened closed opened'],
  ['passes to another feed', [[put('a', true)], [put('b', true)], [drop('a')]], 'opened grown'],
  ['is taken away and brought back at once', [[put('a', true)], [drop('a'), put('b', true)]], 'opened grown'],
  ['comes back later', [[put('a', true)], [drop('a')], [put('a', true)]], 'opened withdrawn opened'],
  ['is known only by its tombstone', [[drop('a')]], 'withdrawn'],
])('a spell that %s', (_name, fetches, types) => {
  const changes = new SpellChanges(table);
  expect(fetches.flatMap((records) => changes.ofAll(records).flat()).map(({ type }) => type)).toEqual(types.split(' '));
});

test('a sentence tells the two hours apart when the clocks go back', () => {
  expect(sentenceOf(table, spell('a', false), 'closed')).toBe(
    'outages at A lasted from 2015-11-01 01:00 EDT to 2015-11-01 01:00 EST: trips 4.',
  );
});
