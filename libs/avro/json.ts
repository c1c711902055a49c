/** Reads the JSON that people write for a schema of the kinds that `shape.ts` builds. */
import { nodeOf } from './generate.ts';
import type { AvroSchema, Shape } from './shape.ts';

/** No `Error`, as a stream may hold millions of them and stack traces are slow. */
export class JsonMismatch {
  /** Names the field and the value at fault. */
  readonly message: string;
  readonly isMissing: boolean;

  constructor(message: string, isMissing = false) {
    this.message = message;
    this.isMissing = isMissing;
  }
}

const DAY_MS = 86_400_000;
const DAY = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)$/i;
const MAX_QUOTED = 60;

/** As milliseconds such a number is in the first weeks of 1970; as seconds, in the years from 1985 to 2099. */
export function looksLikeSeconds(sinceEpoch: number): boolean {
  return sinceEpoch >= 5e8 && sinceEpoch < 4.1e9;
}

/** Says whether a field's default may stand in for a value that does not fit it. */
type Excuses = (field: string) => boolean;

/** Fields that the shape lacks are passed over; those left out, or null, take their default. Throws `JsonMismatch`. */
export function readJson<T>(shape: Shape<T>, json: unknown, excuses?: Excuses): T {
  return read(shape.schema, json, '', excuses) as T;
}

function read(schema: AvroSchema, value: unknown, path: string, excuses?: Excuses): unknown {
  const { type, logicalType, symbols, items, values, fields } = nodeOf(schema);
  const expect = (result: unknown, isValid: boolean, expected: string): unknown => {
    if (isValid) return result;
    const quoted = typeof value === 'object' && value !== null ? 'a list or an object' : JSON.stringify(value);
    throw new JsonMismatch(`${path || 'the message'} is ${quoted.slice(0, MAX_QUOTED)}, not ${expected}`);
  };
  if (type === 'optional' && items) return value === null ? null : read(items, unwrapped(value, items), path);
  if (logicalType === 'timestamp-millis') {
    if (typeof value === 'number' && looksLikeSeconds(value))
      throw new JsonMismatch(
        `${path} is ${value}, which looks like seconds; give milliseconds, or ISO 8601 with an offset`,
      );
    const time = typeof value === 'string' ? instantOf(value) : value;
    return expect(time, Number.isSafeInteger(time), 'milliseconds or ISO 8601 with an offset');
  }
  if (logicalType === 'date' && typeof value === 'string')
    return expect(Date.parse(value) / DAY_MS, isDay(value), 'a day');
  if (type === 'int') return expect(value, typeof value === 'number' && value === (value | 0), 'a 32-bit whole number');
  if (type === 'long') return expect(value, Number.isSafeInteger(value), 'a whole number');
  if (type === 'double') return expect(value, Number.isFinite(value), 'a number');
  if (type === 'boolean') return expect(value, typeof value === 'boolean', 'true or false');
  if (symbols) return expect(value, symbols.includes(value as string), `one of ${symbols.join(', ')}`);
  if (type === 'string' || type === 'bytes') {
    const text = expect(value, typeof value === 'string', 'text') as string;
    // Half a surrogate pair is stored as U+FFFD, so it must be that in keys too.
    return type === 'bytes' ? Buffer.from(text, 'latin1') : text.replace(/\p{Surrogate}/gu, '\uFFFD');
  }
  if (items) {
    const list = expect(value, Array.isArray(value), 'a list') as unknown[];
    return list.map((item, index) => read(items, item, `${path}[${index}]`));
  }
  const object = expect(value, isObject(value), 'an object') as Record<string, unknown>;
  const pathOf = (name: string): string => (path ? `${path}.${name}` : name);
  if (values)
    return Object.fromEntries(Object.entries(object).map(([key, item]) => [key, read(values, item, pathOf(key))]));
  const record: Record<string, unknown> = {};
  for (const field of fields ?? []) {
    const given = (Object.hasOwn(object, field.name) ? object[field.name] : undefined) ?? field.default;
    if (given === undefined) throw new JsonMismatch(`${pathOf(field.name)} is missing`, true);
    try {
      record[field.name] = read(field.type, given, pathOf(field.name));
    } catch (error) {
      if (!excuses?.(field.name)) throw error;
      record[field.name] = field.default;
    }
  }
  return record;
}

/** Avro's own JSON encoding names the branch of a union: `{"long": 5}`. */
function unwrapped(value: unknown, branch: AvroSchema): unknown {
  const { type, name, namespace } = nodeOf(branch);
  const label = name ? `${namespace}.${name}` : type;
  return isObject(value) && Object.hasOwn(value, label) ? value[label] : value;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function instantOf(text: string): number {
  const [, day, time, hours = '+00', minutes = '00'] = INSTANT.exec(text) ?? [];
  return day && isDay(day) ? Date.parse(`${day}T${time}${hours}:${minutes}`) : Number.NaN;
}

/** `Date.parse` takes 30 February for a day in March. */
function isDay(text: string): boolean {
  return DAY.test(text) && new Date(text).getUTCDate() === Number(text.slice(8));
}
