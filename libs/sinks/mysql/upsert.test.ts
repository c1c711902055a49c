import { expect, it } from 'vitest';
import { unfitColumn } from './unfit-column.ts';
import { upsert } from './upsert.ts';

const table = {
  kind: 'reported',
  name: 'notes',
  key: { feed: 'text', day: 'day' },
  values: { at: 'instant', share: 'decimal', title: 'text', body: 'text' },
};
const row = { feed: 'f', day: 0, at: 0, share: 0.5, title: '', body: '' };

it.each([
  [{ feed: 'x'.repeat(64), body: 'x'.repeat(2 ** 20) }, undefined],
  [{ feed: 'x'.repeat(65) }, 'feed'],
  [{ day: 2 ** 31 - 1 }, 'day'],
  [{ at: -(2 ** 52) }, 'at'],
  [{ share: Number.NaN }, 'share'],
  [{ share: 1e18 }, 'share'],
  [{ title: 'x'.repeat(600_000), body: 'x'.repeat(600_000) }, 'body'],
])('finds the column that cannot hold its value (%#)', (changes, column) => {
  expect(unfitColumn(table, { ...row, ...changes })).toBe(column);
});

it('sends every row once, in key order, in statements of bounded size', async () => {
  const statements = [];
  const rows = [...'dbeac'].map((feed) => ({ ...row, feed, body: 'x'.repeat(feed === 'c' ? 1e6 : 40_000) }));
  await upsert(async (sql) => statements.push(sql.match(/(?<=\(')\w/g).join('')), table, rows);
  expect(statements).toEqual(['ab', 'c', 'de']);
});
