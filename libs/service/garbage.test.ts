import { afterEach, expect, test, vi } from 'vitest';
import { collectGarbageIfDue } from './garbage.ts';

const heap = vi.hoisted(() => ({ used_heap_size: 2 ** 24, external_memory: 0 }));
vi.mock('node:v8', () => ({ getHeapStatistics: () => heap, getHeapSpaceStatistics: () => [] }));

afterEach(() => vi.unstubAllGlobals());

test('collects when buffers have grown, and then rests for many times as long as that took', () => {
  let nowMs = 0;
  const gc = vi.fn(() => (nowMs += 10));
  vi.stubGlobal('gc', gc);
  vi.stubGlobal('performance', { now: () => nowMs });
  const collectionsAfter = (megabytes, waitMs) => {
    heap.external_memory += megabytes * 2 ** 20;
    nowMs += waitMs;
    collectGarbageIfDue();
    return gc.mock.calls.length;
  };
  const steps = [
    [0, 0],
    [1, 1000],
    [20, 1000],
    [20, 20],
    [0, 1000],
    [1, 1000],
  ];
  expect(steps.map(([megabytes, waitMs]) => collectionsAfter(megabytes, waitMs))).toEqual([0, 0, 1, 1, 2, 2]);
});
