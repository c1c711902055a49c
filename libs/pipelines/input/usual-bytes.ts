/** Reads the usual spellings of values straight from their bytes. Each gives NaN for any other, and for a doubtful one. */
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../streams/time.ts';
import { midnightOf } from './date-reader.ts';

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const LETTER_T = 0x54;
/** So many digits and their power of ten are both exact, and so their quotient is rounded as `Number` rounds it. */
export const MAX_EXACT_DIGITS = 15;
const WALL_TIME_BYTES = 19;
/** Safely within the years that are believed. */
const FIRST_YEAR = 1901;
const LAST_YEAR = 8998;

/** Such as `-73.99`. */
export function decimalIn(bytes: Buffer, from: number, to: number): number {
  const isNegative = bytes[from] === MINUS;
  const start = isNegative ? from + 1 : from;
  if (to - start < 2 || to - start > MAX_EXACT_DIGITS + 1) return Number.NaN;
  let digits = 0;
  // 0 until the point has come.
  let scale = 0;
  for (let at = start; at < to; at++) {
    const byte = bytes[at] as number;
    if (byte >= ZERO && byte <= ZERO + 9) {
      digits = digits * 10 + (byte - ZERO);
      scale *= 10;
    } else if (byte === POINT && scale === 0) scale = 1;
    else return Number.NaN;
  }
  return scale === 0 ? Number.NaN : digits / (isNegative ? -scale : scale);
}

/** Such as `2015-01-02 19:55:00`. */
export function wallTimeIn(bytes: Buffer, from: number, to: number): number {
  const isShaped =
    to - from === WALL_TIME_BYTES &&
    bytes[from + 4] === MINUS &&
    bytes[from + 7] === MINUS &&
    (bytes[from + 10] === SPACE || bytes[from + 10] === LETTER_T) &&
    bytes[from + 13] === COLON &&
    bytes[from + 16] === COLON;
  if (!isShaped) return Number.NaN;
  const year = 100 * pairAt(bytes, from) + pairAt(bytes, from + 2);
  const hours = pairAt(bytes, from + 11);
  const minutes = pairAt(bytes, from + 14);
  const seconds = pairAt(bytes, from + 17);
  if (year < FIRST_YEAR || year > LAST_YEAR || hours > 23 || minutes > 59 || seconds > 59) return Number.NaN;
  const midnight = midnightOf(year, pairAt(bytes, from + 5), pairAt(bytes, from + 8));
  return midnight + hours * HOUR_MS + minutes * MINUTE_MS + seconds * SECOND_MS;
}

/** Two digits, or else more than any part of a date can be. */
function pairAt(bytes: Buffer, at: number): number {
  const tens = (bytes[at] as number) - ZERO;
  const ones = (bytes[at + 1] as number) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : LAST_YEAR + 1;
}
