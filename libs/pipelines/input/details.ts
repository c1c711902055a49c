/** Reads the cells that a row can do without. None of these throws: an odd value is null, and is remarked on. */
import { Rejection } from '../../streams/rejection.ts';
import type { Cells, Column } from './cells.ts';
import type { Remarks } from './remarks.ts';
import { optionalDecimal, optionalInteger, optionalText, parseDecimal } from './values.ts';

/** Far more minutes or miles than any flight has. */
const MAX_WHOLE = 99_999;
/** Sums of millions of these are still exact. */
const MAX_HUNDREDTHS = 10 ** 10;
const MONEY = /^([(-]?)\$?(\d{1,3}(?:,\d{3})+\.\d+|[^$]*)(\)?)$/;

type Read<Value> = (row: Cells, column: Column) => Value | undefined;

export function detail<Value>(row: Cells, column: Column, read: Read<Value>, remarks?: Remarks): Value | null {
  if (column.index < 0) return null;
  try {
    return read(row, column) ?? null;
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return remarks?.oddValue(row, column) ?? null;
  }
}

export function wholeDetail(row: Cells, column: Column, remarks?: Remarks, min = 0): number | null {
  if (column.index < 0) return null;
  const value = row.number(column.index);
  if (value >= min && value <= MAX_WHOLE && Number.isInteger(value)) return value;
  const text = row.text(column.index);
  if (text === '' || text === 'NA') return null;
  return detail(row, column, () => optionalInteger(row, column, min, MAX_WHOLE), remarks);
}

export function signedDetail(row: Cells, column: Column, remarks?: Remarks): number | null {
  return wholeDetail(row, column, remarks, -MAX_WHOLE);
}

/** An amount or a distance, rounded half away from zero. */
export function hundredthsDetail(row: Cells, column: Column, remarks?: Remarks): number | null {
  const value = detail(row, column, amountIn, remarks);
  if (value === null) return null;
  const scaled = Math.abs(value) * 100;
  let size = Math.round(scaled);
  // As a double, 1.005 is a little less, though the file means a half.
  if (scaled - size > 0.499) size = Math.round(Number(scaled.toPrecision(15)));
  if (!(size <= MAX_HUNDREDTHS)) return remarks?.oddValue(row, column) ?? null;
  return value < 0 ? 0 - size : size;
}

/** Also as a spreadsheet shows money: `$1,250.00`, `($3.50)`. */
function amountIn(row: Cells, column: Column): number | undefined {
  const decimal = row.decimal?.(column.index) ?? Number.NaN;
  if (!Number.isNaN(decimal)) return decimal;
  const whole = row.number(column.index);
  if (!Number.isNaN(whole)) return whole;
  const [, sign = '', digits = '', close = ''] = MONEY.exec(optionalText(row, column) ?? '') ?? [];
  const money = parseDecimal(sign + (/,\d{3}\./.test(digits) ? digits.replaceAll(',', '') : digits) + close);
  return Number.isNaN(money) ? optionalDecimal(row, column) : money;
}
