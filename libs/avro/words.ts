/** What `copyWords` may read and write past the end. */
export const SPARE_BYTES = 8;

/** Quicker for a few dozen bytes than a call into the runtime. Most texts take one turn, which the processor foresees. */
export function copyWords(target: DataView, at: number, source: DataView, start: number, length: number): void {
  for (let done = 0; done < length; done += 8) {
    target.setInt32(at + done, source.getInt32(start + done, true), true);
    target.setInt32(at + done + 4, source.getInt32(start + done + 4, true), true);
  }
}
