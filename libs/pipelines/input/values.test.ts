import { expect, it } from 'vitest';
import { cellOf, column, outcomeOf } from './testing/outcome.ts';
import { optionalCode, optionalId, optionalInteger, quote } from './values.ts';

it.each([
  ['+12', ',', 12],
  ['1.2E+01', ',', 12],
  ['１２', ',', 12],
  ['(12)', ',', -12],
  ['12-', ',', -12],
  ['12.000', ',', 12],
  ['1,200', ',', 1200],
  ['1\u00a0200', ';', 1200],
  ['12,0', ';', 12],
  ['NULL', ',', undefined],
  ['1,000', ';', expect.stringContaining('decimals or thousands')],
  ['0x10', ',', expect.stringContaining('not a whole number')],
  ['-', ',', expect.stringContaining('not a whole number')],
  ['12 min', ',', expect.stringContaining('not a whole number')],
])('reads the integer %s between %s', (text, delimiter, expected) => {
  expect(outcomeOf(() => optionalInteger(cellOf(text, delimiter), column, -9999))).toEqual(expected);
});

it.each([
  ['0335', '335'],
  ['335.0', '335'],
  ['3.35E+02', '335'],
  ['1,335', '1335'],
  ['1e2', '1E2'],
  ['12345678901234567890', '12345678901234567890'],
])('reads the id %s', (text, expected) => {
  expect(optionalId(cellOf(text), column)).toBe(expected);
});

it('cleans codes, and bounds them as they will be stored', () => {
  expect(optionalCode(cellOf(' ｊfk\u200b'), column)).toBe('JFK');
  expect(outcomeOf(() => optionalCode(cellOf('ß'.repeat(33)), column))).toContain('longer than 64');
});

it('quotes text short and without terminal escapes', () => {
  expect(quote(`\u001b[2J${'x'.repeat(100)}`)).toBe(`"\ufffd[2J${'x'.repeat(56)}…"`);
});
