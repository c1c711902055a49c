import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CUT_TALLY, tallyOf } from '../../streams/tally.ts';
import { packTotals, unpackTotals } from './packed-totals.ts';

test('any totals come back from their text, also by way of UTF-8', () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const tallies = [fc.maxSafeInteger(), double, fc.string({ unit: 'binary' })].map((value) =>
    fc.array(value).map((values) => tallyOf(values, 'all')),
  );
  const tally = fc.oneof(fc.constant(CUT_TALLY), ...tallies);
  fc.assert(
    fc.property(fc.array(fc.maxSafeInteger()), fc.array(tally), (sums, some) => {
      const text = packTotals({ sums, tallies: some });
      expect(unpackTotals(Buffer.from(text).toString())).toEqual({ sums, tallies: some });
    }),
    { seed: 1 },
  );
});

test('the text is as it was first stored', () => {
  expect(packTotals({ sums: [-1, 33], tallies: [tallyOf(['a', 'a'], 'all')] })).toBe('\x04\x03B\x01\x04\x02\x02a\x04');
});
