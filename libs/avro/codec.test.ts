import avsc from 'avsc';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { codecOf } from './codec.ts';
import * as avro from './shape.ts';

const shape = avro.record('Everything', 'One of each.', {
  flag: avro.boolean,
  small: avro.int,
  large: avro.long,
  real: avro.double,
  text: avro.string,
  raw: avro.bytes,
  colour: avro.oneOf('Colour', ['RED', 'GREEN']),
  maybe: avro.optional(avro.instant, 'Or not.'),
  lists: avro.array(avro.array(avro.record('Inner', 'Nested.', { name: avro.string }))),
  counts: avro.map(avro.long),
});

const long = fc.oneof(
  fc.integer(),
  fc.integer({ min: -(2 ** 42), max: 2 ** 42 }),
  fc.integer({ min: -(2 ** 51), max: 2 ** 51 }),
);
const text = fc.oneof(
  fc.string({ maxLength: 80, size: 'max' }),
  fc.string({ unit: 'grapheme', maxLength: 8 }),
  fc.string({ unit: fc.constantFrom('a', 'b') }),
);
const value = fc.record({
  flag: fc.boolean(),
  small: fc.integer(),
  large: long,
  real: fc.double({ noNaN: true }),
  text,
  raw: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  colour: fc.constantFrom('RED', 'GREEN'),
  maybe: fc.option(long),
  lists: fc.array(fc.array(fc.record({ name: text }), { maxLength: 3 }), { maxLength: 3 }),
  counts: fc.dictionary(text, long, { maxKeys: 3 }),
});

const codec = codecOf(shape);
const independent = avsc.Type.forSchema(shape.schema);
const withFields = (fields) => ({ ...shape.schema, fields });

test("our bytes are avsc's, and read back as the same value", () => {
  const property = fc.property(value, (original) => {
    const bytes = codec.encode(original);
    expect(bytes).toEqual(independent.toBuffer(original));
    expect(codec.decode(Buffer.concat([Buffer.from('xx'), bytes, Buffer.from('yy')]), 2, 2 + bytes.length)).toEqual(
      original,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('a value that is cut short anywhere, or has bytes after it, is an error', () => {
  const property = fc.property(value, fc.nat(), (original, cut) => {
    const bytes = codec.encode(original);
    expect(() => codec.decode(bytes, 0, cut % bytes.length)).toThrow(/cut short|longer than the data/);
    expect(() => codec.decode(Buffer.concat([bytes, Buffer.from([0])]))).toThrow('left over');
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test('damaged bytes give an error that says why, or a valid value', () => {
  const resolved = codec.decoderFrom(withFields([...shape.schema.fields, { name: 'extra', type: 'null' }]));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.property(value, edits, fc.constantFrom(codec.decode, resolved), (original, changes, decode) => {
    const bytes = codec.encode(original);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    let decoded: unknown;
    try {
      decoded = decode(bytes);
    } catch (error) {
      expect(error.constructor).toBe(Error);
      return;
    }
    expect(independent.isValid(decoded)).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

test.each([Number.NaN, 1.5, 2 ** 53, undefined])('%s is not written as a long', (bad) => {
  expect(() => codecOf(avro.long).encode(bad)).toThrow('is no Avro long');
});

test('a type that is used twice is defined once, and read on the fast path', () => {
  const point = avro.record('Point', 'A place.', { x: avro.int });
  const line = avro.record('Line', 'Two places.', { from: point, to: point });
  const figure = avro.record('Figure', 'Several.', {
    centre: avro.optional(point, 'If any.'),
    lines: avro.array(line),
  });
  const original = { centre: { x: 1 }, lines: [{ from: { x: 2 }, to: { x: 3 } }] };
  const { encode, decode, decoderFrom } = codecOf(figure);
  expect(encode(original)).toEqual(avsc.Type.forSchema(figure.schema).toBuffer(original));
  expect(decode(encode(original))).toEqual(original);
  expect(decoderFrom(structuredClone(figure.schema))).toBe(decode);
});

describe("another writer's schema", () => {
  const [sample] = fc.sample(value, { seed: 4, numRuns: 1 });

  test('is read with its fields in another order and with fields that we lack', () => {
    const extras = [
      { name: 'note', type: ['null', 'string'] },
      { name: 'tags', type: { type: 'array', items: 'float' } },
      { name: 'index', type: { type: 'map', values: { type: 'fixed', name: 'Pair', size: 2 } } },
    ];
    const schema = withFields([...extras, ...shape.schema.fields.toReversed()]);
    const bytes = avsc.Type.forSchema(schema).toBuffer({
      ...sample,
      note: 'hi',
      tags: [1, 2],
      index: { a: Buffer.alloc(2) },
    });
    expect({ ...codec.decoderFrom(schema)(bytes) }).toEqual(sample);
  });

  test('is read if its enum has more symbols, but for the values that use them', () => {
    const schema = JSON.parse(JSON.stringify(shape.schema).replace('"RED"', '"BLUE","RED"'));
    const read = (colour) => codec.decoderFrom(schema)(avsc.Type.forSchema(schema).toBuffer({ ...sample, colour }));
    expect(['RED', 'GREEN'].map((colour) => read(colour).colour)).toEqual(['RED', 'GREEN']);
    expect(() => read('BLUE')).toThrow('taxiway.Colour is BLUE, not one of RED, GREEN');
  });

  test('is refused if it lacks a field that has no default', () => {
    expect(() => codec.decoderFrom(withFields(shape.schema.fields.slice(1)))).toThrow(/flag/);
  });

  test('cannot claim a huge array in a few bytes', () => {
    const schema = withFields([{ name: 'nothings', type: { type: 'array', items: 'null' } }, ...shape.schema.fields]);
    expect(() => codec.decoderFrom(schema)(codecOf(avro.long).encode(2 ** 50))).toThrow('longer than the data');
  });
});
