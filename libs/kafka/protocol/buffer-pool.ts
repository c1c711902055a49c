/**
 * Buffers for fetches and batches, used again and again. Node runs a full collection for every 64 MB of buffers that it
 * hands out, which under load is several a second.
 */

/** A full fetch or batch, with its headers. */
export const POOLED_BYTES = 1088 * 1024;
/** Smaller ones are cheap to make. */
const MIN_POOLED_BYTES = 64 * 1024;
const SIZES = [8, 4, 2, 1].map((parts) => POOLED_BYTES / parts);
const MAX_IDLE_BYTES = 8 * POOLED_BYTES;

/** The one that has been idle for longest comes first. */
const idle: Buffer[] = [];
const lent = new WeakMap<ArrayBufferLike, Buffer>();

/** At least this long, with any content. One that is never given back is collected as usual. */
export function borrowBuffer(bytes: number): Buffer {
  const size = SIZES.find((one) => one >= bytes);
  if (bytes < MIN_POOLED_BYTES || size === undefined) return Buffer.allocUnsafe(bytes);
  const index = idle.findLastIndex(({ length }) => length === size);
  const buffer = index < 0 ? Buffer.allocUnsafeSlow(size) : (idle.splice(index, 1)[0] as Buffer);
  lent.set(buffer.buffer, buffer);
  return buffer;
}

/** Takes any view of a borrowed buffer, and ignores other buffers. No view of it may be used afterwards. */
export function giveBack(view: Buffer): void {
  const buffer = lent.get(view.buffer);
  if (!buffer) return;
  lent.delete(view.buffer);
  idle.push(buffer);
  while (idle.reduce((bytes, { length }) => bytes + length, 0) > MAX_IDLE_BYTES) idle.shift();
}
