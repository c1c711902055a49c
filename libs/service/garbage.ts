import { getHeapStatistics } from 'node:v8';

const MIN_GROWTH_BYTES = 12 * 1024 * 1024;

let leastBytes = Infinity;

/**
 * Collects garbage once the heap and the buffers have grown by a third. V8 would wait for 64 MB of buffers, which is more
 * than all else that a service holds. It does nothing unless Node was started with `--expose-gc`.
 */
export function collectGarbageIfDue(): void {
  if (!globalThis.gc) return;
  const bytes = usedBytes();
  leastBytes = Math.min(leastBytes, bytes);
  if (bytes - leastBytes < Math.max(MIN_GROWTH_BYTES, leastBytes / 3)) return;
  globalThis.gc();
  leastBytes = usedBytes();
}

function usedBytes(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}
