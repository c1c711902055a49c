import fc from 'fast-check';
import { expect, it } from 'vitest';
import { viewOf } from '../../avro/view.ts';
import { SPARE_BYTES } from '../../avro/words.ts';
import { bytes, SEED } from '../testing/arbitraries.ts';
import { readCommitted } from '../testing/batches.ts';
import { stockDecode } from '../testing/stock-kafkajs.ts';
import { BatchBuilder } from './batch-builder.ts';
import { offsetAfter } from './batch-reader.ts';

const PRODUCER = { transactionalId: 'id', producerId: '9007199254740993', producerEpoch: 7 };
const TIME = Date.UTC(2030, 0, 1);

/** Around the lengths at which a varint grows, and at which the builder copies in another way. */
const edgeValue = fc.constantFrom(55, 63, 64, 96, 97, 8183, 8191, 8192).map((length) => Buffer.alloc(length, 'abc'));
const record = fc.record({
  key: fc.option(bytes(70)),
  prefix: bytes(5),
  body: fc.option(fc.oneof(bytes(), edgeValue)),
});

it('builds batches that our reader and kafkajs both read back', async () => {
  const hex = ({ offset, timestamp, key, value }) => [
    +offset,
    +timestamp,
    key?.toString('hex'),
    value?.toString('hex'),
  ];
  const records = fc.array(record, { minLength: 1, maxLength: 80, size: 'max' });
  const property = fc.asyncProperty(records, async (written) => {
    const builder = new BatchBuilder();
    for (const { key, prefix, body } of written) {
      const padded = body && Buffer.concat([Buffer.from('<<'), body, Buffer.alloc(SPARE_BYTES, '>')]);
      const view = padded && builder.count % 2 === 0 ? viewOf(padded) : undefined;
      builder.append(key, prefix, padded, 2, 2 + (body?.length ?? 0), view);
    }
    const batch = builder.finish(PRODUCER, 41, TIME);
    const expected = written.map(({ key, prefix, body }, offset) =>
      hex({ offset, timestamp: TIME, key, value: body && Buffer.concat([prefix, body]) }),
    );
    const stock = await stockDecode([batch]);
    expect(readCommitted([batch]).map(hex)).toEqual(expected);
    expect(stock.map(hex)).toEqual(expected);
    const { producerId, producerEpoch } = PRODUCER;
    expect(stock[0].batchContext).toMatchObject({ producerId, producerEpoch, firstSequence: 41, inTransaction: true });
    expect([batch.length, offsetAfter(batch)]).toEqual([builder.size, written.length]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

it('builds a batch of more records than kafkajs can read', async () => {
  const builder = new BatchBuilder();
  for (let count = 0; count < 200_000; count++) builder.append(null, Buffer.alloc(0), null, 0, 0);
  const batch = builder.finish(PRODUCER, 0, TIME);
  await expect(stockDecode([batch])).rejects.toThrow('Maximum call stack');
  expect(readCommitted([batch]).at(-1).offset).toBe(199_999);
});
