import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textsOf } from './cells.ts';
import { CsvRow, MAX_FIELDS } from './csv-row.ts';

test('a row splits at its delimiters, whatever bytes are beside them', () => {
  const field = fc.tuple(fc.string({ unit: fc.constantFrom(...'a0+-!#¬»ü\x01\x0e\x7f') }), fc.nat(9));
  const fields = fc.array(field, { minLength: 1, maxLength: 40, size: 'max' });
  const ends = fc.constantFrom('', '\nnext,row', '\r\nnext,row');
  const property = fc.property(fields, fc.constantFrom(...',;|\t'), ends, (all, delimiter, end) => {
    const line = all.map(([text, odds]) => (odds === 0 ? `"${text}"` : text)).join(delimiter);
    const row = new CsvRow(delimiter);
    row.scan(Buffer.from(line + end), 0, true);
    expect(textsOf(row)).toEqual(all.map(([text]) => text));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('fields past the limit are counted, and those before it can be read', () => {
  const row = new CsvRow(',');
  row.scan(Buffer.from(`${','.repeat(MAX_FIELDS - 1)}last${','.repeat(20)}`), 0, true);
  expect([row.count, row.text(MAX_FIELDS - 1)]).toEqual([MAX_FIELDS + 20, 'last']);
});
