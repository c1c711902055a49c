import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../streams/time.ts';
import { parseDecimal, plain } from './values.ts';

/** A date as it is written. Its numbers are not yet known to make a real day. */
export interface WrittenDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** `slashes`: it may be day first, with month and day the other way round. `dots`: it was taken as day first. */
  readonly style: 'certain' | 'slashes' | 'dots';
  readonly timeOfDayMs: number | undefined;
  /** 0 for `Z` and for none. */
  readonly offsetMs: number;
  /** How it claims to be in UTC, if it does: as a number since 1970, or by `Z` or the like. */
  readonly utc?: 'counted' | 'stamped';
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MAX_DATE_TEXT = 64;
const USUAL = /^(\d{4})-(\d\d)-(\d\d)[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.0+)?(Z)?$/;
const TIME_AND_OFFSET = /(?:T|,? +)(\d\d?:\d\d[\d:.,]*(?: ?[AP]M)?) ?(Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i;
const TIME = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)? ?(?:([AP])M)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const NAMED_MONTH = [
  /^(?<day>\d\d?)[-/ ]?(?<month>[a-z]{3,9})\.?[-/ ]?(?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/i,
  /^(?<year>\d{4})[-/ ](?<month>[a-z]{3,9})[-/ ](?<day>\d\d?)$/i,
];
const SERIAL = /^[2-7]\d{4}(?:[.,]\d+)?$/;
const COUNT = /^\d{9,19}(?:[.,]\d+)?$|^\d[.,]\d{9,}e\+?\d\d?$/i;
/** Seconds, milliseconds, microseconds and nanoseconds. */
const UNITS_PER_MS = [0.001, 1, 1000, 1_000_000];
/** Narrow enough that only one unit can give a date in it, and that `201501021955` gives none. */
const COUNTED_MS = { from: Date.UTC(1980, 0, 1), until: Date.UTC(2100, 0, 1) };
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);

type Day = Pick<WrittenDate, 'year' | 'month' | 'day' | 'style'>;

export function parseDate(written: string): WrittenDate | undefined {
  const usual = USUAL.exec(written);
  if (usual) {
    const timeOfDayMs = Number(usual[4]) * HOUR_MS + Number(usual[5]) * MINUTE_MS + Number(usual[6]) * SECOND_MS;
    return dated(certain(usual[1], usual[2], usual[3]), timeOfDayMs, 0, usual[7] ? 'stamped' : undefined);
  }
  if (written.length > MAX_DATE_TEXT) return undefined;
  const text = plain(written);
  if (SERIAL.test(text)) return fromSerial(parseDecimal(text));
  if (COUNT.test(text)) return fromCount(parseDecimal(text));
  const time = TIME_AND_OFFSET.exec(text);
  const day = parseDay(time ? text.slice(0, time.index) : text);
  if (!day) return undefined;
  if (!time) return dated(day, undefined, 0);
  const [, clock = '', stamp, sign, hours = 0, minutes = 0] = time;
  const timeOfDayMs = parseTimeOfDay(clock);
  if (timeOfDayMs === undefined) return undefined;
  const offsetMs = Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS;
  return dated(
    day,
    timeOfDayMs,
    sign === '-' ? 0 - offsetMs : offsetMs,
    stamp && offsetMs === 0 ? 'stamped' : undefined,
  );
}

/** Reads `19:55`, `19:55:00.250` and `7:55 PM`, up to `24:00`. */
export function parseTimeOfDay(text: string): number | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hourText, minutes, seconds = 0, fraction = '', half] = match;
  let hours = Number(hourText);
  if (half) {
    if (hours > 12) return undefined;
    hours = (hours % 12) + (half.toUpperCase() === 'P' ? 12 : 0);
  }
  const millis = Number(fraction.slice(0, 3).padEnd(3, '0'));
  const timeMs = hours * HOUR_MS + Number(minutes) * MINUTE_MS + Number(seconds) * SECOND_MS + millis;
  return timeMs <= DAY_MS ? timeMs : undefined;
}

function parseDay(text: string): Day | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return certain(iso[1] ?? iso[5], iso[3] ?? iso[6], iso[4] ?? iso[7]);
  const numeric = YEAR_LAST.exec(text);
  if (numeric) {
    const [, first, mark, second, year = ''] = numeric;
    // 15-01-02 may as well begin with its year.
    if (mark === '-' && year.length === 2) return undefined;
    if (mark === '.') return { year: fullYear(year), month: Number(second), day: Number(first), style: 'dots' };
    return { year: fullYear(year), month: Number(first), day: Number(second), style: 'slashes' };
  }
  for (const pattern of NAMED_MONTH) {
    const { year, month, day } = pattern.exec(text)?.groups ?? {};
    if (year === undefined || month === undefined) continue;
    return certain(fullYear(year), MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1, day);
  }
  return undefined;
}

/** Spreadsheets count days, and their fractions are not exact below a second. */
function fromSerial(days: number): WrittenDate {
  const date = new Date(SERIAL_EPOCH_MS + Math.round((days * DAY_MS) / SECOND_MS) * SECOND_MS);
  const day = certain(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
  return dated(day, (date.getTime() - SERIAL_EPOCH_MS) % DAY_MS, 0);
}

function fromCount(count: number): WrittenDate | undefined {
  const time = UNITS_PER_MS.map((units) => Math.round(count / units)).find(
    (ms) => ms >= COUNTED_MS.from && ms < COUNTED_MS.until,
  );
  if (time === undefined) return undefined;
  const date = new Date(time);
  return dated(certain(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()), time % DAY_MS, 0, 'counted');
}

function fullYear(text: string): number {
  const year = Number(text);
  if (text.length > 2) return year;
  return year + (year < 69 ? 2000 : 1900);
}

function certain(year: unknown, month: unknown, day: unknown): Day {
  return { year: Number(year), month: Number(month), day: Number(day), style: 'certain' };
}

function dated(
  { year, month, day, style }: Day,
  timeOfDayMs: number | undefined,
  offsetMs: number,
  utc?: WrittenDate['utc'],
): WrittenDate {
  return { year, month, day, style, timeOfDayMs, offsetMs, utc };
}
