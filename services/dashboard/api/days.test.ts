import { expect, test } from 'vitest';
import { withCoverage } from './days.ts';

test.each([
  ["the flights after a file's last midnight", [20000, 19000, 60, 1], 'yy--'],
  ['the arrivals before its first', [0, 3, 20000, 19000], '--yy'],
  ['a blizzard between full days', [400000, 30000, 20000, 380000], 'yyyy'],
  ['a stray date', [2, null, null, null, null, 5000], '-y'],
  ['a small file of another time', [40, null, null, null, null, 20000], 'yy'],
  ['a stack with only a few flights', [3, 2], 'yy'],
])('%s', (_name, counts, covered) => {
  const sizes = counts.map((count, index) => ({ day: `2008-01-0${index + 1}`, count, is_final: true }));
  const marked = withCoverage(sizes.filter(({ count }) => count !== null));
  expect(marked.map(({ is_covered }) => (is_covered ? 'y' : '-')).join('')).toBe(covered);
});

test('a day that has just begun is covered', () => {
  const sizes = [
    { day: '2008-01-01', count: 20000, is_final: true },
    { day: '2008-01-02', count: 5, is_final: false },
  ];
  expect(withCoverage(sizes)[1].is_covered).toBe(true);
});
