import { expect, test } from 'vitest';
import { SYNTHETIC_DATASETS } from './datasets.ts';
import { rowsOf, textOf } from './testing/rows.ts';

test.each(['flights', 'planes', 'taxi', 'words'])('%s depend on the seed and on nothing else', (name) => {
  const text = (seed) => textOf(name, { seed, rowsPerDay: 200 });
  expect(text(7)).toBe(text(7));
  expect(new Set([0, 7, 8, -7, 7 + 2 ** 32].map(text)).size).toBe(5);
});

test.each(['flights', 'taxi', 'words'])('%s have exactly the rows asked for', (name) => {
  for (const rowsPerDay of [0, 1, 2, 7, 1001])
    expect(rowsOf(name, { days: 3, rowsPerDay })).toHaveLength(3 * rowsPerDay);
});

test.each(['flights', 'planes', 'taxi', 'zones'])('every row of %s is labelled synthetic', (name) => {
  expect(new Set(rowsOf(name, { rowsPerDay: 50 }).map((row) => row.source))).toEqual(new Set(['synthetic']));
});

test('text is labelled on its first line', () => {
  expect(textOf('words').split('\n')[0]).toContain('synthetic');
});

test.each(['flights', 'planes', 'taxi', 'words'])('%s of any size start at once, in small chunks', (name) => {
  const [first, second] = SYNTHETIC_DATASETS[name]({ seed: 1, firstDay: 20_000, days: 1e5, rowsPerDay: 1e10 });
  for (const chunk of [first, second]) {
    expect(chunk.length).toBeLessThan(70_000);
    expect(chunk.at(-1)).toBe('\n');
  }
});
