/**
 * How the local stack, the image and the benchmark start Node. A service's heap is small and its buffers are many, so
 * short, plain collections cost less than concurrent ones. Left alone, the heap would also grow to several times its need.
 */
export const NODE_FLAGS = [
  '--max-semi-space-size=4',
  '--heap-growing-percent=50',
  '--single-threaded-gc',
  // For `collectGarbageIfDue`.
  '--expose-gc',
  // Each thread that compiles keeps megabytes of its own.
  '--v8-pool-size=1',
  '--no-incremental-marking',
  // Or V8 may take a detector's decoded items for long-lived, and make them all where only a full collection frees them.
  '--no-allocation-site-pretenuring',
];
