import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { compressFrameSync } from 'lz4-napi';
import * as snappy from 'snappy';
import { describe, expect, it } from 'vitest';
import { bytes, damaged, SEED } from '../testing/arbitraries.ts';
import { batchOf, readCommitted, recordBytes } from '../testing/batches.ts';
import { StockEncoder, stockDecode } from '../testing/stock-kafkajs.ts';
import { CorruptBatchError } from './batch-reader.ts';
import { decompress, MAX_EXPANDED_BYTES } from './compression.ts';

/** As Java's SnappyOutputStream writes: a magic, two versions, then blocks with their lengths. */
function javaSnappy(blocks) {
  const stream = new StockEncoder().writeBuffer(Buffer.from('\x82SNAPPY\0', 'latin1')).writeInt32(1).writeInt32(1);
  for (const block of blocks) stream.writeBytes(snappy.compressSync(block));
  return stream.buffer;
}

/** Node 20 has no zstd encoder. A block of type 0 holds its content as it is; type 1 repeats one byte. */
function zstdFrame(blocks) {
  const encoded = blocks.map(({ type, size, content }, index) => {
    const header = Buffer.alloc(3);
    header.writeUIntLE(size * 8 + type * 2 + Number(index === blocks.length - 1), 0, 3);
    return Buffer.concat([header, content]);
  });
  return Buffer.concat([Buffer.from('28b52ffd0038', 'hex'), ...encoded]);
}

const records = Array.from({ length: 20 }, (_, index) => ({ value: `flight ${index} of many flights` }));
const plain = recordBytes(records);
const halves = [plain.subarray(0, 101), plain.subarray(101)];
const CODECS = [
  { name: 'gzip', codec: 1, body: gzipSync(plain) },
  { name: 'raw snappy', codec: 2, body: snappy.compressSync(plain) },
  { name: 'framed snappy', codec: 2, body: javaSnappy(halves) },
  { name: 'lz4', codec: 3, body: compressFrameSync(plain) },
  { name: 'zstd', codec: 4, body: zstdFrame(halves.map((content) => ({ type: 0, size: content.length, content }))) },
];

describe.each(CODECS)('$name', ({ codec, body }) => {
  it('is read, where kafkajs knows gzip alone', async () => {
    const batch = batchOf({ records, body, attributes: codec });
    expect(readCommitted([batch]).map(({ value }) => ({ value: String(value) }))).toEqual(records);
    if (codec === 1) expect(await stockDecode([batch])).toHaveLength(records.length);
    else await expect(stockDecode([batch])).rejects.toThrow('not implemented');
  });

  it('gives records or a clear error when damaged', () => {
    const cut = fc.nat(body.length - 1).map((length) => body.subarray(0, length));
    let refused = 0;
    const property = fc.property(fc.oneof(damaged(body), cut, bytes()), (broken) => {
      try {
        readCommitted([batchOf({ records, body: broken, attributes: codec })]);
      } catch (error) {
        expect(error).toBeInstanceOf(CorruptBatchError);
        refused++;
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 600 });
    expect(refused).toBeGreaterThan(300);
  });
});

it('joins any blocks of framed snappy', () => {
  const property = fc.property(fc.array(bytes(200)), (blocks) =>
    decompress(2, javaSnappy(blocks)).equals(Buffer.concat(blocks)),
  );
  fc.assert(property, { seed: SEED });
});

it('refuses framed snappy that is cut short, and a codec that does not exist', () => {
  expect(() => decompress(2, javaSnappy(halves).subarray(0, -1))).toThrow('cut short');
  expect(() => decompress(2, javaSnappy(halves).subarray(0, 18))).toThrow('cut short');
  expect(() => decompress(5, plain)).toThrow('unknown compression 5');
});

it('refuses what expands past the limit', () => {
  const size = 128 * 1024;
  const tooMany = (part) => Array(MAX_EXPANDED_BYTES / size + 1).fill(part);
  const limit = String(MAX_EXPANDED_BYTES);
  expect(() => decompress(1, Buffer.concat(tooMany(gzipSync(Buffer.alloc(size)))))).toThrow(limit);
  expect(() => decompress(2, Buffer.from('ffffffff03', 'hex'))).toThrow(limit);
  expect(() => decompress(4, zstdFrame(tooMany({ type: 1, size, content: Buffer.alloc(1) })))).toThrow(limit);
});

it.each([
  ['a literal of negative length', '01fcfaffffff'],
  ['less than it states', '050061'],
])('refuses a Snappy block with %s', (_, hex) => {
  expect(() => decompress(2, Buffer.from(hex, 'hex'))).toThrow('Snappy block');
});
