import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { layoutOf } from '../../engine/events/event-layout.ts';
import { feedFields } from '../../streams/feed.ts';
import { AvroRows } from './avro-rows.ts';
import { Chunk } from './chunk.ts';
import { ChunkWriter } from './chunk-writer.ts';

const fields = {
  kind: avro.oneOf('Kind', ['ONE', 'TWO', 'MARK']),
  ...feedFields,
  text: avro.string,
  code: avro.string,
  note: avro.optional(avro.string, ''),
  count: avro.long,
  size: avro.optional(avro.double, ''),
  due: avro.optional(avro.instant, ''),
  seats: avro.optional(avro.int, ''),
  isSet: avro.boolean,
  list: avro.array(avro.int),
  blob: avro.bytes,
};
const eventShape = avro.record('Event', '', fields);

const instants = fc.oneof(
  fc.integer({ min: -3, max: 3000 }).map((minute) => minute * 60_000),
  fc.integer({ min: -2e12, max: 2e14 }),
);
const events = fc.record(
  {
    kind: fc.constantFrom('ONE', 'TWO'),
    time: instants,
    feed: fc.constant(''),
    mark: fc.constant(null),
    text: fc.oneof(fc.constantFrom('', 'a', 'é,]', 'long'.repeat(20)), fc.string({ unit: 'binary' })),
    code: fc.stringMatching(/^[A-Zé😀, \]]{0,70}$/u, { size: 'max' }),
    note: fc.option(fc.string()),
    count: fc.oneof(fc.integer(), fc.maxSafeInteger()),
    size: fc.option(fc.double({ noNaN: true }).map((size) => size + 0)),
    due: fc.option(instants),
    seats: fc.option(fc.integer()),
    isSet: fc.boolean(),
    list: fc.array(fc.integer()),
    blob: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  },
  { noNullPrototype: true },
);

async function pack(all, heldCells = undefined) {
  const packed = [];
  const writer = new ChunkWriter({ eventShape }, (_number, data) => packed.push(data), { heldCells });
  for (const [index, event] of all.entries())
    writer.add(event, (index % 2 ? -1 : 1) * (2 ** 52 - index), index, index + 2);
  await writer.finish();
  return { chunks: packed.map((data) => new Chunk(data)), index: writer.chunks };
}

const eventsIn = (chunk, layout) => {
  const batch = chunk.batch(layout);
  return (row) => batch.eventAt(row);
};

test('events of any shape come back whole, in chunks of one day, each in order of time', async () => {
  const property = fc.asyncProperty(
    fc.array(events, { maxLength: 40, size: 'max' }),
    fc.integer({ min: 20, max: 900 }),
    async (all, heldCells) => {
      const { chunks, index } = await pack(all, heldCells);
      const found = [];
      for (const [number, chunk] of chunks.entries()) {
        const [eventAt, things, times] = [eventsIn(chunk, layoutOf(eventShape)), chunk.things(), [...chunk.times]];
        expect(times).toEqual(times.toSorted((a, b) => a - b));
        expect(new Set(times.map((time) => Math.floor(time / 86_400_000))).size).toBe(1);
        expect(index[number]).toMatchObject({ events: times.length, first: times[0], last: times.at(-1) });
        for (const [row, at] of chunk.homeDays().entries()) {
          found[at] = eventAt(row);
          expect(chunk.lines()[row]).toBe(at + 2);
          expect(things[row]).toBe((at % 2 ? -1 : 1) * (2 ** 52 - at));
        }
      }
      expect(found).toEqual(all);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test('rows that are encoded from their columns are what the codec makes of the events', async () => {
  const inOneDay = fc.tuple(events, fc.nat(86_399_999)).map(([event, time]) => ({ ...event, time }));
  const lists = fc.oneof(fc.array(events, { minLength: 1 }), fc.array(inOneDay, { minLength: 600, maxLength: 700 }));
  const property = fc.asyncProperty(
    lists,
    fc.string({ unit: 'binary' }),
    fc.integer({ min: 1, max: 3 }),
    async (all, feed, step) => {
      for (const chunk of (await pack(all)).chunks) {
        const [eventAt, rows] = [
          eventsIn(chunk, layoutOf(eventShape)),
          new AvroRows(chunk, layoutOf(eventShape), feed),
        ];
        for (let row = step - 1; row < chunk.times.length; row += step) {
          const expected = codecOf(eventShape).encode({ ...eventAt(row), feed });
          const size = rows.send(row, (data, start, end) =>
            expect(data.toString('hex', start, end)).toBe(expected.toString('hex')),
          );
          expect(size).toBe(expected.length);
        }
      }
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 12 });
});

test('a number that its field cannot hold is refused, as the codec refuses it', async () => {
  const [event] = fc.sample(events, { seed: 1, numRuns: 1 });
  const send = async (changed) =>
    new AvroRows((await pack([{ ...event, ...changed }])).chunks[0], layoutOf(eventShape), '').send(0, () => {});
  await expect(send({ count: 1.5 })).rejects.toThrow('1.5 is no Avro long');
  await expect(send({ seats: 2 ** 31 })).rejects.toThrow('is no Avro int');
});

test('a field that was added later takes its default, and one without a default is named', async () => {
  const [chunk] = (await pack(fc.sample(events, { seed: 1, numRuns: 1 }))).chunks;
  const wider = (more) => layoutOf(avro.record('Event', '', { ...fields, ...more }));
  const added = {
    gate: avro.field(avro.string, '', 'A1'),
    fare: avro.optional(avro.double, ''),
    stops: avro.field(avro.array(avro.int), '', []),
  };
  expect(eventsIn(chunk, wider(added))(0)).toMatchObject({ gate: 'A1', fare: null, stops: [] });
  expect(() => eventsIn(chunk, wider({ gate: avro.string }))(0)).toThrow('lack the field gate');
});

test.each([[['a', ',', '', 'é']], [['a', null, 'b']], [['a', '","', '\\', '\n']]])(
  'a long list of texts comes back whole with %j in it',
  async (odd) => {
    const [event] = fc.sample(events, { seed: 1, numRuns: 1 });
    const notes = [...Array.from({ length: 2000 }, (_, index) => `N${index}`), ...odd, 'last'];
    const [chunk] = (await pack(notes.map((note) => ({ ...event, note })))).chunks;
    const eventAt = eventsIn(chunk, layoutOf(eventShape));
    expect(notes.map((_, row) => eventAt(row).note)).toEqual(notes);
  },
);
