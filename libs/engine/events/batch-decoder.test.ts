import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { feedFields } from '../../streams/feed.ts';
import { RecordBlock } from '../task/record-block.ts';
import { BatchDecoder } from './batch-decoder.ts';

const first = { kind: avro.oneOf('Kind', ['ONE', 'TWO', 'MARK']), ...feedFields, text: avro.string, count: avro.long };
const added = {
  size: avro.optional(avro.double, ''),
  seats: avro.optional(avro.int, ''),
  isSet: avro.optional(avro.boolean, ''),
  gate: avro.field(avro.string, '', 'A1'),
  extra: avro.optional(avro.map(avro.string), ''),
  stops: avro.field(avro.array(avro.int), '', []),
};
const shapes = {
  1: avro.record('Event', '', { ...first, ...added }),
  2: avro.record('Event', '', first),
  3: avro.record('Event', '', { ...first, count: avro.int }),
  4: avro.record('Other', '', first),
};
const schemas = { schemaOf: (id) => shapes[id]?.schema };
const old = { kind: 'ONE', time: 5, feed: 'a', mark: null, text: 'x', count: 1 };
const defaults = { size: null, seats: null, isSet: null, gate: 'A1', extra: null, stops: [] };

const wire = (id, event) => Buffer.concat([Buffer.of(0, 0, 0, 0, id), codecOf(shapes[id]).encode(event)]);

function blockOf(values) {
  const block = new RecordBlock();
  block.begin(Buffer.concat(values));
  let at = 0;
  for (const { length } of values) {
    block.add(0, 0, at, at + length);
    at += length;
  }
  return block;
}

function eventsOf(values) {
  const decoder = new BatchDecoder(shapes[1], schemas);
  return Array.from({ length: decoder.read(blockOf(values)) }, (_, row) => decoder.eventAt(row));
}

test('records come back as they were written, and stay so when the next block is read', () => {
  const events = fc.record(
    {
      kind: fc.constantFrom('ONE', 'TWO'),
      time: fc.integer({ min: -2e12, max: 2e14 }),
      feed: fc.string(),
      mark: fc.constant(null),
      text: fc.string({ unit: 'grapheme' }),
      count: fc.integer(),
      size: fc.option(fc.double({ noNaN: true })),
      seats: fc.option(fc.integer()),
      isSet: fc.option(fc.boolean()),
      gate: fc.string(),
      extra: fc.constantFrom(null, {}),
      stops: fc.constant([]),
    },
    { noNullPrototype: true },
  );
  const property = fc.property(fc.array(events, { minLength: 1 }), (all) => {
    const read = eventsOf(all.map((event) => wire(1, event)));
    eventsOf([wire(1, old)]);
    expect(read).toStrictEqual(all);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the fields that an earlier schema lacks take their defaults, and not what the row held before', () => {
  eventsOf([wire(1, { ...old, size: 1.5, seats: 2, isSet: true, gate: 'B', extra: {} })]);
  expect(eventsOf([wire(2, old)])).toStrictEqual([{ ...old, ...defaults }]);
});

test.each([
  ['a mark', wire(1, { ...old, kind: 'MARK' })],
  ['a map with entries', wire(1, { ...old, extra: { a: 'b' } })],
  ['NaN, which is not null', wire(1, { ...old, size: Number.NaN })],
  ['a line of text', Buffer.from('ONE,5,x')],
  ['a record that is cut short', wire(1, old).subarray(0, -1)],
  ['bytes that are left over', Buffer.concat([wire(1, old), Buffer.of(0)])],
  ['a field of another type', wire(3, old)],
  ['a record of another name', wire(4, old)],
  ['an unknown schema', Buffer.of(0, 0, 0, 0, 9, 0)],
])('it stops at %s', (_what, value) => {
  expect(eventsOf([wire(1, old), value, wire(1, old)])).toHaveLength(1);
  expect(eventsOf([value, wire(1, old)])).toEqual([]);
});

test('a skipped feed is read no further than its name, but its marks still stop the reading', () => {
  const decoder = new BatchDecoder(shapes[1], schemas);
  const values = [wire(1, old).subarray(0, -3), wire(1, { ...old, feed: '' }), wire(1, { ...old, kind: 'MARK' })];
  expect(decoder.read(blockOf(values), (feed) => feed === 'a')).toBe(2);
  expect(decoder.feedAt(0)).toBe('a');
  expect(decoder.eventAt(1)).toEqual({ ...old, ...defaults, feed: '' });
});
