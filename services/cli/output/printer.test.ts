import { expect, test, vi } from 'vitest';
import { printRows } from './printer.ts';

const columns = { name: 'text', day: 'day', at: 'instant', change: 'integer', mean: 'decimal' };
const row = { name: 'NY', day: 16_437, at: 1_420_167_600_000, change: -5, mean: 1.5 };

async function printed(format, rows) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await printRows(format, columns, rows);
  const text = write.mock.calls.map(([chunk]) => chunk).join('');
  write.mockRestore();
  return text;
}

test('CSV has a header, ISO dates and plain negative numbers', async () => {
  expect(await printed('csv', [row])).toBe('name,day,at,change,mean\nNY,2015-01-02,2015-01-02T03:00:00Z,-5,1.50\n');
});

test('no rows are still a header, or an array', async () => {
  expect([await printed('csv', []), await printed('json', [])]).toEqual(['name,day,at,change,mean\n', '[]\n']);
});

test('a table aligns text left and numbers right', async () => {
  expect((await printed('table', [row])).split('\n')[2]).toBe('NY    2015-01-02  2015-01-02T03:00:00Z      -5  1.50');
});

test.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['a "b", c\nd', '"a ""b"", c\nd"'],
  ['x;=1', '"x;=1"'],
  ['\x1b[2J', '\\u001b[2J'],
])('%j stays text in CSV', async (name, cell) => {
  expect(await printed('csv', [{ name }])).toBe(`name,day,at,change,mean\n${cell},,,,\n`);
});

test('JSON keeps every character, and shows a terminal none that it would obey', async () => {
  const name = 'a\x1b[2J\x9b\u202e"\n';
  const text = await printed('json', [{ ...row, name }]);
  expect(JSON.parse(text)).toEqual([{ name, day: '2015-01-02', at: '2015-01-02T03:00:00Z', change: -5, mean: 1.5 }]);
  expect(text).toMatch(/^[\n -~]*$/);
});
