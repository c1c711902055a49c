import fc from 'fast-check';
import stockResponse from 'kafkajs/src/protocol/requests/fetch/v11/response.js';
import { expect, it } from 'vitest';
import { bytes, damaged, SEED } from '../testing/arbitraries.ts';
import { batchOf } from '../testing/batches.ts';
import { StockEncoder } from '../testing/stock-kafkajs.ts';
import { BrokerError } from './errors.ts';
import { fetchPartition } from './fetch.ts';

/** Asks a broker that speaks Fetch up to `maxVersion`, and always gives this answer. */
function decodeFetch(payload, minVersion = 4, maxVersion = 11) {
  const send = async ({ response }) => response.decode(payload);
  return fetchPartition({ versions: { 1: { minVersion, maxVersion } }, connectionPool: { send } }, 'topic', 3, 0, 0);
}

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
    expect(await decodeFetch(response)).toEqual({ ...fields, records });
    const [stock] = (await stockResponse.decode(response)).responses[0].partitions;
    expect([+stock.highWatermark, +stock.lastStableOffset, stock.abortedTransactions.length]).toEqual([
      fields.end,
      fields.stableEnd,
      fields.aborted.length,
    ]);
  });
  await fc.assert(property, { seed: SEED });
});

it("throws the broker's error, of the request or of the partition", async () => {
  await expect(decodeFetch(responseOf(SAMPLE, 1))).rejects.toMatchObject({
    code: 1,
    message: expect.stringContaining('topic[3]: '),
  });
  await expect(decodeFetch(header(0, 70).buffer)).rejects.toMatchObject({ code: 70 });
});

it('takes the empty answer of a throttling broker for no news, and not for the end of the log', async () => {
  expect(await decodeFetch(header(0).buffer)).toMatchObject({ end: Infinity, aborted: [], records: Buffer.alloc(0) });
});

it.each([
  [0, 10],
  [14, 20],
])('names the versions on both sides if the broker speaks only v%i to v%i', (oldest, newest) => {
  const message = `needs the request Fetch in v11 to v12, and this broker offers v${oldest} to v${newest}`;
  expect(() => decodeFetch(header(0).buffer, oldest, newest)).toThrow(message);
});

it('gives an answer or a clear error, whatever the bytes', async () => {
  const sound = responseOf(SAMPLE);
  const cut = fc.nat(sound.length).map((length) => sound.subarray(0, length));
  const payloads = fc.oneof(damaged(sound), cut, bytes(120));
  const property = fc.asyncProperty(payloads, fc.constantFrom(11, 12), (payload, version) =>
    decodeFetch(payload, 4, version).then(
      ({ records }) => records.length <= payload.length,
      (error) => error instanceof BrokerError || error.message === 'the answer to Fetch is malformed',
    ),
  );
  await fc.assert(property, { seed: SEED, numRuns: 3000 });
});
