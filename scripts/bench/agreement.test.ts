import { expect, test } from 'vitest';
import { Agreement } from './agreement.ts';

test('rows may come in any order, but none may differ, be missing or be extra', () => {
  const agreement = new Agreement();
  agreement.check('old', 'days', ['b', 'a']);
  agreement.check('old', 'stops', ['z']);
  agreement.check('new', 'days', ['a', 'b']);
  expect(() => agreement.check('new', 'days', ['a', 'c'])).toThrow('In days, new has c where old has b.');
  expect(() => agreement.check('new', 'days', ['a'])).toThrow('new has no row where old has b');
  expect(() => agreement.check('new', 'days', ['a', 'b', 'b'])).toThrow('new has b where old has none');
});

test('empty results prove nothing', () => {
  expect(() => new Agreement().check('old', 'days', [])).toThrow('no rows to compare');
});
