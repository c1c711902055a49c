import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyNumbers } from './key-numbers.ts';

const key = fc.string({ unit: fc.constantFrom('A', 'B', '\0', '\x01', '\x7f', '\x81', 'Ł'), maxLength: 10 });

test('keys are told apart as a Map would, whether or not they can be packed', () => {
  const numbers = new KeyNumbers();
  const property = fc.property(fc.array(key, { maxLength: 400, size: 'max' }), fc.array(key), (given, others) => {
    numbers.clear();
    const expected = new Map(given.map((one, number) => [one, number]));
    for (const [number, one] of given.entries()) numbers.set(one, number);
    const asked = [...given, ...others];
    expect(asked.map((one) => numbers.get(one))).toEqual(asked.map((one) => expected.get(one) ?? -1));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
