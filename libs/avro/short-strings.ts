/** `Buffer.toString` calls into the runtime, which for a few bytes costs several times as much as the work itself. */

const SLOT_BITS = 12;
const MAX_REMEMBERED_BYTES = 16;
const remembered = Array<string>(1 << SLOT_BITS).fill('');

/** Flight and tail numbers are too many to remember, and are made anew. Codes and names are found again. */
export function stringAt(data: Buffer, start: number, length: number): string {
  if (length >= 4 && length <= 6) return identifierAt(data, start, length);
  if (length === 0) return '';
  if (length > MAX_REMEMBERED_BYTES) return data.toString('utf8', start, start + length);
  const end = start + length;
  const sample =
    ((data[start] as number) << 16) | ((data[start + (length >> 1)] as number) << 8) | (data[end - 1] as number);
  const slot = Math.imul(sample, 0x9e3779b1) >>> (32 - SLOT_BITS);
  const known = remembered[slot] as string;
  let same = 0;
  if (known.length === length) while (same < length && known.charCodeAt(same) === data[start + same]) same++;
  if (same === length) return known;
  const text = data.toString('utf8', start, end);
  // Only in ASCII are the characters the bytes.
  if (text.length === length) remembered[slot] = text;
  return text;
}

function identifierAt(data: Buffer, start: number, length: number): string {
  const a = data[start] as number;
  const b = data[start + 1] as number;
  const c = data[start + 2] as number;
  const d = data[start + 3] as number;
  const e = length > 4 ? (data[start + 4] as number) : 0;
  const f = length > 5 ? (data[start + 5] as number) : 0;
  if ((a | b | c | d | e | f) > 0x7f) return data.toString('utf8', start, start + length);
  if (length === 4) return String.fromCharCode(a, b, c, d);
  return length === 5 ? String.fromCharCode(a, b, c, d, e) : String.fromCharCode(a, b, c, d, e, f);
}
