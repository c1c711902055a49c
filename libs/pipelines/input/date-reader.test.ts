import { expect, it } from 'vitest';
import { TimeZone } from '../../streams/time-zone.ts';
import { DateReader } from './date-reader.ts';
import { cellOf, column, outcomeOf } from './testing/outcome.ts';

const instantOf = (text: string) =>
  outcomeOf(() => new DateReader().instant(cellOf(text), column, TimeZone.named('America/New_York')));

it.each([
  '2015-01-31 19:30:00',
  '2015-01-31T19:30:00.000Z',
  '2015-01-31 19:30:00.000000000',
  '2015-01-31T19:30:00+00:00',
  '2015-01-31 19:30:00 UTC',
  '2015-01-31T19:30-0500',
  '2015/1/31 19:30',
  '20150131 19:30',
  '1/31/15 7:30 PM',
  '01/31/2015 07:30:00\u202fpm',
  '31/01/2015 19:30',
  '31.01.2015 19:30',
  '31-Jan-15 19:30',
  'January 31, 2015, 7:30 PM',
  '2015 Jan 31 07:30:00 PM',
  '42035.8125',
  '42035,812499999',
])('reads %s as local time', (text) => {
  expect(instantOf(text)).toBe(Date.parse('2015-02-01T00:30Z'));
});

it('knows 12 AM from 12 PM, and the second of a repeated hour by its offset', () => {
  expect(instantOf('1/31/2015 12:05 AM')).toBe(Date.parse('2015-01-31T05:05Z'));
  expect(instantOf('1/31/2015 12:05 PM')).toBe(Date.parse('2015-01-31T17:05Z'));
  expect(instantOf('2015-11-01T01:30:00-05:00')).toBe(Date.parse('2015-11-01T06:30Z'));
});

it.each([
  ['2015-01-31', 'has no time of day'],
  ['2015-04-31 10:00', 'is not a day'],
  ['1900-02-29 10:00', 'is not a day'],
  ['0015-01-31 10:00', 'is not a day'],
  ['13/13/2015 10:00', 'is not a day'],
  ['31 Foo 2015 10:00', 'is not a day'],
  ['15-01-02 10:00', 'is not a date'],
  ['2015-01-31 25:00', 'is not a date'],
  ['1422750600', 'is not a date'],
  ['9999-01-31 10:00', 'years 1900 and 9000'],
  ['2015-01-31T19:30:00+05:30', 'not the local one'],
])('rejects %s', (text, fault) => {
  expect(instantOf(text)).toContain(fault);
});
