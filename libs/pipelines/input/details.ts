/** Reads the cells that a row can do without. None of these throws: an odd value is null, and is remarked on. */
import { Rejection } from '../../streams/rejection.ts';
import type { Cells, Column } from './cells.ts';
import type { Remarks } from './remarks.ts';
import { badValue, optionalDecimal, optionalInteger, optionalText, parseDecimal, plain } from './values.ts';

/** Far more minutes or miles than any flight has. */
const MAX_WHOLE = 99_999;
/** Sums of millions of these are still exact. */
const MAX_HUNDREDTHS = 10 ** 10;
const SIGNED = /^([(-]?)\$? ?(.*?)([)-]?)$/;
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?!\1)([.,]\d+)?$/;
const ONE_GROUP = /^\d+[.,]\d{3}$/;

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

/** Rounded half away from zero. Only a `measure`, such as a distance, is expected to have three decimals. */
export function hundredthsDetail(
  row: Cells,
  column: Column,
  remarks?: Remarks,
  kind: 'money' | 'measure' = 'money',
): number | null {
  const value = detail(row, column, kind === 'money' ? moneyIn : amountIn, remarks);
  if (value === null) return null;
  const scaled = Math.abs(value) * 100;
  let size = Math.round(scaled);
  // As a double, 1.005 is a little less, though the file means a half.
  if (scaled - size > 0.499) size = Math.round(Number(scaled.toPrecision(15)));
  if (!(size <= MAX_HUNDREDTHS)) return remarks?.oddValue(row, column) ?? null;
  return value < 0 ? 0 - size : size;
}

function moneyIn(row: Cells, column: Column): number | undefined {
  if (!row.hasDecimalPoints && /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(optionalText(row, column) ?? ''))
    throw badValue(row, column, 'may have decimals or thousands');
  return amountIn(row, column);
}

/** Also as a spreadsheet shows it: `$1,250.00`, `1.250,5`, `($3.50)`. */
function amountIn(row: Cells, column: Column): number | undefined {
  const decimal = row.decimal?.(column.index) ?? Number.NaN;
  if (!Number.isNaN(decimal)) return decimal;
  const whole = row.number(column.index);
  if (!Number.isNaN(whole)) return whole;
  const [, sign = '', digits = '', end = ''] =
    SIGNED.exec(plain(optionalText(row, column) ?? '').replace('−', '-')) ?? [];
  const mark = GROUPED.exec(digits)?.[1];
  const isDecimalMark = ONE_GROUP.test(digits) && (mark === '.' || !row.hasDecimalPoints);
  const amount = parseDecimal(sign + (mark && !isDecimalMark ? digits.replaceAll(mark, '') : digits) + end);
  return Number.isNaN(amount) ? optionalDecimal(row, column) : amount;
}
