import * as v from 'valibot';
import { matching, parseValue, type ValueKind } from '../../../libs/service/environment.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { MAX_KEY_TEXT } from '../../../libs/streams/table.ts';

export interface Kind<T> extends ValueKind<T> {
  readonly isRequired?: true;
}

export type Kinds = Readonly<Record<string, Kind<unknown>>>;
export type Values<K extends Kinds> = {
  readonly [Name in keyof K]:
    | v.InferOutput<K[Name]['schema']>
    | (K[Name] extends { isRequired: true } ? never : undefined);
};

export function required<T>(kind: ValueKind<T>): ValueKind<T> & { isRequired: true } {
  return { ...kind, isRequired: true };
}

/** `Date` turns 30 February into a day of March, which gives it away. */
function isOnCalendar(text: string): boolean {
  return new Date(text).toJSON()?.startsWith(text) ?? false;
}

export const DAY: ValueKind<string> = {
  expected: 'a day such as 2008-01-31',
  schema: v.pipe(v.string(), v.regex(/^[1-8]\d{3}-\d\d-\d\d$/), v.check(isOnCalendar)),
};
export const MONTH = matching(/^[1-8]\d{3}-(0[1-9]|1[0-2])$/, 'a month such as 2008-01');
export const YEAR = matching(/^[1-8]\d{3}$/, 'a year such as 2008');
export const NAME = matching(/^\w{1,64}$/, 'a name of letters, digits and underscores');
export const ORDER = matching(/^-?\w{1,64}$/, "a column's name, after a minus sign for the highest first");
export const CODE: ValueKind<string> = {
  expected: `a code of 1 to ${MAX_KEY_TEXT} characters`,
  schema: v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_KEY_TEXT)),
};
/** It is taken as it is: `a`, `a ` and the empty text are three keys. */
export const KEY: ValueKind<string> = {
  expected: `a text of up to ${MAX_KEY_TEXT} characters`,
  schema: v.pipe(v.string(), v.maxLength(MAX_KEY_TEXT)),
};
/** Stands for all parameters that are called `where.` and a column's name. */
export const WHERE: ValueKind<Readonly<Record<string, string>>> = {
  expected: 'the value that this column must have, as in where.airport=ORD; one for each column to filter on',
  schema: v.never(),
};
const WHERE_PREFIX = 'where.';

/** An unknown name is refused, as a misspelt filter would otherwise look as if it had worked. */
export function readParameters<K extends Kinds>(kinds: K, query: object): Values<K> {
  const values: Record<string, unknown> = {};
  const filters: [column: string, text: string][] = [];
  for (const [name, text] of Object.entries(query)) {
    const isFilter = kinds.where === WHERE && name.startsWith(WHERE_PREFIX);
    const kind = isFilter ? KEY : Object.hasOwn(kinds, name) ? kinds[name] : undefined;
    const known = Object.keys(kinds).join(', ') || 'none';
    if (!kind) throw new UsageError(`There is no parameter ${JSON.stringify(name)}; this path takes ${known}.`);
    if (typeof text !== 'string') throw new UsageError(`${name} is given more than once.`);
    const value = parseValue(kind, text, name);
    if (isFilter) filters.push([name.slice(WHERE_PREFIX.length), text]);
    else values[name] = kind === KEY ? text : value;
  }
  for (const [name, { isRequired, expected }] of Object.entries(kinds)) {
    if (isRequired && values[name] === undefined) throw new UsageError(`${name} is needed: ${expected}.`);
  }
  return { ...values, ...(filters.length > 0 && { where: Object.fromEntries(filters) }) } as Values<K>;
}

/** The parameters as a JSON Schema. */
export function describeParameters(kinds: Kinds): object {
  const entries = Object.entries(kinds);
  const properties = entries.map(([name, kind]) => [
    kind === WHERE ? `${WHERE_PREFIX}COLUMN` : name,
    { type: 'string', description: kind.expected },
  ]);
  const needed = entries.filter(([, kind]) => kind.isRequired).map(([name]) => name);
  return { type: 'object', properties: Object.fromEntries(properties), required: needed };
}

/** The first is the default. */
export function pick<T>(
  parameter: string,
  wanted: string | undefined,
  all: readonly T[],
  nameOf: (one: T) => string,
): T {
  const found = wanted === undefined ? all[0] : all.find((one) => nameOf(one) === wanted);
  if (found !== undefined) return found;
  if (all.length === 0) throw new UsageError(`No plug-in or SQL table adds such a ${parameter}.`);
  throw new UsageError(`${parameter} must be one of ${all.map(nameOf).join(', ')}, not ${JSON.stringify(wanted)}.`);
}
