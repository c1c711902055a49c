/** DuckDB's rules for the types of expressions, and its conversions. */
import { DAY_MS } from '../../streams/time.ts';
import {
  BOOLEAN,
  columnsIn,
  constant,
  DAY,
  DOUBLE,
  decimal,
  type Expression,
  INSTANT,
  INTEGER,
  type Kind,
  LOCAL,
  scaleOf,
  TEXT,
  type Type,
  type Value,
} from '../plan.ts';
import { parseDouble, parseInteger, parseUnits } from '../run/numbers.ts';
import type { Operation } from '../run/operations.ts';
import { Refusal, type SyntaxType } from './syntax.ts';

export const SQL_NAMES: Readonly<Record<Kind, string>> = {
  text: 'VARCHAR',
  integer: 'BIGINT',
  decimal: 'DECIMAL',
  double: 'DOUBLE',
  boolean: 'BOOLEAN',
  instant: 'TIMESTAMP WITH TIME ZONE',
  local: 'TIMESTAMP',
  day: 'DATE',
  map: 'MAP',
  null: 'NULL',
};
export const INTEGER_BITS: Readonly<Record<string, number>> = {
  TINYINT: 8,
  SMALLINT: 16,
  INTEGER: 32,
  BIGINT: 64,
  HUGEINT: 128,
};
/** Each converts to those after it by itself. */
const NUMBERS: readonly Kind[] = ['boolean', 'integer', 'decimal', 'double'];
const TIMES: readonly Kind[] = ['day', 'local', 'instant'];

export const NULL = constant(null, { kind: 'null' });

export function call(name: Operation, type: Type, ...args: (Expression | Value)[]): Expression {
  const typeOf = (value: Value): Type =>
    typeof value === 'string' ? TEXT : typeof value === 'boolean' ? BOOLEAN : INTEGER;
  const all = args.map((arg) => (arg !== null && typeof arg === 'object' ? arg : constant(arg, typeOf(arg))));
  return { op: 'call', type, name, args: all };
}

export function isTime({ type }: Expression): boolean {
  return TIMES.includes(type.kind);
}

export function textOf(expression: Expression | undefined): string | undefined {
  return expression?.op === 'constant' && typeof expression.value === 'string' ? expression.value : undefined;
}

export function typeNamed({ id, type_info }: SyntaxType): Type {
  if (Object.hasOwn(INTEGER_BITS, id)) return INTEGER;
  if (id === 'DECIMAL') return decimal(type_info?.scale ?? 0);
  const type = [TEXT, DOUBLE, BOOLEAN, INSTANT, LOCAL, DAY].find(({ kind }) => SQL_NAMES[kind] === id);
  if (type) return type;
  throw new Refusal(`A table has no type ${id}. Use VARCHAR, BIGINT, DECIMAL, DOUBLE, BOOLEAN, DATE or TIMESTAMPTZ.`);
}

/** A text in quotes takes the type of what it meets, and so does NULL. */
export function commonType(all: readonly Expression[]): Type {
  const typed = all.filter((one) => one.type.kind !== 'null');
  const firm = typed.filter((one) => textOf(one) === undefined);
  const kinds = [...new Set((firm.length > 0 ? firm : typed).map(({ type }) => type.kind))];
  const family = [NUMBERS, TIMES].find((list) => kinds.every((kind) => list.includes(kind)));
  const kind = kinds.length <= 1 ? (kinds[0] ?? 'null') : family?.findLast((one) => kinds.includes(one));
  if (kind === 'map') throw new Refusal("A map cannot be used whole. Name one entry, as in extra['NAME'].");
  if (kind) return kind === 'decimal' ? decimal(Math.max(...all.map(scaleOf))) : { kind };
  throw new Refusal(`${kinds.map((one) => SQL_NAMES[one]).join(' and ')} do not go together. CAST one of them.`);
}

export function unified(all: readonly Expression[]): Expression[] {
  const type = commonType(all);
  return all.map((one) => cast(one, type));
}

/** For the values of which one is chosen, as by CASE. DuckDB rounds the others to the places of a sum. */
export function alternatives(all: readonly Expression[]): Expression[] {
  const type = commonType(all);
  const isSum = (one: Expression): boolean => columnsIn(one).some(({ name }) => name.startsWith('_sum'));
  if (all.some((one) => one.type.kind === 'decimal' && scaleOf(one) < scaleOf({ type }) && isSum(one))) {
    throw new Refusal('A sum stands here beside a value with more decimal places. CAST both to the same type.');
  }
  return unified(all);
}

/** What a function takes: the conversions that DuckDB makes without being asked. */
export function expect(expression: Expression, type: Type): Expression {
  const { kind } = expression.type;
  const widens = (list: readonly Kind[]): boolean =>
    list.includes(kind) && list.indexOf(kind) < list.indexOf(type.kind);
  const isOpen = kind === 'null' || textOf(expression) !== undefined;
  if (kind === type.kind || isOpen || widens(NUMBERS.slice(1)) || widens(TIMES)) return cast(expression, type);
  throw new Refusal(`This needs a ${SQL_NAMES[type.kind]}, and is given a ${SQL_NAMES[kind]}. Add a CAST.`);
}

/** A text that is no number gives NULL. */
export function cast(from: Expression, to: Type): Expression {
  const { kind } = from.type;
  if (kind === to.kind && scaleOf(from) === (to.scale ?? 0)) return from;
  if (from.op === 'constant' && from.value === null) return constant(null, to);
  const text = textOf(from);
  if (text !== undefined) return constant(parsed(text, to), to);
  const converted = to.kind === 'text' ? toText(from) : isTime(from) ? toTime(from, to) : toNumber(from, to);
  if (converted) return converted;
  const advice = isTime(from) && to.kind === 'text' ? 'Use strftime.' : 'Keep the value, and convert it when you read.';
  throw new Refusal(`A table cannot turn a ${SQL_NAMES[kind]} into a ${SQL_NAMES[to.kind]}. ${advice}`);
}

function toText(from: Expression): Expression | undefined {
  const { kind } = from.type;
  if (kind === 'day') return call('formatTime', TEXT, cast(from, LOCAL), '%Y-%m-%d');
  if (scaleOf(from) > 0) return call('decimalText', TEXT, from, scaleOf(from));
  return kind === 'integer' || kind === 'decimal' || kind === 'boolean' ? call('text', TEXT, from) : undefined;
}

function toTime(from: Expression, to: Type): Expression | undefined {
  if (!TIMES.includes(to.kind)) return undefined;
  if (from.type.kind === 'day') return call('*', to, from, DAY_MS);
  return call(to.kind === 'day' ? 'dayOf' : 'as', to, from);
}

function toNumber(from: Expression, to: Type): Expression | undefined {
  const { kind } = from.type;
  const scale = to.scale ?? 0;
  if (!NUMBERS.includes(to.kind) || kind === 'map') return undefined;
  if (kind === 'text') {
    if (to.kind === 'boolean') return undefined;
    if (to.kind === 'double') return call('parseDouble', to, from);
    return to.kind === 'integer' ? call('parseInteger', to, from) : call('parseUnits', to, from, scale);
  }
  if (kind === 'boolean') return cast(call('number', INTEGER, from), to);
  if (to.kind === 'boolean') return call('<>', to, from, 0);
  if (to.kind === 'double') return scaleOf(from) > 0 ? call('/', to, from, 10 ** scaleOf(from)) : call('as', to, from);
  if (kind === 'double') {
    return to.kind === 'integer'
      ? call('roundToEven', to, from)
      : call('round', to, call('*', DOUBLE, from, 10 ** scale));
  }
  const more = scale - scaleOf(from);
  if (more === 0) return call('as', to, from);
  return more > 0 ? call('whole', to, call('*', to, from, 10 ** more)) : call('divideRounding', to, from, 10 ** -more);
}

/** CAST and TRY_CAST, which also mind the range of the type. */
export function castAsAsked(from: Expression, named: SyntaxType, isTry: boolean): Expression {
  const type = typeNamed(named);
  const converted = cast(from, type);
  const bits = INTEGER_BITS[named.id];
  if (converted.op === 'constant' || (type.kind !== 'decimal' && !bits && from.type.kind !== 'text')) return converted;
  const end = bits ? 2 ** (bits - 1) : 10 ** (named.type_info?.width ?? 18);
  const isRanged = type.kind === 'integer' || type.kind === 'decimal';
  const fitted = isRanged
    ? call('whole', type, call('within', type, converted, bits ? -end : 1 - end, end))
    : converted;
  return isTry ? fitted : call('coalesce', type, fitted, call('cannotCast', type, from));
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/;

function parsed(text: string, to: Type): Value {
  if (TIMES.includes(to.kind)) {
    const [, day, clock, hours, minutes = '00'] = ISO_TIME.exec(text) ?? [];
    const time = Date.parse(`${day}T${clock ?? '00:00'}${hours ? `${hours}:${minutes}` : 'Z'}`);
    const fits = to.kind === 'instant' || (to.kind === 'local' ? !hours : !clock);
    if (fits && !Number.isNaN(time)) return to.kind === 'day' ? time / DAY_MS : time;
    const example = to.kind === 'day' ? '2008-01-31' : '2008-01-31 18:30:00';
    throw new Refusal(`Write this ${SQL_NAMES[to.kind]} as in '${example}'.`);
  }
  if (to.kind === 'boolean' && /^(t|true|f|false)$/i.test(text)) return /^t/i.test(text);
  const parse = { integer: parseInteger, double: parseDouble, decimal: parseUnits }[to.kind as 'decimal'];
  const value = /^[\d\s.+-]+$/.test(text) ? parse?.(text, to.scale ?? 0) : null;
  if (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  throw new Refusal(`${JSON.stringify(text)} is no ${SQL_NAMES[to.kind]}.`);
}
