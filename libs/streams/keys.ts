/** Named key columns, and the one text that stands for them in batches and state. */
import { compile } from '../avro/compile.ts';
import { JobFault } from './rejection.ts';
import {
  type Cell,
  COLUMN_TYPES,
  type Columns,
  type ColumnType,
  expectationOf,
  fitsType,
  MAX_KEY_TEXT,
  NULL,
  type Row,
} from './table.ts';

/** A function alone gives text. Undefined or null leaves the event out of the job, unless the column `isNullable`. */
export type KeyColumn<Event> =
  | ((event: Event) => string | undefined | null)
  | { readonly integer: (event: Event) => number | undefined | null }
  | {
      readonly type: ColumnType;
      readonly of: (event: Event) => Cell | undefined | null;
      /** The places of a `decimal`, where they are not 2. */
      readonly decimals?: number;
      /** Null is then a key like any other. */
      readonly isNullable?: boolean;
    };

/** A column that follows from others of its row. A function alone gives text. */
export type Detail<Of> = ((row: Of) => string) | { readonly integer: (row: Of) => number };

interface Part<Of> {
  readonly name: string;
  readonly type: ColumnType;
  readonly decimals: number;
  readonly isNullable: boolean;
  read(from: Of): unknown;
}

export interface CompiledKey<Event> {
  readonly columns: Columns;
  readonly parts: readonly Part<Event>[];
  keyOf(event: Event): string | undefined;
  cellsOf(key: string): Row;
}

const MAX_REMEMBERED_KEYS = 30_000;

export function compileKey<Event>(job: string, key: Readonly<Record<string, KeyColumn<Event>>>): CompiledKey<Event> {
  const parts = Object.entries(key).map(([name, how]) => partOf<Event>(job, name, how));
  const last = parts.length - 1;
  const textOf = (values: readonly unknown[]): string =>
    parts
      .map((part, index) => {
        const word = wordOf(job, part, values[index]);
        return index === last ? word : word.replaceAll('%', '%25').replaceAll(' ', '%20');
      })
      .join(' ');
  return {
    columns: Object.fromEntries(parts.map(({ name, type }) => [name, type])),
    parts,
    keyOf: keyReaderOf(parts, textOf),
    cellsOf(text) {
      const row: Row = {};
      let from = 0;
      for (const part of parts) {
        const to = part === parts[last] ? text.length : text.indexOf(' ', from);
        const word = text.slice(from, to);
        const isEscaped = to < text.length && word.includes('%');
        row[part.name] = cellOf(part, isEscaped ? word.replaceAll('%20', ' ').replaceAll('%25', '%') : word);
        from = to + 1;
      }
      return row;
    },
  };
}

/** Building a text for each event would cost more than the rest of a job, so texts are looked up, a column at a time. */
function keyReaderOf<Event>(
  parts: readonly Part<Event>[],
  textOf: (values: readonly unknown[]) => string,
): CompiledKey<Event>['keyOf'] {
  if (parts.length === 0) return () => '';
  const known = new Map<unknown, unknown>();
  let remembered = 0;
  const learn = (values: readonly unknown[]): string => {
    const text = textOf(values);
    if (++remembered % MAX_REMEMBERED_KEYS === 0) known.clear();
    let level = known;
    for (const value of values.slice(0, -1)) {
      if (!level.has(value)) level.set(value, new Map());
      level = level.get(value) as typeof known;
    }
    level.set(values.at(-1), text);
    return text;
  };
  const values = parts.map((_, index) => `value${index}`);
  const reads = parts.map(({ isNullable }, index) => {
    const read = `const value${index} = read${index}(event) ?? null;`;
    return isNullable ? read : `${read} if (value${index} === null) return undefined;`;
  });
  const isOneText = parts.length === 1 && parts[0]?.type === 'text' && !parts[0].isNullable;
  return compile(
    { known, learn, ...Object.fromEntries(parts.map(({ read }, index) => [`read${index}`, read])) },
    `return (event) => {
      ${reads.join('\n')}
      ${isOneText ? `if (typeof value0 === 'string' && value0.length <= ${MAX_KEY_TEXT}) return value0;` : ''}
      return known${values.map((value) => `?.get(${value})`).join('')} ?? learn([${values}]);
    };`,
  );
}

/** In a column that may be null, null is the empty word, and any other word starts with `=`. */
function wordOf(job: string, { name, type, decimals, isNullable }: Part<never>, value: unknown): string {
  if (value === null) return '';
  if (!fitsType(value, type, MAX_KEY_TEXT)) {
    const expected = expectationOf(type, MAX_KEY_TEXT);
    throw new JobFault('bad-value', `the job ${job} needs ${expected} for ${name}, and got ${typeof value} ${value}`);
  }
  // Two keys that a table rounds to the same decimal would overwrite each other.
  const word = String(type === 'decimal' ? Number((value as number).toFixed(decimals)) : value);
  return isNullable ? `=${word}` : word;
}

function cellOf({ type, isNullable }: Part<never>, word: string): Cell {
  if (isNullable && word === '') return NULL;
  const text = isNullable ? word.slice(1) : word;
  return type === 'text' ? text : type === 'boolean' ? text === 'true' : Number(text);
}

export function compileDetails(
  job: string,
  details: Readonly<Record<string, Detail<never>>> = {},
): { readonly columns: Columns; addTo(row: Row): Row } {
  const parts = Object.entries(details).map(([name, how]) => partOf<Row>(job, name, how));
  return {
    columns: Object.fromEntries(parts.map(({ name, type }) => [name, type])),
    addTo(row) {
      for (const { name, read } of parts) row[name] = read(row) as Cell;
      return row;
    },
  };
}

function partOf<Of>(job: string, name: string, how: unknown): Part<Of> {
  const typed = typeof how === 'function' ? { type: 'text', of: how } : Object(how);
  const { integer, type = integer && 'integer', of: read = integer, decimals = 2, isNullable = false } = typed;
  if (typeof read === 'function' && COLUMN_TYPES.includes(type)) return { name, type, decimals, isNullable, read };
  throw new Error(
    `The job ${job}: the column ${name} must be a function that gives text, { integer: a function }, ` +
      'or { type, of: a function }.',
  );
}

/** Throws if two groups of columns share a name, as one would silently replace the other. */
export function checkDistinct(job: string, ...groups: readonly (readonly string[])[]): void {
  const names = groups.flat();
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new Error(`The job ${job}: its table already has a column ${twice}. Give yours another name.`);
}

/** Throws for a member that is misspelt, and would be ignored. */
export function checkMembers(declaration: { readonly name: string }, known: readonly string[]): void {
  const unknown = Object.keys(declaration).find((member) => !known.includes(member));
  if (unknown) throw new Error(`The job ${declaration.name}: \`${unknown}\` is none of ${known.join(', ')}.`);
}
