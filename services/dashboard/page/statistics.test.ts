import { expect, test } from 'vitest';
import { fixed, timeSpan } from './format.ts';
import { daysOfMonth, hoursOf, leaders, median, windowsOf } from './statistics.ts';

test('values that read the same share the first place', () => {
  expect(leaders([1.04, null, 0.2, 0.96], (value) => value, fixed(1))).toEqual([1.04, 0.96]);
  expect(leaders([null], (value) => value)).toEqual([]);
});

test('a median passes over missing values', () => {
  expect([median([10, null, 2, 4]), median([10, 2, 4, 6]), median([null])]).toEqual([4, 5, null]);
});

test('days and months have their true lengths', () => {
  const lengths = ['2025-03-09', '2025-11-01', '2025-11-02'].map((day) => hoursOf(day, 'America/New_York').length);
  expect(lengths).toEqual([23, 24, 25]);
  expect(daysOfMonth('2008-02').at(-1)).toBe('2008-02-29');
});

test('missing windows keep their places', () => {
  const windows = windowsOf('2008-02-06', ['2008-02-06T06:00:00Z', '2008-02-06T09:00:00Z']);
  expect(windows.map((start) => start.slice(11, 13)).join(' ')).toBe('00 03 06 09 12 15 18 21');
});

test('times are local, and a number has its sign before its unit', () => {
  expect(timeSpan('2008-02-06T11:00:00Z', '2008-02-07T07:00:00Z', 'America/Chicago')).toBe(
    '6 Feb 05:00 – 7 Feb 01:00 CST',
  );
  expect([-1234.5, -0.001].map(fixed(2, '$'))).toEqual(['−$1,234.50', '$0.00']);
});
