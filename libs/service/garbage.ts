import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';

const MIN_GROWTH_BYTES = 6 * 1024 * 1024;
/** After a collection it waits this many times as long as that took. */
const REST_FACTOR = 12;

let leastBytes = Infinity;
let restsUntil = 0;

/**
 * Collects garbage once the heap and the buffers have grown by a fifth. V8 would wait for 64 MB of buffers, which is more
 * than all else that a service holds. It does nothing unless Node was started with `--expose-gc`.
 */
export function collectGarbageIfDue(): void {
  const now = performance.now();
  if (!globalThis.gc || now < restsUntil) return;
  const bytes = usedBytes();
  leastBytes = Math.min(leastBytes, bytes);
  if (bytes - leastBytes < Math.max(MIN_GROWTH_BYTES, leastBytes / 5)) return;
  globalThis.gc();
  restsUntil = now + REST_FACTOR * (performance.now() - now);
  leastBytes = usedBytes();
}

/** The young generation collects itself. */
function usedBytes(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
  return heap - (young?.space_used_size ?? 0) + buffers;
}
