/**
 * A share's sums and tallies as one text. As arrays they are ten objects, and a month of routes has 200,000 shares open:
 * the service would spend more on collecting garbage than on all else. It is stored, so it must never change.
 *
 * The text has the number of sums and the sums, and then for each tally its form, its length, and each value with its
 * count. A whole number is digits of six bits, the lowest first, with 64 added to all but the last, so it is ASCII; its
 * lowest bit is its sign. Any other value is its length and its text.
 */
import type { Totals } from '../../streams/row-measures.ts';
import { CUT_TALLY, EMPTY_TALLY, type Tally, type Value, valuesOf } from '../../streams/tally.ts';

const [WHOLES, DOUBLES, TEXTS, CUT] = [0, 1, 2, 3];
const MORE = 64;
const UNITS_PER_CALL = 8192;

export function packTotals({ sums, tallies }: Totals): string {
  const units: number[] = [];
  writeWhole(units, sums.length);
  for (const sum of sums) writeWhole(units, sum);
  for (const tally of tallies) {
    const form = tally.isCut ? CUT : tally.texts.length > 0 ? TEXTS : tally.doubles.length > 0 ? DOUBLES : WHOLES;
    const values = valuesOf(tally);
    writeWhole(units, form);
    writeWhole(units, values.length);
    for (let index = 0; index < values.length; index++) {
      if (form === WHOLES) writeWhole(units, values[index] as number);
      else writeText(units, String(values[index]));
      writeWhole(units, tally.counts[index] as number);
    }
  }
  if (units.length <= UNITS_PER_CALL) return String.fromCharCode(...units);
  const pieces: string[] = [];
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    pieces.push(String.fromCharCode(...units.slice(at, at + UNITS_PER_CALL)));
  }
  return pieces.join('');
}

export function unpackTotals(text: string): Totals {
  const cursor = { text, at: 0 };
  const sums = Array<number>(readWhole(cursor));
  for (let index = 0; index < sums.length; index++) sums[index] = readWhole(cursor);
  const tallies: Tally[] = [];
  while (cursor.at < text.length) tallies.push(readTally(cursor));
  return { sums, tallies };
}

interface Cursor {
  readonly text: string;
  at: number;
}

function readTally(cursor: Cursor): Tally {
  const form = readWhole(cursor);
  const length = readWhole(cursor);
  if (length === 0) return form === CUT ? CUT_TALLY : EMPTY_TALLY;
  const values = Array<Value>(length);
  const counts = Array<number>(length);
  for (let index = 0; index < length; index++) {
    values[index] = form === WHOLES ? readWhole(cursor) : form === TEXTS ? readText(cursor) : Number(readText(cursor));
    counts[index] = readWhole(cursor);
  }
  const { wholes, doubles, texts } = EMPTY_TALLY;
  return {
    wholes: form === WHOLES ? (values as number[]) : wholes,
    doubles: form === DOUBLES ? (values as number[]) : doubles,
    texts: form === TEXTS ? (values as string[]) : texts,
    counts,
    isCut: false,
  };
}

function writeWhole(units: number[], value: number): void {
  // The first digit has five bits and the sign, as doubling a large value would lose its last bit.
  let rest = Math.floor(Math.abs(value) / 32);
  let digit = ((Math.abs(value) - 32 * rest) << 1) | (value < 0 ? 1 : 0);
  for (; rest > 0; rest = Math.floor(rest / MORE)) {
    units.push(digit + MORE);
    digit = rest % MORE;
  }
  units.push(digit);
}

function readWhole(cursor: Cursor): number {
  const first = cursor.text.charCodeAt(cursor.at++);
  let size = (first & (MORE - 1)) >> 1;
  for (let unit = first, scale = 32; unit >= MORE; scale *= MORE) {
    unit = cursor.text.charCodeAt(cursor.at++);
    size += (unit & (MORE - 1)) * scale;
  }
  return first & 1 ? -size : size;
}

function writeText(units: number[], text: string): void {
  writeWhole(units, text.length);
  for (let index = 0; index < text.length; index++) units.push(text.charCodeAt(index));
}

function readText(cursor: Cursor): string {
  const length = readWhole(cursor);
  cursor.at += length;
  return cursor.text.slice(cursor.at - length, cursor.at);
}
