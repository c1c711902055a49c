/** The calendar of UTC. Every time here is milliseconds since 1970. */
import { DAY_MS, floorTo, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../streams/time.ts';
import { fail } from './numbers.ts';

const [FIRST_MS, END_MS] = [Date.UTC(1000, 0, 1), Date.UTC(9999, 11, 31)];
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

export function inCalendar(time: number): number {
  return time >= FIRST_MS && time <= END_MS ? time : fail('a date outside the years 1000 to 9999');
}

/** Events come in order of time, and a `Date` for each would cost more than the rest of a job. */
const latest = { day: 0, months: 0, dayOfMonth: 1 };

function dateOf(time: number): typeof latest {
  const day = Math.floor(time / DAY_MS);
  if (day === latest.day) return latest;
  const date = new Date(time);
  const months = (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
  return Object.assign(latest, { day, months, dayOfMonth: date.getUTCDate() });
}

/** Since January 1970. */
export function monthsOf(time: number): number {
  return dateOf(time).months;
}

export function startOfMonth(months: number): number {
  return Date.UTC(1970, months, 1);
}

/** A day that the other month lacks becomes its last. */
export function addMonths(time: number, count: number): number {
  const months = monthsOf(time);
  const [start, end] = [startOfMonth(months + count), startOfMonth(months + count + 1)];
  return Math.min(start + (dayOfMonth(time) - 1) * DAY_MS, end - DAY_MS) + modulo(time, DAY_MS);
}

function modulo(value: number, by: number): number {
  return value - floorTo(value, by);
}

const year = (time: number): number => 1970 + Math.floor(monthsOf(time) / 12);
const month = (time: number): number => modulo(monthsOf(time), 12) + 1;
const dayOfMonth = (time: number): number => dateOf(time).dayOfMonth;
/** Day 0 was a Thursday. */
const weekday = (time: number): number => modulo(Math.floor(time / DAY_MS) + 4, 7);
const isoWeekday = (time: number): number => weekday(time) || 7;
const dayOfYear = (time: number): number => Math.floor((time - Date.UTC(year(time), 0, 1)) / DAY_MS) + 1;
/** A week belongs to the year of its Thursday. */
const thursdayOf = (time: number): number => time + (4 - isoWeekday(time)) * DAY_MS;

export const DATE_PARTS = {
  year,
  month,
  quarter: (time: number): number => Math.ceil(month(time) / 3),
  day: dayOfMonth,
  dayofweek: weekday,
  isodow: isoWeekday,
  dayofyear: dayOfYear,
  week: (time: number): number => Math.ceil(dayOfYear(thursdayOf(time)) / 7),
  isoyear: (time: number): number => year(thursdayOf(time)),
  hour: (time: number): number => Math.floor(modulo(time, DAY_MS) / HOUR_MS),
  minute: (time: number): number => Math.floor(modulo(time, HOUR_MS) / MINUTE_MS),
  second: (time: number): number => Math.floor(modulo(time, MINUTE_MS) / SECOND_MS),
};

type Field = (time: number) => string;
const padded =
  (part: (time: number) => number, digits = 2): Field =>
  (time) =>
    String(part(time)).padStart(digits, '0');
const weekdayName: Field = (time) => WEEKDAYS[weekday(time)] as string;
const monthName: Field = (time) => MONTHS[month(time) - 1] as string;

export const DATE_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ['%Y', padded(year, 4)],
  ['%y', padded((time) => year(time) % 100)],
  ['%m', padded(month)],
  ['%-m', padded(month, 1)],
  ['%d', padded(dayOfMonth)],
  ['%-d', padded(dayOfMonth, 1)],
  ['%H', padded(DATE_PARTS.hour)],
  ['%M', padded(DATE_PARTS.minute)],
  ['%S', padded(DATE_PARTS.second)],
  ['%j', padded(dayOfYear, 3)],
  ['%G', padded(DATE_PARTS.isoyear, 4)],
  ['%V', padded(DATE_PARTS.week)],
  ['%u', padded(isoWeekday, 1)],
  ['%w', padded(weekday, 1)],
  ['%A', weekdayName],
  ['%a', (time) => weekdayName(time).slice(0, 3)],
  ['%B', monthName],
  ['%b', (time) => monthName(time).slice(0, 3)],
  ['%%', () => '%'],
]);
export const DATE_FIELD = /%-?.?/gs;

const formatted = { time: 0, format: '', text: '' };

export function formatTime(time: number, format: string): string {
  if (time === formatted.time && format === formatted.format) return formatted.text;
  const text = format.replace(DATE_FIELD, (field) => (DATE_FIELDS.get(field) as Field)(time));
  return Object.assign(formatted, { time, format, text }).text;
}
