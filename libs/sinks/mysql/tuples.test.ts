import fc from 'fast-check';
import { format } from 'mysql2/promise';
import { expect, it } from 'vitest';
import { toSql } from './cells.ts';
import { tupleWriterOf } from './tuples.ts';

const types = { at: 'instant', day: 'day', count: 'integer', share: 'decimal', flag: 'boolean', text: 'text' };
const instant = fc.integer({ min: Date.UTC(1000, 0, 1), max: Date.UTC(9999, 11, 31) });
const row = fc.record({
  at: fc.option(
    fc.oneof(
      instant,
      instant.map((time) => Math.ceil(time / 1000) * 1000),
    ),
  ),
  day: fc.option(fc.integer({ min: -300_000, max: 2_000_000 })),
  count: fc.option(fc.maxSafeInteger()),
  share: fc.option(fc.double({ min: -1e17, max: 1e17, noNaN: true })),
  flag: fc.boolean(),
  text: fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...`a '"\\?\n\0\x1a`) })),
});

it('writes a row as the driver would, escapes included', () => {
  const tupleOf = tupleWriterOf({ key: {}, values: types });
  const property = fc.property(row, (cells) => {
    const literals = Object.entries(types).map(([name, type]) => format('?', [toSql(cells[name], type)]));
    literals[0] = literals[0].replace(".000'", "'");
    expect(tupleOf(cells)).toBe(`(${literals.join()})`);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
