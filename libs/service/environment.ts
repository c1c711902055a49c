import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { UsageError } from './errors.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The variable's value, or the content of the file that `NAME_FILE` names. Empty counts as unset. */
export function readVariable(env: Environment, name: string): string | undefined {
  const path = env[`${name}_FILE`];
  if (!path) return env[name] || undefined;
  if (env[name]) throw new UsageError(`Both ${name} and ${name}_FILE are set; keep one.`);
  try {
    return readFileSync(path, 'utf8').replace(/\r?\n$/, '') || undefined;
  } catch (error) {
    // Not the path: it is a common slip to put the secret itself there.
    throw new UsageError(`Cannot read the file that ${name}_FILE names (${(error as NodeJS.ErrnoException).code}).`);
  }
}

/** As `readVariable`. The local stack remembers a secret, so the word `none` is there to take it away. */
export function readSecret(env: Environment, name: string): string | undefined {
  const value = readVariable(env, name);
  return value === 'none' ? undefined : value;
}

/** Whether the variable is given, in either form. */
export function isSet(env: Environment, name: string): boolean {
  return Boolean(env[name] || env[`${name}_FILE`]);
}

/** A kind of value, and the words that tell a user what was expected. */
export interface ValueKind<T> {
  readonly expected: string;
  readonly schema: v.GenericSchema<string, T>;
  /** No message repeats such a value. */
  readonly isSecret?: boolean;
}

export function parseValue<T>(kind: ValueKind<T>, text: string, source: string): T {
  const result = v.safeParse(kind.schema, text.trim());
  if (result.success) return result.output;
  throw new UsageError(`${source} must be ${kind.expected}${kind.isSecret ? '' : `, not ${JSON.stringify(text)}`}.`);
}

export function wholeNumber(min: number, max: number): ValueKind<number> {
  return {
    expected: `a whole number from ${min} to ${max}`,
    schema: v.pipe(v.string(), v.digits(), v.transform(Number), v.minValue(min), v.maxValue(max)),
  };
}

export function choice<const S extends string>(...options: S[]): ValueKind<S> {
  const spelled = (text: string): string | undefined =>
    options.find((option) => option.toLowerCase() === text.toLowerCase());
  return {
    expected: `one of ${options.join(', ')}`,
    schema: v.pipe(v.string(), v.transform(spelled), v.string(), v.picklist(options)),
  };
}

export function matching(pattern: RegExp, expected: string): ValueKind<string> {
  return { expected, schema: v.pipe(v.string(), v.regex(pattern)) };
}

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 60e3, h: 3600e3, d: 86_400e3 };
const DURATION = /^(\d{1,12})(ms|s|m|h|d)$/;

/** In milliseconds. */
export const duration: ValueKind<number> = {
  expected: 'a duration such as 500ms, 60s, 5m, 2h or 1d',
  schema: v.pipe(
    v.string(),
    v.regex(DURATION),
    v.transform((text) => Number.parseInt(text, 10) * (UNIT_MS[text.replace(/\d+/, '')] as number)),
  ),
};
