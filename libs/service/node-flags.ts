/**
 * How the local stack, the image and the benchmark start Node. A service's heap is small and its buffers are many, so
 * short, plain collections cost less than concurrent ones. Left alone, the heap would also grow to several times its need.
 */
export const NODE_FLAGS = [
  '--max-semi-space-size=2',
  '--heap-growing-percent=50',
  '--single-threaded-gc',
  '--expose-gc',
  // Each thread that compiles keeps megabytes of its own.
  '--v8-pool-size=1',
  '--no-incremental-marking',
  // Or V8 may take a detector's decoded items for long-lived, and make them all where only a full collection frees them.
  '--no-allocation-site-pretenuring',
  // Compiling what runs only once for each step costs more than it saves.
  '--interrupt-budget=500000',
  // So that a job's functions fit into the loop that calls them.
  '--max-inlined-bytecode-size-cumulative=2000',
];
