import { stringAt } from '../../avro/short-strings.ts';
import { viewOf } from '../../avro/view.ts';
import type { Cells } from './cells.ts';
import { decimalIn, MAX_EXACT_DIGITS, wallTimeIn } from './usual-bytes.ts';

export const MAX_LINE_BYTES = 2 * 1024 * 1024;
export const MAX_FIELDS = 1000;
/** What `scan` gives when the row goes on past the bytes at hand. */
export const INCOMPLETE = -1;

const UNCLOSED = -2;
const NO_DELIMITER = -1;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
const LAST_ASCII = 0x7f;
const EACH_BYTE = 0x01010101;
const TOP_BITS = 0x80808080 | 0;
/** Longer texts, such as coordinates, seldom come again, and `stringAt` would remember them in vain. */
const MAX_CODE_BYTES = 6;

/**
 * A reusable cursor over one row of delimited bytes. It is ours for speed: it only notes where fields end, and makes
 * strings and numbers of the few that are asked for. It also keeps a stray quote from swallowing the rows after it.
 */
export class CsvRow implements Cells {
  line = 1;
  count = 0;
  /** The line ends inside its quoted fields. */
  innerLines = 0;
  hasStrayQuote = false;
  readonly hasDecimalPoints: boolean;
  readonly #delimiter: number;
  readonly #decode: (bytes: Buffer) => string;
  /** Field i lies between the bytes at `#edges[i]` and `#edges[i + 1]`. */
  readonly #edges = new Int32Array(MAX_FIELDS + 1);
  #bytes: Buffer = Buffer.alloc(0);
  #view = viewOf(this.#bytes);
  #end = 0;

  /** Without a delimiter a row is a plain line, and quotes mean nothing. `decode` is for text beyond ASCII. */
  constructor(delimiter: string | undefined, decode = (bytes: Buffer): string => bytes.toString()) {
    this.#delimiter = delimiter?.charCodeAt(0) ?? NO_DELIMITER;
    this.#decode = decode;
    this.hasDecimalPoints = this.#delimiter === COMMA;
  }

  /** Moves to the row at `start` and gives the offset of the next. `isLast` says that no more bytes will follow. */
  scan(bytes: Buffer, start: number, isLast: boolean): number {
    const delimiter = this.#delimiter;
    const edges = this.#edges;
    const length = bytes.length;
    if (bytes !== this.#bytes) this.#view = viewOf(bytes);
    this.#bytes = bytes;
    this.innerLines = 0;
    this.hasStrayQuote = false;
    edges[0] = start - 1;
    let at = this.#scanWords(start, length);
    let count = this.count;
    for (; at < length; at++) {
      const byte = bytes[at] as number;
      if (byte === delimiter) {
        if (count <= MAX_FIELDS) edges[count] = at;
        count++;
      } else if (byte <= QUOTE) {
        if (byte === LF || byte === CR) break;
        if (byte === QUOTE && this.#opensField(start, at)) {
          const close = this.#closingQuote(at, isLast);
          if (close === INCOMPLETE) return INCOMPLETE;
          if (close === UNCLOSED) this.hasStrayQuote = true;
          else at = close;
        }
      }
    }
    if (!isLast && (at === length || (at === length - 1 && bytes[at] === CR))) return INCOMPLETE;
    if (count <= MAX_FIELDS) edges[count] = at;
    this.count = count;
    this.#end = at;
    if (at === length) return length;
    return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  }

  /** A view of the whole row, without its line end. */
  raw(): Buffer {
    return this.#bytes.subarray((this.#edges[0] as number) + 1, this.#end);
  }

  text(index: number): string {
    if (!this.#has(index)) return '';
    const bytes = this.#bytes;
    const from = (this.#edges[index] as number) + 1;
    const to = this.#edges[index + 1] as number;
    if (from === to) return '';
    let isPlain = true;
    let isAscii = true;
    for (let at = from; at < to; at++) {
      const byte = bytes[at] as number;
      if (byte <= QUOTE) isPlain = false;
      else if (byte > LAST_ASCII) isAscii = false;
    }
    if (isPlain && isAscii && to - from <= MAX_CODE_BYTES) return stringAt(bytes, this.#view, from, to - from);
    const text = isAscii ? bytes.toString('latin1', from, to) : this.#decode(bytes.subarray(from, to));
    return isPlain && isAscii ? text : unquote(text.trim());
  }

  /** Knows `-5`, `"0659"` and `1.00`. */
  number(index: number): number {
    if (!this.#has(index)) return Number.NaN;
    const bytes = this.#bytes;
    let at = (this.#edges[index] as number) + 1;
    let to = this.#edges[index + 1] as number;
    if (to - at > 2 && bytes[at] === QUOTE && bytes[to - 1] === QUOTE) {
      at++;
      to--;
    }
    if (to - at > 3 && bytes[to - 3] === POINT && bytes[to - 2] === ZERO && bytes[to - 1] === ZERO) to -= 3;
    const isNegative = at < to && bytes[at] === MINUS;
    if (isNegative) at++;
    if (at === to || to - at > MAX_EXACT_DIGITS) return Number.NaN;
    let value = 0;
    for (; at < to; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit < 0 || digit > 9) return Number.NaN;
      value = value * 10 + digit;
    }
    return isNegative ? 0 - value : value;
  }

  decimal(index: number): number {
    if (!this.#has(index)) return Number.NaN;
    return decimalIn(this.#bytes, (this.#edges[index] as number) + 1, this.#edges[index + 1] as number);
  }

  wallTime(index: number): number {
    if (!this.#has(index)) return Number.NaN;
    return wallTimeIn(this.#bytes, (this.#edges[index] as number) + 1, this.#edges[index + 1] as number);
  }

  timestamp(): number {
    return Number.NaN;
  }

  /** Takes four bytes at a time, up to a quote or a line end. Sets `count`, and returns how far it has come. */
  #scanWords(start: number, length: number): number {
    const view = this.#view;
    const edges = this.#edges;
    const delimiters = Math.imul(this.#delimiter, EACH_BYTE);
    const last = this.#delimiter === NO_DELIMITER ? -1 : length - 4;
    let count = 1;
    let at = start;
    for (; at <= last && count <= MAX_FIELDS - 4; at += 4) {
      const word = view.getInt32(at, true);
      const unquoted = word ^ (QUOTE * EACH_BYTE);
      // Subtracting sets the top bit of a byte that was less: here a CR or below, or a quote.
      if (((((word - (CR + 1) * EACH_BYTE) & ~word) | ((unquoted - EACH_BYTE) & ~unquoted)) & TOP_BITS) !== 0) break;
      const rest = word ^ delimiters;
      // The top bit of each byte says whether it is a delimiter. An edge that is none is overwritten, which needs no branch.
      const found = ~(((rest & ~TOP_BITS) + ~TOP_BITS) | rest);
      edges[count] = at;
      count += (found >> 7) & 1;
      edges[count] = at + 1;
      count += (found >> 15) & 1;
      edges[count] = at + 2;
      count += (found >> 23) & 1;
      edges[count] = at + 3;
      count += found >>> 31;
    }
    this.count = count;
    return at;
  }

  #has(index: number): boolean {
    return index >= 0 && index < this.count && index < MAX_FIELDS;
  }

  #opensField(rowStart: number, quoteAt: number): boolean {
    if (this.#delimiter === NO_DELIMITER) return false;
    let at = quoteAt;
    while (at > rowStart && this.#bytes[at - 1] === SPACE) at--;
    return at === rowStart || this.#bytes[at - 1] === this.#delimiter;
  }

  /** A quote closes a field only if the field ends right after it. */
  #closingQuote(openAt: number, isLast: boolean): number {
    const bytes = this.#bytes;
    const limit = Math.min(bytes.length, openAt + MAX_LINE_BYTES / 2);
    let lines = 0;
    for (let at = openAt + 1; at < limit; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) lines++;
      if (byte !== QUOTE) continue;
      if (bytes[at + 1] === QUOTE) {
        at++;
        continue;
      }
      let after = at + 1;
      while (bytes[after] === SPACE) after++;
      const next = bytes[after];
      if (next === undefined && !isLast) return INCOMPLETE;
      if (next === undefined || next === this.#delimiter || next === LF || next === CR) {
        this.innerLines += lines;
        return at;
      }
      // R writes a quote within a field as \", as in Data Expo's table of airports.
      if (bytes[at - 1] !== BACKSLASH) return UNCLOSED;
    }
    return isLast || limit < bytes.length ? UNCLOSED : INCOMPLETE;
  }
}

function unquote(text: string): string {
  if (text.length < 2 || !text.startsWith('"') || !text.endsWith('"')) return text;
  return text
    .slice(1, -1)
    .replace(/""|\\"(?!")/g, '"')
    .trim();
}
