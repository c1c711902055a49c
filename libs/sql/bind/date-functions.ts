import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../streams/time.ts';
import { TimeZone } from '../../streams/time-zone.ts';
import { constant, DAY, DOUBLE, type Expression, INSTANT, INTEGER, LOCAL, TEXT } from '../plan.ts';
import { DATE_FIELD, DATE_FIELDS, DATE_PARTS } from '../run/dates.ts';
import { constantOf, type Rule, rulesOf } from './rule.ts';
import { holds, type Node, Refusal } from './syntax.ts';
import { call, cast, expect, isTime } from './types.ts';

export interface Interval {
  readonly months: number;
  readonly ms: number;
}

const UNITS = new Map<string, Interval>([
  ['year', { months: 12, ms: 0 }],
  ['quarter', { months: 3, ms: 0 }],
  ['month', { months: 1, ms: 0 }],
  ['week', { months: 0, ms: 7 * DAY_MS }],
  ['day', { months: 0, ms: DAY_MS }],
  ['hour', { months: 0, ms: HOUR_MS }],
  ['minute', { months: 0, ms: MINUTE_MS }],
  ['second', { months: 0, ms: SECOND_MS }],
]);
const OTHER_NAMES = new Map([
  ['dow', 'dayofweek'],
  ['weekday', 'dayofweek'],
  ['doy', 'dayofyear'],
  ['dayofmonth', 'day'],
  ['weekofyear', 'week'],
  ['min', 'minute'],
]);
/** Where DuckDB's buckets start: January 2000, and its first Monday. */
const [ORIGIN_MONTHS, ORIGIN_MS] = [30 * 12, Date.UTC(2000, 0, 3)];

function usualName(name: string): string {
  const singular = name.toLowerCase().replace(/s$/, '');
  return OTHER_NAMES.get(singular) ?? singular;
}

function unitNamed(name: string): Interval {
  const unit = UNITS.get(usualName(name));
  if (unit) return unit;
  throw new Refusal(`A table has no unit of time ${JSON.stringify(name)}. Use ${[...UNITS.keys()].join(', ')}.`);
}

/** Undefined for anything that is no interval. */
export function intervalOf(node: Node | undefined): Interval | undefined {
  const unit = /^to_(\w+s)$/.exec(node?.function_name ?? '')?.[1];
  if (!node || (!unit && node.cast_type?.id !== 'INTERVAL')) return undefined;
  // The parser wraps the number of `INTERVAL 5 MINUTE` in conversions.
  let inner = node.child ?? node.children?.[0];
  while (inner?.class === 'CAST' || inner?.function_name === 'trunc') inner = inner.child ?? inner.children?.[0];
  const isDecimal = holds(node, ({ value }) => value?.type?.id === 'DECIMAL');
  const text = `${inner?.value?.value} ${unit ?? ''}`.trim();
  if (isDecimal || !/^(-?\d{1,6} *[a-z]+ *)+$/i.test(text)) {
    throw new Refusal("Write an interval with whole numbers, as in INTERVAL 90 MINUTE or INTERVAL '1 day'.", node);
  }
  const parts = [...text.matchAll(/(-?\d+) *([a-z]+)/gi)];
  const total = (field: keyof Interval): number =>
    parts.reduce((sum, [, count, name]) => sum + Number(count) * unitNamed(name as string)[field], 0);
  return { months: total('months'), ms: total('ms') };
}

/** In milliseconds. A day becomes its midnight. */
function timeOf(value: Expression): Expression {
  return value.type.kind === 'instant' ? value : expect(value, LOCAL);
}

export function shifted(value: Expression, { months, ms }: Interval, sign: number): Expression {
  const time = timeOf(value);
  const moved = months === 0 ? time : call('addMonths', time.type, time, sign * months);
  return call('inCalendar', time.type, call('+', time.type, moved, sign * ms));
}

/** With a date or a time on either side, and no interval. */
export function dateArithmetic(operator: '+' | '-', a: Expression, b: Expression): Expression {
  if (operator === '+' && !isTime(a)) return dateArithmetic(operator, b, a);
  if (a.type.kind === 'day' && b.type.kind === 'integer') {
    return cast(call('inCalendar', LOCAL, cast(call(operator, DAY, a, b), LOCAL)), DAY);
  }
  if (operator === '-' && a.type.kind === 'day' && b.type.kind === 'day') return call('-', INTEGER, a, b);
  throw new Refusal("A table cannot hold an interval. For the time between two others, use date_diff('minute', a, b).");
}

function bucketOf(time: Expression, { months, ms }: Interval): Expression {
  if (months < 0 || ms < 0 || months > 0 === ms > 0) {
    throw new Refusal('A bucket needs a length above zero: either months, or days and less.');
  }
  if (months > 0) return call('monthBucket', time.type, time, months, ORIGIN_MONTHS);
  return call('bucket', time.type, time, ms, ORIGIN_MS);
}

export function timeBucket(length: Interval, value: Expression): Expression {
  return cast(bucketOf(timeOf(value), length), value.type.kind === 'day' ? DAY : timeOf(value).type);
}

function dateTrunc(name: Expression, value: Expression): Expression {
  const unit = unitNamed(constantOf(name, 'text', 'The unit'));
  // DuckDB's optimizer gets comparisons with such a value wrong.
  if (value.type.kind === 'day' && unit.ms % DAY_MS > 0) throw new Refusal('A day has no hours. Use a column of time.');
  return bucketOf(timeOf(value), unit);
}

function datePart(name: string, value: Expression): Expression {
  const part = usualName(name);
  if (part === 'epoch') return call('/', DOUBLE, timeOf(value), SECOND_MS);
  if (Object.hasOwn(DATE_PARTS, part)) return call(part as keyof typeof DATE_PARTS, INTEGER, timeOf(value));
  throw new Refusal(`A table has no date part ${JSON.stringify(name)}. Use ${Object.keys(DATE_PARTS).join(', ')}.`);
}

/** The boundaries that lie between the two. */
function dateDiff(name: Expression, from: Expression, to: Expression): Expression {
  const unit = unitNamed(constantOf(name, 'text', 'The unit'));
  if (unit.ms > DAY_MS) throw new Refusal("DuckDB counts weeks in two ways. Use date_diff('day', a, b) // 7.");
  const count = (value: Expression): Expression =>
    unit.months > 0
      ? call('divideDown', INTEGER, call('monthsOf', INTEGER, timeOf(value)), unit.months)
      : call('divideDown', INTEGER, timeOf(value), unit.ms);
  return call('-', INTEGER, count(to), count(from));
}

function strftime(value: Expression, formatGiven: Expression): Expression {
  if (isTime(formatGiven)) return isTime(value) ? expect(value, TEXT) : strftime(formatGiven, value);
  const format = constantOf(formatGiven, 'text', 'The format');
  const unknown = format.match(DATE_FIELD)?.find((field) => !DATE_FIELDS.has(field));
  if (unknown) throw new Refusal(`A table cannot write ${unknown}. Use ${[...DATE_FIELDS.keys()].join(' ')}.`);
  return call('formatTime', TEXT, timeOf(value), format);
}

function atTimeZone(name: Expression, value: Expression): Expression {
  const zone = constantOf(name, 'text', 'The time zone');
  if (!/^(UTC|[A-Za-z_]+(\/[\w-]+)+)$/.test(zone) || !TimeZone.exists(zone)) {
    throw new Refusal(`There is no time zone ${JSON.stringify(zone)}. Name one such as 'America/Chicago'.`);
  }
  if (value.type.kind !== INSTANT.kind) throw new Refusal('AT TIME ZONE needs a TIMESTAMPTZ, such as the column time.');
  return call('wallTime', LOCAL, value, zone);
}

function lastDay(value: Expression): Expression {
  const month = unitNamed('month');
  return cast(shifted(bucketOf(timeOf(value), month), { months: 1, ms: -DAY_MS }, 1), DAY);
}

const PARTS = [...Object.keys(DATE_PARTS), 'epoch', 'weekday', 'dayofmonth', 'weekofyear'];

export const DATE_FUNCTIONS = rulesOf({
  ...Object.fromEntries(PARTS.map((part): [string, Rule] => [part, [1, 1, (value) => datePart(part, value)]])),
  'date_part datepart': [2, 2, (name, value) => datePart(constantOf(name, 'text', 'The part'), value)],
  'date_trunc datetrunc': [2, 2, dateTrunc],
  'date_diff datediff': [3, 3, dateDiff],
  epoch_ms: [1, 1, (value) => call('as', INTEGER, timeOf(value))],
  strftime: [2, 2, strftime],
  dayname: [1, 1, (value) => strftime(value, constant('%A', TEXT))],
  monthname: [1, 1, (value) => strftime(value, constant('%B', TEXT))],
  last_day: [1, 1, lastDay],
  timezone: [2, 2, atTimeZone],
});
