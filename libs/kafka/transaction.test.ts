import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SEED } from './testing/arbitraries.ts';
import { readCommitted } from './testing/batches.ts';
import { NO_HEADER, Transaction } from './transaction.ts';

const PRODUCER = { transactionalId: 'id', producerId: '1', producerEpoch: 0 };
const BROKER_LIMIT_BYTES = 1024 * 1024;

it("splits a partition's records, in order, into batches that a broker takes", () => {
  const size = fc.oneof(fc.nat(100), fc.integer({ min: 100_000, max: 400_000 }));
  const property = fc.property(fc.array(fc.tuple(size, size), { minLength: 1 }), (sizes) => {
    const write = new Transaction().to('topic', 0);
    for (const [key, value] of sizes) write.append('k'.repeat(key), NO_HEADER, Buffer.alloc(value));
    const batches = write.batches.map((batch) => batch.finish(PRODUCER, 0, 0));
    expect(Math.max(...batches.map(({ length }) => length))).toBeLessThan(BROKER_LIMIT_BYTES);
    expect(readCommitted(batches).map(({ key, value }) => [key.length, value.length])).toEqual(sizes);
  });
  fc.assert(property, { seed: SEED, numRuns: 50 });
});

it('sends an oversized record alone', () => {
  const write = new Transaction().to('topic', 0);
  for (const size of [2e6, 1, 1, 2e6]) write.append(null, NO_HEADER, Buffer.alloc(size));
  expect(write.batches.map(({ count }) => count)).toEqual([1, 2, 1]);
});

it('lists only the partitions that were written to', () => {
  const transaction = new Transaction();
  transaction.to('a', 0);
  transaction.to('a', 3).append('deleted', NO_HEADER, null);
  expect(transaction.writes.map(({ topic, partition }) => [topic, partition])).toEqual([['a', 3]]);
});
