import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimeZone } from '../../streams/time-zone.ts';
import { CsvRow } from './csv-row.ts';
import { DateReader } from './date-reader.ts';
import { optionalDecimal } from './values.ts';

const column = { index: 1, name: 'value' };

function rowOf(text) {
  const row = new CsvRow(';');
  row.scan(Buffer.from(`x;${text};y`), 0, true);
  return row;
}

/** What `read` gives or throws, with the short cuts and without. */
function expectSame(text, read) {
  const rows = [rowOf(text), Object.assign(rowOf(text), { decimal: undefined, wallTime: undefined })];
  const [quick, slow] = rows.map((row) => {
    try {
      return read(row);
    } catch (rejection) {
      return rejection;
    }
  });
  expect(quick).toEqual(slow);
}

test('a decimal from bytes is that from its text', () => {
  expect(rowOf('-73.993896484375').decimal(1)).toBe(-73.993896484375);
  const texts = fc.oneof(fc.stringMatching(/^-?\d{0,9}\.\d{0,10}$/), fc.stringMatching(/^[-+.,e 09]{0,6}$/));
  const property = fc.property(texts, (text) => expectSame(text, (row) => optionalDecimal(row, column)));
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a time from bytes is that from its text', () => {
  expect(rowOf('2015-01-02 19:55:07').wallTime(1)).toBe(Date.UTC(2015, 0, 2, 19, 55, 7));
  const zone = TimeZone.named('America/New_York');
  const usual = fc.stringMatching(/^(1899|1900|2015|2016|8999)-[01]\d-[0-3]\d[ T][0-2]\d:[0-6]\d:[0-6]\d$/);
  const slipped = fc
    .tuple(usual, fc.nat(18), fc.constantFrom(...'/:- x0'))
    .map(([text, at, letter]) => text.slice(0, at) + letter + text.slice(at + 1));
  const property = fc.property(fc.oneof(usual, slipped), (text) =>
    expectSame(text, (row) => new DateReader().optionalInstant(row, column, zone)),
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
