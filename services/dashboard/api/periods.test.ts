import { expect, test } from 'vitest';
import { newYorkBounds, periodsBySize } from './periods.ts';

test.each([
  ['the tail of a file is passed over', { period: '2008-02-01', events: 10, is_final: 1 }, '2008-01-31'],
  ['a day that has just begun is not', { period: '2008-02-01', events: 10, is_final: 0 }, '2008-02-01'],
  ['nor a quiet day', { period: '2008-02-01', events: 400, is_final: 1 }, '2008-02-01'],
  ['nor a small file from another year', { period: '2015-01-01', events: 10, is_final: 1 }, '2015-01-01'],
])('%s', (_name, last, latest) => {
  const periods = periodsBySize([{ period: '2008-01-31', events: 1000, is_final: 1 }, last]);
  expect(periods).toEqual({ all: ['2008-01-31', last.period], latest });
});

test('the day on which the clocks go back has 25 hours', () => {
  expect(newYorkBounds('2025-11-02')).toEqual(['2025-11-02 04:00:00.000', '2025-11-03 05:00:00.000']);
});
