export const WORD_BYTES = 4;

/** Quicker for a few dozen bytes than a call into the runtime. Both sides need a word to spare after the end. */
export function copyWords(target: DataView, at: number, source: DataView, start: number, length: number): void {
  for (let done = 0; done < length; done += WORD_BYTES)
    target.setInt32(at + done, source.getInt32(start + done, true), true);
}
