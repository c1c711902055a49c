import * as v from 'valibot';
import { matching, parseValue, type ValueKind } from '../../../libs/service/environment.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { MAX_KEY_TEXT } from '../../../libs/streams/table.ts';

export type Kinds = Readonly<Record<string, ValueKind<unknown>>>;
export type Values<K extends Kinds> = { readonly [Name in keyof K]?: v.InferOutput<K[Name]['schema']> };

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
export const CODE: ValueKind<string> = {
  expected: `a code of 1 to ${MAX_KEY_TEXT} characters`,
  schema: v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_KEY_TEXT)),
};

/** An unknown name is refused, as a misspelt filter would otherwise look as if it had worked. */
export function readParameters<K extends Kinds>(kinds: K, query: object): Values<K> {
  const entries = Object.entries(query).map(([name, text]) => {
    const kind = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
    const known = Object.keys(kinds).join(', ') || 'none';
    if (!kind) throw new UsageError(`There is no parameter ${JSON.stringify(name)}; this path takes ${known}.`);
    if (typeof text !== 'string') throw new UsageError(`${name} is given more than once.`);
    return [name, parseValue(kind, text, name)];
  });
  return Object.fromEntries(entries);
}
