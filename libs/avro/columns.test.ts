import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf } from './codec.ts';
import { Columns } from './columns.ts';
import { Reader } from './reader.ts';
import * as avro from './shape.ts';

const shape = avro.record('Flat', 'One of each plain kind.', {
  flag: avro.boolean,
  small: avro.int,
  large: avro.long,
  real: avro.double,
  text: avro.string,
  colour: avro.oneOf('Colour', ['RED', 'GREEN']),
  maybeSmall: avro.optional(avro.int, ''),
  maybeLarge: avro.optional(avro.instant, ''),
  maybeReal: avro.optional(avro.double, ''),
  maybeText: avro.optional(avro.string, ''),
  list: avro.optional(avro.array(avro.int), ''),
});
const long = fc.oneof(fc.integer(), fc.integer({ min: -(2 ** 43), max: 2 ** 43 }), fc.constant(2 ** 52));
const record = fc.record(
  {
    flag: fc.boolean(),
    small: fc.integer(),
    large: long,
    real: fc.double(),
    text: fc.string({ unit: 'grapheme' }),
    colour: fc.constantFrom('RED', 'GREEN'),
    maybeSmall: fc.option(fc.integer()),
    maybeLarge: fc.option(long),
    maybeReal: fc.option(fc.oneof(fc.double(), fc.constant(Number.NaN))),
    maybeText: fc.option(fc.string()),
    list: fc.constant(null),
  },
  { noNullPrototype: true },
);

function readInto(columns, row, value) {
  const bytes = codecOf(shape).encode(value);
  const reader = new Reader();
  reader.begin(bytes, 0, bytes.length);
  return columns.read(reader, row) && reader.isAtEnd;
}

test('each row gives back the record that was read into it, also after the columns have grown', () => {
  const columns = Columns.of(shape, 2);
  const property = fc.property(fc.array(record, { maxLength: 12 }), (records) => {
    columns.reserve(records.length);
    for (const [row, value] of records.entries()) expect(readInto(columns, row, value)).toBe(true);
    expect(records.map((_, row) => columns.recordAt(row))).toEqual(records);
    expect(Array.from(columns.all.large).slice(0, records.length)).toEqual(records.map(({ large }) => large));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a record that holds more than plain values is declined, and a shape that always does has no columns', () => {
  const [value] = fc.sample(record, { seed: 1, numRuns: 1 });
  expect(readInto(Columns.of(shape, 1), 0, { ...value, list: [1] })).toBe(false);
  expect(Columns.of(avro.record('Deep', '', { list: avro.array(avro.int) }), 1)).toBeUndefined();
  expect(Columns.of(avro.double, 1)).toBeUndefined();
});
