import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatInstant } from './time.ts';
import { TimeZone } from './time-zone.ts';

const wall = (text) => Date.parse(`${text}Z`);

test.each([
  ['an ordinary time', '2015-01-15T10:00', '2015-01-15T15:00:00Z', '2015-01-15T15:00:00Z'],
  ['a time that occurs twice', '2015-11-01T01:30', '2015-11-01T05:30:00Z', '2015-11-01T06:30:00Z'],
  ['a time that does not exist', '2015-03-08T02:30', '2015-03-08T07:30:00Z', '2015-03-08T07:30:00Z'],
  ['the first time after the gap', '2015-03-08T03:00', '2015-03-08T07:00:00Z', '2015-03-08T07:00:00Z'],
  ['the first time after the repeat', '2015-11-01T02:00', '2015-11-01T07:00:00Z', '2015-11-01T07:00:00Z'],
])('%s in New York', (_, local, earlier, later) => {
  const zone = TimeZone.named('America/New_York');
  expect([zone.instantOf(wall(local)), zone.laterInstantOf(wall(local))].map(formatInstant)).toEqual([earlier, later]);
});

test.each(['America/Los_Angeles', 'America/Adak', 'Pacific/Guam', 'Australia/Lord_Howe', 'UTC'])(
  'the cached offsets of %s are those of Intl',
  (timeZone) => {
    const format = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    const nearChanges = fc.tuple(fc.integer({ min: 1987, max: 2030 }), fc.constantFrom(2, 3, 9, 10), fc.nat(14 * 96));
    const property = fc.property(nearChanges, ([year, month, quarterHours]) => {
      const instant = Date.UTC(year, month, 1, 0, 15 * quarterHours);
      expect(TimeZone.named(timeZone).wallTime(instant)).toBe(wall(format.format(instant).replace(' ', 'T')));
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  },
);
