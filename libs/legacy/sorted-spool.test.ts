import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf } from '../avro/codec.ts';
import * as avro from '../avro/shape.ts';
import { SortedSpool } from './sorted-spool.ts';

const codec = codecOf(avro.string);

function readAll(spool) {
  const entries = [];
  for (const cursor = spool.read(); cursor.current; cursor.advance()) {
    const { key, data, start, end } = cursor.current;
    entries.push([key, codec.decode(data, start, end)]);
  }
  return entries;
}

test('gives the entries in key order, equal keys as they came, however they are cut into runs', () => {
  const key = fc.oneof(fc.nat(5), fc.integer({ min: -(2 ** 42), max: 2 ** 47 }));
  const text = fc.oneof({ weight: 50, arbitrary: fc.string() }, fc.constant('long'.repeat(40_000)));
  const property = fc.property(
    fc.array(fc.tuple(key, text), { maxLength: 200, size: 'max' }),
    fc.integer({ min: 200, max: 5000 }),
    (entries, runBytes) => {
      const spool = new SortedSpool(codec, runBytes);
      for (const entry of entries) spool.add(...entry);
      const sorted = entries.toSorted((a, b) => a[0] - b[0]);
      expect(readAll(spool)).toEqual(sorted);
      expect(readAll(spool)).toEqual(sorted);
      spool.close();
    },
  );
  fc.assert(property, { seed: 6, numRuns: 60 });
});
