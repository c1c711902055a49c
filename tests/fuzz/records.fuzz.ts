import { gzipSync } from 'node:zlib';
import avsc from 'avsc';
import fc from 'fast-check';
import { compressFrameSync } from 'lz4-napi';
import { compressSync as compress } from 'snappy';
import { expect } from 'vitest';
import { codecOf } from '../../libs/avro/codec.ts';
import { wireHeader } from '../../libs/avro/wire-format.ts';
import { BatchDecoder } from '../../libs/engine/events/batch-decoder.ts';
import { RecordBlock } from '../../libs/engine/task/record-block.ts';
import { WireDecoder } from '../../libs/engine/task/wire-decoder.ts';
import { AT } from '../../libs/kafka/protocol/batch-layout.ts';
import { CorruptBatchError } from '../../libs/kafka/protocol/batch-reader.ts';
import { inlineReferences } from '../../libs/kafka/schema-references.ts';
import { batchOf, markerOf, readCommitted, recordBytes, resealed } from '../../libs/kafka/testing/batches.ts';
import { flightEventShape } from '../../libs/pipelines/flights/event.ts';
import { taxiEventShape } from '../../libs/pipelines/taxi/event.ts';
import { Rejection } from '../../libs/streams/rejection.ts';
import { referenceRecordShape } from '../../libs/topology/reference-log.ts';
import { fuzz, mutated } from './fuzz.ts';

const records = [
  { key: Buffer.from('key'), value: Buffer.from('value '.repeat(12)), headers: [['name', Buffer.from('text')]] },
  { timeDelta: 70_000 },
  { value: Buffer.alloc(0), timeDelta: -5 },
];
const body = recordBytes(records);
/** A frame of one raw block: Node 20 has no compressor. */
const zstd = Buffer.concat([
  Buffer.from('28b52ffd0000', 'hex'),
  Buffer.of(((body.length << 3) | 1) & 255, body.length >> 5, 0),
  body,
]);
const BATCHES = [
  ...[body, gzipSync(body), compress(body), compressFrameSync(body), zstd].map((packed, attributes) =>
    batchOf({ records, body: packed, attributes }),
  ),
  batchOf({ records, producerId: 7 }),
  markerOf(3, 7, 'abort'),
];

/** With the right length and checksum, so that the damage reaches the records. */
function disguised(batch: Buffer) {
  if (batch.length < AT.records) return batch;
  batch.writeInt32BE(batch.length - AT.leaderEpoch, AT.length);
  return resealed(batch);
}

const batch = fc.oneof(mutated(BATCHES), { arbitrary: mutated(BATCHES).map(disguised), weight: 5 });

fuzz('record batches', fc.tuple(fc.array(batch, { minLength: 1, maxLength: 2 }), fc.boolean()), ([batches, aborts]) => {
  try {
    const found = readCommitted(batches, aborts ? [{ producerId: 7, firstOffset: 0 }] : []);
    for (const { offset, timestamp } of found) expect([offset, timestamp].every(Number.isInteger)).toBe(true);
    return found.length > 0 ? 'read' : 'no records';
  } catch (error) {
    if (error instanceof CorruptBatchError) return 'corrupt';
    throw error;
  }
});

const feed = { time: 1_421_330_400_000, feed: 'féed', mark: { type: 'REFERENCE', references: ['a', 'b'] } };
const times = { scheduledDeparture: 1e12, scheduledArrival: -5, departure: 7 };
const VALUES = [
  [
    flightEventShape,
    { kind: 'ARRIVAL', ...feed, flight: 'ZZ7', tailNumber: '', origin: 'JFK', destination: 'BOS', ...times },
  ],
  [
    taxiEventShape,
    { kind: 'END', ...feed, mark: null, trip: '1', passengers: 2, zoneId: 4, longitude: -73.9, latitude: null },
  ],
  [
    flightEventShape,
    {
      kind: 'DEPARTURE',
      ...feed,
      mark: null,
      origin: 'JFK',
      destination: 'BOS',
      ...times,
      taxiOutMin: 9,
      diverted: true,
      cancellationCode: 'é',
    },
  ],
  [referenceRecordShape, { version: 'v', rows: 1, isShared: true, table: 't', key: 'k', fields: { a: 'b', c: '' } }],
];
/** What another writer may add, and the reader must skip. */
const EXTRA = { name: 'added', type: { type: 'map', values: { type: 'array', items: ['null', 'bytes', 'double'] } } };

const messages = VALUES.flatMap(([shape, value]) =>
  [shape.schema, { ...shape.schema, fields: [EXTRA, ...shape.schema.fields] }].map((schema) => {
    const type = avsc.Type.forSchema(schema);
    const schemas = { schemaOf: (id) => (id === 1 ? schema : undefined) };
    const decoder = new WireDecoder(shape, schemas);
    const added = { k: [null, Buffer.from('xy'), 1.5] };
    const whole = Buffer.concat([
      wireHeader(1),
      type.toBuffer(type.clone({ ...value, added }, { fieldHook: (_, v) => v })),
    ]);
    // An object's own text would flood the report of a failure.
    const reader = {
      shape,
      type,
      decoder,
      batches: new BatchDecoder(shape, schemas),
      [fc.toStringMethod]: () => JSON.stringify(schema.fields.map((f) => f.name)),
    };
    return fc.tuple(fc.constant(reader), mutated([whole]));
  }),
);

fuzz('Avro readers', fc.oneof(...messages), ([{ shape, type, decoder }, message]) => {
  const decode = (filler: number) => {
    const data = Buffer.concat([Buffer.alloc(3, filler), message, Buffer.alloc(16, filler)]);
    try {
      return decoder.decode({ data, start: 3, end: 3 + message.length });
    } catch (error) {
      if (error instanceof Rejection) return error.reason;
      throw error;
    }
  };
  const value = decode(0);
  expect(decode(0xff), 'the bytes around a message have no say').toEqual(value);
  if (typeof value === 'string') return value;
  const codec = codecOf(shape);
  expect(codec.decode(codec.encode(value))).toEqual(value);
  const { added: _, ...stock } = type.fromBuffer(message.subarray(5));
  expect(JSON.stringify(value)).toBe(JSON.stringify(stock));
  return 'read';
});

const eventMessages = messages.slice(0, -2);

fuzz('Avro in batches', fc.oneof(...eventMessages), ([{ decoder, batches }, message]) => {
  const data = Buffer.concat([message, Buffer.alloc(16, 2)]);
  const block = new RecordBlock();
  block.begin(data);
  block.add(0, 0, 0, message.length);
  if (batches.read(block) === 0) return 'left to the other decoder';
  expect(batches.eventAt(0)).toEqual(decoder.decode({ data, start: 0, end: message.length }));
  return 'read';
});

const PLACE = { type: 'record', name: 'Place', namespace: 'a', fields: [{ name: 'kind', type: 'b.Kind' }] };
const KIND = { type: 'enum', name: 'b.Kind', symbols: ['X'] };
const TRIP = {
  type: 'record',
  name: 'a.Trip',
  fields: ['Place', ['null', 'a.Place'], { type: 'array', items: 'Trip' }, { type: 'map', values: 'b.Kind' }].map(
    (type, index) => ({ name: `f${index}`, type }),
  ),
};
const TYPE_WORDS = fc.constantFrom('Place', 'a.Place', 'Kind', 'b.Kind', '.Kind', 'Trip', 'a', 'b', '', 'int', 'enum');
/** Edits of single texts, so that the schemas stay JSON. */
const schemaSets = fc.array(fc.tuple(fc.noBias(fc.nat(60)), TYPE_WORDS), { maxLength: 3 }).map((edits) => {
  const words = new Map(edits);
  let place = 0;
  const edit = (_, value) => (typeof value === 'string' ? (words.get(place++) ?? value) : value);
  return JSON.parse(JSON.stringify([KIND, PLACE, TRIP], edit));
});

fuzz('schema references', schemaSets, (schemas) => {
  const parsed = (parse) => {
    try {
      return parse();
    } catch {
      return undefined;
    }
  };
  const registry = {};
  const stock = parsed(() => schemas.map((schema) => avsc.Type.forSchema(schema, { registry })).at(-1));
  const ours = parsed(() => avsc.Type.forSchema(inlineReferences(schemas.at(-1), schemas.slice(0, -1))));
  if (!stock) return 'not valid';
  expect(ours?.toString()).toBe(stock.toString());
  expect(ours.equals(stock)).toBe(true);
  return 'the same as avsc';
});
