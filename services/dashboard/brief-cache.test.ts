import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BriefCache } from './brief-cache.ts';

let cache: BriefCache;
let computed: number;
const get = (version, costMs = 0, key = 'key') =>
  cache.get(
    key,
    async () => {
      vi.advanceTimersByTime(costMs);
      return ++computed;
    },
    version,
  );

beforeEach(() => {
  vi.useFakeTimers();
  cache = new BriefCache();
  computed = 0;
});
afterEach(() => vi.useRealTimers());

test('callers share a computation that is under way', async () => {
  expect(await Promise.all([get('a'), get('b')])).toEqual([1, 1]);
});

test.each([
  ['no version', undefined, undefined, 2000, 1000],
  ['a new version', 'a', 'b', 0, 1000],
  ['a new version and a high cost', 'a', 'b', 2000, 8000],
  ['the same version', 'a', 'a', 0, 60_000],
])('how long a result lasts with %s', async (_name, first, second, costMs, lifeMs) => {
  await get(first, costMs);
  vi.advanceTimersByTime(lifeMs - 1);
  expect(await get(second)).toBe(1);
  vi.advanceTimersByTime(1);
  expect(await get(second)).toBe(2);
});

test('a failure is not kept', async () => {
  await expect(cache.get('key', () => Promise.reject(new Error('away')), 'a')).rejects.toThrow('away');
  expect(await get('a')).toBe(1);
});

test('many keys push out the least recently used', async () => {
  await get('a', 0, 'unused');
  for (let key = 0; key < 200; key++) {
    expect(await get('a')).toBe(2);
    await get('a', 0, String(key));
  }
  expect(await get('a', 0, 'unused')).toBe(203);
});
