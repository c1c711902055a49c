import fc from 'fast-check';
import { expect, it } from 'vitest';
import { textsOf } from '../pipelines/input/cells.ts';
import { TextRows } from './text-rows.ts';

const settings = { seed: 2008, numRuns: 5000 };
const textOf = (units: string, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const chunkSizes = fc.integer({ min: 1, max: 9 });

function split(text: string, chunkBytes = Number.MAX_SAFE_INTEGER) {
  const bytes = Buffer.from(text);
  const cursor = new TextRows({ name: 'text', delimiter: ',', decode: String }, 'utf-8');
  const rows: { line: number; texts: string[]; numbers: number[]; raw: string; isStray: boolean }[] = [];
  const drain = () => {
    while (cursor.next()) {
      const texts = textsOf(cursor);
      const numbers = texts.map((_, index) => cursor.number(index));
      rows.push({ line: cursor.line, texts, numbers, raw: String(cursor.bytes()), isStray: cursor.hasStrayQuote });
    }
  };
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    cursor.push(bytes.subarray(at, at + chunkBytes));
    drain();
  }
  cursor.end();
  drain();
  return rows;
}

it('reads back any table that was properly quoted', () => {
  const tables = fc.array(fc.array(textOf('a1é ,"\\\r\n', 6), { minLength: 1, maxLength: 4 }), { maxLength: 4 });
  const quoted = (cell: string) => (/[,"\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const property = fc.property(tables, fc.constantFrom('\n', '\r\n', '\r'), chunkSizes, (table, end, chunkBytes) => {
    const rows = split(table.map((row) => row.map(quoted).join(',') + end).join(''), chunkBytes);
    expect(rows.map(({ texts }) => texts)).toEqual(table.map((row) => row.map((cell) => cell.trim())));
    expect(rows.filter(({ isStray }) => isStray)).toEqual([]);
  });
  fc.assert(property, settings);
});

it('splits any junk the same wherever the chunks end, losing no byte and no line', () => {
  const property = fc.property(textOf('aé ,,""\\\r\n', 30), chunkSizes, (text, chunkBytes) => {
    const rows = split(text, chunkBytes);
    expect(rows).toEqual(split(text));
    const lines = text.split(/\r\n|\r|\n/);
    if (lines.at(-1) === '') lines.pop();
    const numbered = rows.flatMap(({ line, raw }) =>
      raw.split(/\r\n|\r|\n/).map((part, index) => [line + index, part]),
    );
    expect(numbered).toEqual(lines.map((line, index) => [index + 1, line]));
  });
  fc.assert(property, settings);
});

it('takes the short cut to a number only where the text says the same', () => {
  const property = fc.property(textOf('0001-.",', 10), (text) => {
    for (const { texts, numbers } of split(text)) {
      for (const [index, number] of numbers.entries()) {
        if (!Number.isNaN(number)) expect(number).toBe(Number(texts[index] || Number.NaN) + 0);
      }
    }
  });
  fc.assert(property, settings);
  expect(split('-5,"0659",1.00,1.5,')[0]?.numbers).toEqual([-5, 659, 1, Number.NaN, Number.NaN]);
});
