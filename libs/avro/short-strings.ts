/** `Buffer.toString` calls into the runtime, which for a few bytes costs several times as much as the work itself. */

const SLOT_BITS = 12;
const MAX_BYTES = 12;
/** For each slot, the bytes as three words, and their count. */
const keys = new Int32Array(4 << SLOT_BITS);
const remembered = Array<string>(1 << SLOT_BITS).fill('');
/** By how many of a word's bytes belong to the string. */
const MASKS = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1, -1, -1, -1, -1, -1);

/** `view` is of the same bytes as `data`. */
export function stringAt(data: Buffer, view: DataView, start: number, length: number): string {
  if (length > MAX_BYTES || start + MAX_BYTES > data.length) return data.toString('utf8', start, start + length);
  const first = view.getInt32(start, true) & (MASKS[length] as number);
  const second = length > 4 ? view.getInt32(start + 4, true) & (MASKS[length - 4] as number) : 0;
  // Flight and tail numbers are too many to remember, and are made anew. Codes and names are found again.
  if (length >= 4 && length <= 6 && ((first | second) & 0x80808080) === 0) return identifier(first, second, length);
  const third = length > 8 ? view.getInt32(start + 8, true) & (MASKS[length - 8] as number) : 0;
  const slot = Math.imul(first ^ second ^ third, 0x9e3779b1) >>> (32 - SLOT_BITS);
  const at = slot * 4;
  if (keys[at] !== first || keys[at + 1] !== second || keys[at + 2] !== third || keys[at + 3] !== length) {
    keys.set([first, second, third, length], at);
    remembered[slot] = data.toString('utf8', start, start + length);
  }
  return remembered[slot] as string;
}

function identifier(first: number, second: number, length: number): string {
  const a = first & 0xff;
  const b = (first >> 8) & 0xff;
  const c = (first >> 16) & 0xff;
  const d = first >> 24;
  if (length === 4) return String.fromCharCode(a, b, c, d);
  return length === 5
    ? String.fromCharCode(a, b, c, d, second)
    : String.fromCharCode(a, b, c, d, second & 0xff, second >> 8);
}
