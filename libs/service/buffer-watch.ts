import { getHeapStatistics } from 'node:v8';

const MAX_GROWTH_BYTES = 8 * 1024 * 1024;

let leastBytes = Infinity;

/**
 * Collects garbage once buffers have grown by a few megabytes, or by a quarter. V8 would wait for 64 MB, which is more than
 * all else that a service holds. It does nothing unless Node was started with `--expose-gc`.
 */
export function collectSpentBuffers(): void {
  if (!globalThis.gc) return;
  const bytes = getHeapStatistics().external_memory;
  leastBytes = Math.min(leastBytes, bytes);
  if (bytes - leastBytes < Math.max(MAX_GROWTH_BYTES, getHeapStatistics().used_heap_size / 4, leastBytes / 4)) return;
  globalThis.gc();
  leastBytes = Infinity;
}
