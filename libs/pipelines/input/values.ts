import { Rejection } from '../../streams/rejection.ts';
import { MAX_KEY_TEXT } from '../../streams/table.ts';
import type { Cells, Column } from './cells.ts';

const MISSING = /^(?:#?n\/a|<?na>?|nan|nat|null|none|\\n)$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const THOUSANDS = /^[+-]?[1-9]\d{0,2}([.,' ])\d{3}$/;
const TRUE = /^(?:true|t|yes|y)$/i;
const FALSE = /^(?:false|f|no|n)$/i;
const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;
const LETTER_A = 0x41;
const LETTER_N = 0x4e;
const LETTER_Z = 0x5a;
const MAX_QUOTED_TEXT = 60;
/** Longer text is no value of ours, and normalising it could take minutes. */
const MAX_VALUE_TEXT = 1000;
const MAX_INT32 = 2 ** 31 - 1;

/** A user's text as it may stand in a message: short, and with no control characters. */
export function quote(text: string): string {
  const short = text.length > MAX_QUOTED_TEXT ? `${text.slice(0, MAX_QUOTED_TEXT)}…` : text;
  return `"${short.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '\ufffd')}"`;
}

export function badValue(row: Cells, column: Column, fault: string): Rejection {
  return new Rejection('bad-value', `${column.name} ${quote(row.text(column.index))} ${fault}`);
}

/** For use as `optionalText(row, column) ?? missing(column)`. */
export function missing(column: Column): never {
  throw new Rejection('missing-value', `${column.name} has no value`);
}

/** Undefined for an empty cell, and for `NA` and its kin. */
export function optionalText(row: Cells, column: Column): string | undefined {
  const text = row.text(column.index);
  return text === '' || isMissing(text) ? undefined : bounded(text, column, MAX_VALUE_TEXT);
}

export function isMissing(text: string): boolean {
  // The first letter spares most codes the pattern.
  const first = text.charCodeAt(0);
  const mayBe = first === LETTER_N || !isCodeUnit(first);
  return mayBe && text.length <= 4 && MISSING.test(text);
}

function isCodeUnit(unit: number): boolean {
  return (unit >= LETTER_A && unit <= LETTER_Z) || (unit >= DIGIT_0 && unit <= DIGIT_9);
}

function isCode(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (!isCodeUnit(text.charCodeAt(index))) return false;
  return true;
}

export function bounded(text: string, column: Column, maxLength = MAX_KEY_TEXT): string {
  if (text.length <= maxLength) return text;
  throw new Rejection('bad-value', `${column.name} ${quote(text)} is longer than ${maxLength} characters`);
}

/** Folds full-width letters, odd spaces and invisible marks, which come with copying and pasting. */
export function plain(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();
}

/** An airport code, a tail number or the like: upper case, and short enough for a key. */
export function optionalCode(row: Cells, column: Column): string | undefined {
  const text = optionalText(row, column);
  if (text === undefined) return undefined;
  return bounded(isCode(text) ? text : plain(text).toUpperCase(), column) || undefined;
}

/** As `optionalCode`, for ids that are mostly numbers: `0335`, `335.0` and `3.35E+02` are all `335`. */
export function optionalId(row: Cells, column: Column): string | undefined {
  const number = row.number(column.index);
  if (Number.isSafeInteger(number)) return String(number);
  const code = optionalCode(row, column);
  // An exponent counts only with its sign: 1E2 is the code of an airfield.
  if (code === undefined || /[A-Z](?!\+)/.test(code)) return code;
  const mark = THOUSANDS.exec(code)?.[1];
  const isGrouped = mark !== undefined && !(mark === '.' && row.hasDecimalPoints);
  const value = parseDecimal(isGrouped ? code.replace(mark, '') : code);
  return Number.isSafeInteger(value) ? String(value) : code;
}

/** NaN unless the text is a number. A comma is a decimal mark; `(5)` and `5-` are negative. */
export function parseDecimal(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  const respelled = plain(text)
    .replace(/[−–]/, '-')
    .replace(/^\((.*)\)$|^(.*)-$/, '-$1$2')
    .replace(',', '.');
  return DECIMAL.test(respelled) ? Number(respelled) : Number.NaN;
}

export function optionalDecimal(row: Cells, column: Column): number | undefined {
  const number = row.number(column.index);
  if (Number.isFinite(number)) return number;
  const decimal = row.decimal?.(column.index) ?? Number.NaN;
  if (!Number.isNaN(decimal)) return decimal;
  const text = optionalText(row, column);
  if (text === undefined) return undefined;
  const value = parseDecimal(text);
  if (!Number.isFinite(value)) throw badValue(row, column, 'is not a number');
  return value;
}

export function optionalInteger(row: Cells, column: Column, min = 0, max = MAX_INT32): number | undefined {
  let value = row.number(column.index);
  if (Number.isNaN(value)) {
    const text = optionalText(row, column);
    if (text === undefined) return undefined;
    value = parseGrouped(plain(text), row, column);
  }
  if (!Number.isInteger(value)) throw badValue(row, column, 'is not a whole number');
  if (value < min || value > max) throw badValue(row, column, `is not between ${min} and ${max}`);
  return value;
}

function parseGrouped(text: string, row: Cells, column: Column): number {
  const mark = THOUSANDS.exec(text)?.[1];
  if (mark === undefined || (mark === '.' && row.hasDecimalPoints)) return parseDecimal(text);
  if (!row.hasDecimalPoints && (mark === '.' || mark === ',')) {
    throw badValue(row, column, 'may have decimals or thousands; save the file without thousands separators');
  }
  return Number(text.replace(mark, ''));
}

export function optionalFlag(row: Cells, column: Column): boolean | undefined {
  let value = row.number(column.index);
  if (Number.isNaN(value)) {
    const text = optionalText(row, column);
    if (text === undefined) return undefined;
    if (TRUE.test(text)) return true;
    if (FALSE.test(text)) return false;
    value = parseDecimal(text);
  }
  if (value !== 0 && value !== 1) throw badValue(row, column, 'is not 0, 1, true or false');
  return value === 1;
}
