import { expect, test } from 'vitest';
import { find } from './find.ts';

const airport = (code, name, city) => ({ code, name, city, state: 'XX' });
const names = {
  airlines: [{ code: 'UA', name: 'United' }],
  airports: [
    airport('CHS', 'Ordway Field', 'Charleston'),
    airport('LGA', 'LaGuardia', 'New York'),
    airport('ORD', "Chicago O'Hare", 'Chicago'),
  ],
};

test.each([
  ['ord', ['ORD', 'CHS']],
  ['ohare', ['ORD']],
  ['new yo', ['LGA']],
  ['unit', ['UA']],
  ['ord-lga', ['ORD–LGA']],
  ['LGA to ORD', ['LGA–ORD']],
  [' ( ', []],
])('%s', (text, codes) => {
  expect(find(names, text).map(({ code }) => code)).toEqual(codes);
});
