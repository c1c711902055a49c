import { expect, it } from 'vitest';
import { borrowBuffer, giveBack, POOLED_BYTES } from './buffer-pool.ts';

it('lends a buffer again only after it was given back, and then to one borrower', () => {
  const first = borrowBuffer(POOLED_BYTES);
  expect(borrowBuffer(POOLED_BYTES).buffer === first.buffer).toBe(false);
  giveBack(first.subarray(10, 20));
  giveBack(first);
  const next = [borrowBuffer(POOLED_BYTES), borrowBuffer(POOLED_BYTES)];
  expect(next.map(({ buffer }) => buffer === first.buffer)).toEqual([true, false]);
});

it('never lends a buffer that is not its own', () => {
  const foreign = Buffer.alloc(POOLED_BYTES);
  giveBack(foreign);
  expect(borrowBuffer(POOLED_BYTES).buffer === foreign.buffer).toBe(false);
});

it('serves a request that is larger than its buffers', () => {
  expect(borrowBuffer(POOLED_BYTES + 1).length).toBe(POOLED_BYTES + 1);
});

it('does not spend a whole buffer on a small request', () => {
  giveBack(borrowBuffer(POOLED_BYTES));
  const { length } = borrowBuffer(POOLED_BYTES / 5);
  expect(length).toBe(POOLED_BYTES / 4);
});
