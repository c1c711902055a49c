import { JobFault } from '../../streams/rejection.ts';

export function fail(detail: string): never {
  throw new JobFault('bad-value', `the SELECT met ${detail}`);
}

/** DuckDB has wider integers. Beyond a double's, an answer would be silently inexact. */
export function whole(value: number): number {
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : fail('a number of more than 15 digits');
}

export function finite(value: number): number {
  return Number.isFinite(value) ? value : fail(`the number ${value}`);
}

/** Halves go away from zero. */
export function round(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export function roundToEven(value: number): number {
  const near = Math.round(value);
  return near - value === 0.5 && near % 2 !== 0 ? near - 1 : near;
}

export function roundDouble(value: number, places: number): number {
  const unit = 10 ** Math.abs(places);
  const rounded = places < 0 ? round(value / unit) * unit : round(value * unit) / unit;
  return Number.isFinite(rounded) ? rounded : value;
}

/** These divide whole numbers by way of the remainder, as a quotient may already have been rounded. */
export function divideToZero(units: number, by: number): number {
  return (units - (units % by)) / by;
}

export function divideRounding(units: number, by: number): number {
  return divideToZero(units, by) + (2 * Math.abs(units % by) >= by ? Math.sign(units) : 0);
}

export function divideDown(units: number, by: number): number {
  return divideToZero(units, by) - (units % by < 0 ? 1 : 0);
}

export function decimalText(units: number, scale: number): string {
  const digits = String(Math.abs(units)).padStart(scale + 1, '0');
  return `${units < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;

function tidied(text: string): string {
  return text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, '').replace(/(?<=\d)_(?=\d)/g, '');
}

export function parseDouble(text: string): number | null {
  const tidy = tidied(text);
  if (/^[+-]?(inf|infinity|nan)$/i.test(tidy)) fail(`the number ${tidy}`);
  return NUMBER.test(tidy) ? finite(Number(tidy)) : null;
}

/** By its digits, as `1.005` is less than that as a double. */
export function parseUnits(text: string, scale: number): number | null {
  const [, sign, wholePart, fraction, exponent = '0'] = NUMBER.exec(tidied(text)) ?? [];
  if (wholePart === undefined) return null;
  const digits = `${wholePart}${fraction}`;
  const point = Math.min(wholePart.length + Number(exponent) + scale, digits.length + 40);
  if (point < 0) return 0;
  const units = Number(digits.slice(0, point).padEnd(point, '0')) + (Number(digits[point]) >= 5 ? 1 : 0);
  return sign === '-' ? -units : units;
}

export function parseInteger(text: string): number | null {
  const isInOtherBase = /^[ \t-\r]*0(x[\da-f](_?[\da-f])*|b[01](_?[01])*)$/i.test(text);
  return isInOtherBase ? Number(text.replaceAll('_', '')) : parseUnits(text, 0);
}
