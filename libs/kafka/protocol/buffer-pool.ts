/**
 * Buffers for fetches and batches, used again and again. Node runs a full collection for every 64 MB of buffers that it
 * hands out, which under load is several a second.
 */

/** A full fetch or batch, with its headers. */
export const POOLED_BYTES = 1088 * 1024;
/** A trickle should not hold a whole pooled buffer. */
const MIN_POOLED_BYTES = 64 * 1024;
const MAX_IDLE_BUFFERS = 12;

const idle: Buffer[] = [];
const lent = new WeakMap<ArrayBufferLike, Buffer>();

/** At least this long, with any content. One that is never given back is collected as usual. */
export function borrowBuffer(bytes: number): Buffer {
  if (bytes < MIN_POOLED_BYTES || bytes > POOLED_BYTES) return Buffer.allocUnsafe(bytes);
  const buffer = idle.pop() ?? Buffer.allocUnsafeSlow(POOLED_BYTES);
  lent.set(buffer.buffer, buffer);
  return buffer;
}

/** Takes any view of a borrowed buffer, and ignores other buffers. No view of it may be used afterwards. */
export function giveBack(view: Buffer): void {
  const buffer = lent.get(view.buffer);
  lent.delete(view.buffer);
  if (buffer && idle.length < MAX_IDLE_BUFFERS) idle.push(buffer);
}
