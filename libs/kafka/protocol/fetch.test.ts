import fc from 'fast-check';
import stockResponse from 'kafkajs/src/protocol/requests/fetch/v11/response.js';
import { expect, it } from 'vitest';
import { bytes, damaged, SEED } from '../testing/arbitraries.ts';
import { batchOf } from '../testing/batches.ts';
import { StockEncoder } from '../testing/stock-kafkajs.ts';
import { decodeFetch } from './fetch.ts';

const header = (topics, code = 0) => new StockEncoder().writeInt32(0).writeInt16(code).writeInt32(0).writeInt32(topics);

function responseOf({ end, stableEnd, aborted, records }, code = 0) {
  const response = header(1).writeString('topic').writeInt32(1).writeInt32(3).writeInt16(code);
  response.writeInt64(end).writeInt64(stableEnd).writeInt64(0).writeInt32(aborted.length);
  for (const { producerId, firstOffset } of aborted) response.writeInt64(producerId).writeInt64(firstOffset);
  return response.writeInt32(-1).writeBytes(records).buffer;
}

const records = batchOf({ records: [{ value: 'a' }] });
const SAMPLE = { end: 9, stableEnd: 5, aborted: [{ producerId: 1, firstOffset: 2 }], records };

it('reads the same bounds and aborted transactions as kafkajs', async () => {
  const long = fc.maxSafeNat();
  const aborted = fc.array(fc.record({ producerId: long, firstOffset: long }));
  const property = fc.asyncProperty(fc.record({ end: long, stableEnd: long, aborted }), async (fields) => {
    const response = responseOf({ ...fields, records });
    expect(decodeFetch(response)).toEqual({ ...fields, records });
    const [stock] = (await stockResponse.decode(response)).responses[0].partitions;
    expect([+stock.highWatermark, +stock.lastStableOffset, stock.abortedTransactions.length]).toEqual([
      fields.end,
      fields.stableEnd,
      fields.aborted.length,
    ]);
  });
  await fc.assert(property, { seed: SEED });
});

it("throws the broker's error, of the request or of the partition", () => {
  expect(() => decodeFetch(responseOf(SAMPLE, 1))).toThrow(expect.objectContaining({ code: 1 }));
  expect(() => decodeFetch(header(0, 70).buffer)).toThrow(expect.objectContaining({ code: 70 }));
});

it('takes the empty answer of a throttling broker for no news, and not for the end of the log', () => {
  expect(decodeFetch(header(0).buffer)).toMatchObject({ end: Infinity, aborted: [], records: Buffer.alloc(0) });
});

it('gives an answer or a clear error, whatever the bytes', () => {
  const sound = responseOf(SAMPLE);
  const cut = fc.nat(sound.length).map((length) => sound.subarray(0, length));
  const property = fc.property(fc.oneof(damaged(sound), cut, bytes(120)), (payload) => {
    try {
      return decodeFetch(payload).records.length <= payload.length;
    } catch (error) {
      return error.name === 'KafkaJSProtocolError' || error.message === 'the answer to a fetch is malformed';
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 3000 });
});
