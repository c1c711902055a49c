/** Texts as DuckDB sees them: made of code points, counted from 1, and ordered as their UTF-8 bytes are. */
import { fail } from './numbers.ts';

const SURROGATE = /[\ud800-\udfff]/;
const NOT_ASCII = /[^\0-\x7f]/;
/** A row must fit a message. */
const MAX_PADDING = 10_000;

function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

function slice(characters: string | string[], start: number, end?: number): string {
  const part = characters.slice(Math.max(start, 0), end === undefined ? end : Math.max(end, 0));
  return typeof part === 'string' ? part : part.join('');
}

export function compareTexts(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

export function length(text: string): number {
  return charactersOf(text).length;
}

/** DuckDB maps one character to one, where JavaScript would make SS of ß. */
export function upper(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toUpperCase();
  return text.replace(/./gsu, (character) => {
    const mapped = character.toUpperCase();
    if (length(mapped) === 1) return mapped;
    if (character === 'ß') return 'ẞ';
    // A Greek letter with an iota below.
    const code = character.charCodeAt(0);
    const capital = [8, 9].map((step) => String.fromCharCode(code + step));
    return capital.find((one) => one.toLowerCase() === character) ?? character;
  });
}

export function lower(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text.replace(/./gsu, (character) => (character === 'İ' ? 'i' : character.toLowerCase()));
}

/** A negative start counts from the end, and a negative count goes backwards. */
export function substring(text: string, start: number, count: number): string {
  const characters = charactersOf(text);
  const from = start < 0 ? characters.length + start : start - 1;
  return count < 0 ? slice(characters, from + count, from) : slice(characters, from, from + count);
}

export function left(text: string, count: number): string {
  const characters = charactersOf(text);
  return slice(characters, 0, count < 0 ? characters.length + count : count);
}

export function right(text: string, count: number): string {
  const characters = charactersOf(text);
  return slice(characters, count < 0 ? -count : characters.length - count);
}

/** Without `unwanted`, it takes spaces off. */
export function trim(text: string, fromStart: boolean, fromEnd: boolean, unwanted?: string): string {
  const characters = charactersOf(text);
  const goes = (index: number): boolean =>
    unwanted === undefined
      ? /\p{Zs}/u.test(characters[index] as string)
      : unwanted.includes(characters[index] as string);
  let [start, end] = [0, characters.length];
  while (fromStart && start < end && goes(start)) start++;
  while (fromEnd && start < end && goes(end - 1)) end--;
  return slice(characters, start, end);
}

export function pad(text: string, size: number, filler: string, atStart: boolean): string {
  const missing = size - length(text);
  if (missing <= 0) return left(text, Math.max(size, 0));
  if (filler === '' || size > MAX_PADDING) fail(`a text that cannot be padded to ${size} characters`);
  const padding = left(filler.repeat(Math.ceil(missing / length(filler))), missing);
  return atStart ? padding + text : text + padding;
}

export function position(text: string, part: string): number {
  const index = text.indexOf(part);
  return index < 0 ? 0 : length(text.slice(0, index)) + 1;
}

export function replace(text: string, part: string, by: string): string {
  return part === '' ? text : text.split(part).join(by);
}

export function splitPart(text: string, separator: string, place: number): string {
  const parts = separator === '' ? [...text] : text.split(separator);
  return place === 0 ? '' : (parts.at(place < 0 ? place : place - 1) ?? '');
}

/** It goes back only to the latest `%`, so no pattern takes long, as a regular expression could. */
export function like(text: string, patternText: string, escaper: string): boolean {
  const characters = charactersOf(text);
  const pattern = charactersOf(patternText);
  let [at, next, retryAt, retryNext] = [0, 0, 0, -1];
  while (at < characters.length) {
    const isEscaped = pattern[next] === escaper;
    const wanted = pattern[isEscaped ? next + 1 : next];
    if (!isEscaped && wanted === '%') {
      retryAt = at;
      retryNext = ++next;
    } else if (wanted === characters[at] || (!isEscaped && wanted === '_')) {
      at++;
      next += isEscaped ? 2 : 1;
    } else if (retryNext < 0) return false;
    else {
      at = ++retryAt;
      next = retryNext;
    }
  }
  while (pattern[next] === '%' && escaper !== '%') next++;
  return next >= pattern.length;
}
