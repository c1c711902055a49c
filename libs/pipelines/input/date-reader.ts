import { looksLikeSeconds } from '../../avro/json.ts';
import { Rejection } from '../../streams/rejection.ts';
import { DAY_MS, EARLIEST_EVENT_MS, floorTo, LATEST_EVENT_MS } from '../../streams/time.ts';
import type { TimeZone } from '../../streams/time-zone.ts';
import type { Cells, Column } from './cells.ts';
import { parseDate, type WrittenDate } from './date-text.ts';
import { badValue, missing, optionalText, quote } from './values.ts';

export interface DateOrder {
  readonly first: 'month' | 'day';
  /** Why it is believed, as the end of a sentence. */
  readonly reason: string;
}

export const MONTH_FIRST: DateOrder = { first: 'month', reason: 'dates with slashes are month first' };

/** A date that goes against the order of the others. One message is rejected for it; a file is refused whole. */
export class MixedDateOrders extends Rejection {}

const DAYS_IN_MONTH = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const OUT_OF_RANGE = 'is not between the years 1900 and 9000';

/** `Date.UTC` calls into the runtime, and most rows have the date of the one before. */
const latest = { year: 0, month: 0, day: 0, midnight: Number.NaN };

/** The wall time of a day's midnight, or NaN if there is no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  if (day !== latest.day || month !== latest.month || year !== latest.year) {
    latest.year = year;
    latest.month = month;
    latest.day = day;
    latest.midnight = findMidnight(year, month, day);
  }
  return latest.midnight;
}

function findMidnight(year: number, month: number, day: number): number {
  if (year < 100 || day < 1 || day > (DAYS_IN_MONTH[month - 1] ?? 0)) return Number.NaN;
  const midnight = Date.UTC(year, month - 1, day);
  return month === 2 && day === 29 && midnight === Date.UTC(year, 2, 1) ? Number.NaN : midnight;
}

export function checkedInstant(instant: number, column: Column): number {
  if (instant >= EARLIEST_EVENT_MS && instant < LATEST_EVENT_MS) return instant;
  throw new Rejection('bad-value', `${column.name} ${OUT_OF_RANGE}`);
}

/** For a pipeline that has no events from the first weeks of 1970, where an instant given in seconds would lie. */
export function checkUnit(field: string, instant: number): void {
  if (looksLikeSeconds(instant))
    throw new Rejection('bad-value', `${field} is ${instant}, which looks like seconds; give milliseconds`);
}

/** Reads the dates of one file, and learns from them whether day or month comes first. */
export class DateReader {
  order: DateOrder | undefined;
  /** The first date that could be read either way and was met while `order` was unknown. It was read month first. */
  guessed: string | undefined;
  /** The first column that had a number since 1970 for a date. */
  counted: string | undefined;
  readonly #ignoresOffsets: boolean;
  readonly #isOfFile: boolean;
  readonly #writerZone: TimeZone | undefined;
  #lastText = '';
  #lastDate: WrittenDate | undefined;

  /**
   * With `ignoresOffsets`, a time is local as it is written, whatever offset or zone is stamped on it. Only in a `file`
   * is a number since 1970 a date, as only there can the doubt about its zone be told. With a `writerZone`, a time in UTC
   * was converted from that zone, and is converted back first.
   */
  constructor(order?: DateOrder, ignoresOffsets = false, file?: { readonly writerZone?: TimeZone }) {
    this.#isOfFile = file !== undefined;
    this.#writerZone = file?.writerZone;
    this.order = order;
    this.#ignoresOffsets = ignoresOffsets;
  }

  /** The wall time of the day's midnight. `month`, from another column of the row, shows which way round it is. */
  midnight(row: Cells, column: Column, month = Number.NaN): number {
    const typed = this.#typed(row, column);
    if (!Number.isNaN(typed)) return checkedInstant(floorTo(typed, DAY_MS), column);
    const date = this.#written(row, column) ?? missing(column);
    const midnight = this.#midnightOf(date, row, column, month);
    return date.utc && this.#writerZone
      ? floorTo(this.#writerZone.wallTime(midnight + (date.timeOfDayMs ?? 0)), DAY_MS)
      : midnight;
  }

  /** The instant at which the clocks of `zone` show the cell's time, even if that ends in `Z`. */
  optionalInstant(row: Cells, column: Column, zone: TimeZone): number | undefined {
    const typed = this.#typed(row, column);
    if (!Number.isNaN(typed)) {
      const stated = (this.#ignoresOffsets ? undefined : row.instant?.(column.index)) ?? Number.NaN;
      return checkedInstant(Number.isNaN(stated) ? zone.instantOf(checkedInstant(typed, column)) : stated, column);
    }
    const usual = row.wallTime?.(column.index) ?? Number.NaN;
    if (!Number.isNaN(usual)) return zone.instantOf(usual);
    const date = this.#written(row, column);
    if (!date) return undefined;
    const midnight = this.#midnightOf(date, row, column, Number.NaN);
    if (date.timeOfDayMs === undefined) throw badValue(row, column, 'has no time of day');
    const written = midnight + date.timeOfDayMs;
    const wallTime = date.utc && this.#writerZone ? this.#writerZone.wallTime(written) : written;
    if (date.offsetMs === 0 || this.#ignoresOffsets) return checkedInstant(zone.instantOf(wallTime), column);
    // Local times are published with a false Z, so one that was converted to another zone can be read in two ways.
    const instant = wallTime - date.offsetMs;
    if (zone.offsetAt(instant) === date.offsetMs) return checkedInstant(instant, column);
    throw badValue(
      row,
      column,
      'has a UTC offset that is not the local one; if the time itself is local, pass --ignore-offsets',
    );
  }

  instant(row: Cells, column: Column, zone: TimeZone): number {
    return this.optionalInstant(row, column, zone) ?? missing(column);
  }

  #typed(row: Cells, column: Column): number {
    const typed = row.timestamp(column.index);
    if (!this.#writerZone || Number.isNaN(typed) || !row.isInUtc?.(column.index)) return typed;
    return this.#writerZone.wallTime(checkedInstant(typed, column));
  }

  #written(row: Cells, column: Column): WrittenDate | undefined {
    const text = optionalText(row, column);
    if (text === undefined) return undefined;
    if (text !== this.#lastText) {
      this.#lastText = text;
      this.#lastDate = parseDate(text);
    }
    if (!this.#lastDate || (this.#lastDate.utc === 'counted' && !this.#isOfFile))
      throw badValue(row, column, 'is not a date such as 2015-01-02 19:55:00');
    if (this.#lastDate.utc === 'counted') this.counted ??= column.name;
    return this.#lastDate;
  }

  #midnightOf(date: WrittenDate, row: Cells, column: Column, knownMonth: number): number {
    let midnight = midnightOf(date.year, date.month, date.day);
    if (date.style !== 'certain' && date.month !== date.day) {
      const swapped = midnightOf(date.year, date.day, date.month);
      const fitsAsWritten = !Number.isNaN(midnight) && (Number.isNaN(swapped) || knownMonth === date.month);
      const fitsSwapped = !Number.isNaN(swapped) && (Number.isNaN(midnight) || knownMonth === date.day);
      if (date.style === 'dots') {
        if (fitsSwapped) throw this.#clash(column, 'month', 'dates with dots are day first');
      } else {
        if (fitsAsWritten || fitsSwapped) this.#learn(fitsSwapped ? 'day' : 'month', row, column);
        else if (!this.order && !Number.isNaN(midnight)) this.guessed ??= this.#lastText;
        if (this.order?.first === 'day') midnight = swapped;
      }
    }
    if (Number.isNaN(midnight)) throw badValue(row, column, 'is not a day of the calendar');
    if (midnight < EARLIEST_EVENT_MS || midnight >= LATEST_EVENT_MS) throw badValue(row, column, OUT_OF_RANGE);
    return midnight;
  }

  #learn(first: DateOrder['first'], row: Cells, column: Column): void {
    this.order ??= { first, reason: `${quote(this.#lastText)} on line ${row.line} is ${first} first` };
    if (this.order.first !== first) throw this.#clash(column, first, this.order.reason);
  }

  #clash(column: Column, first: DateOrder['first'], reason: string): MixedDateOrders {
    return new MixedDateOrders('bad-value', `${column.name} ${quote(this.#lastText)} is ${first} first, but ${reason}`);
  }
}
