/**
 * How the local stack, the image and the benchmark start Node. A service's heap is small and its buffers are many, so
 * short, plain collections cost less than concurrent ones; and Node 24 would let the young generation grow to 192 MB.
 */
export const NODE_FLAGS = ['--max-semi-space-size=8', '--single-threaded-gc', '--no-incremental-marking'];
