import { gzipSync } from 'node:zlib';
import avsc from 'avsc';
import fc from 'fast-check';
import { compressFrameSync } from 'lz4-napi';
import { compress } from 'snappyjs';
import { expect } from 'vitest';
import { codecOf } from '../../libs/avro/codec.ts';
import { wireHeader } from '../../libs/avro/wire-format.ts';
import { WireDecoder } from '../../libs/engine/task/wire-decoder.ts';
import { AT } from '../../libs/kafka/protocol/batch-layout.ts';
import { CorruptBatchError } from '../../libs/kafka/protocol/batch-reader.ts';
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
  [referenceRecordShape, { version: 'v', rows: 1, isShared: true, table: 't', key: 'k', fields: { a: 'b', c: '' } }],
];
/** What another writer may add, and the reader must skip. */
const EXTRA = { name: 'extra', type: { type: 'map', values: { type: 'array', items: ['null', 'bytes', 'double'] } } };

const messages = VALUES.flatMap(([shape, value]) =>
  [shape.schema, { ...shape.schema, fields: [EXTRA, ...shape.schema.fields] }].map((schema) => {
    const type = avsc.Type.forSchema(schema);
    const decoder = new WireDecoder(shape, { schemaOf: (id) => (id === 1 ? schema : undefined) });
    const extra = { k: [null, Buffer.from('xy'), 1.5] };
    const whole = Buffer.concat([
      wireHeader(1),
      type.toBuffer(type.clone({ ...value, extra }, { fieldHook: (_, v) => v })),
    ]);
    // An object's own text would flood the report of a failure.
    const reader = {
      shape,
      type,
      decoder,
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
  const { extra: _, ...stock } = type.fromBuffer(message.subarray(5));
  expect(JSON.stringify(value)).toBe(JSON.stringify(stock));
  return 'read';
});
