/** Named key columns, and the one text that stands for them in batches and state. */
import { JobFault } from './rejection.ts';
import { type Cell, type Columns, MAX_KEY_TEXT, type Row } from './table.ts';

/** A function alone gives text. Undefined or null leaves the event out of the job. */
export type KeyColumn<Event> =
  ((event: Event) => string | undefined | null) | { readonly integer: (event: Event) => number | undefined | null };

/** A column that follows from others of its row. A function alone gives text. */
export type Detail<Of> = ((row: Of) => string) | { readonly integer: (row: Of) => number };

export interface CompiledKey<Event> {
  readonly columns: Columns;
  keyOf(event: Event): string | undefined;
  cellsOf(key: string): Row;
}

type Reader<Of> = (from: Of) => unknown;

export function compileKey<Event>(job: string, key: Readonly<Record<string, KeyColumn<Event>>>): CompiledKey<Event> {
  const parts = Object.entries(key).map(([name, how]) => ({ name, ...readerOf<Event>(job, name, how) }));
  const last = parts.length - 1;
  const texts = parts.map(({ name, type, read }, index) => (event: Event): string | undefined => {
    const value = read(event);
    if (value === undefined || value === null) return undefined;
    if (type === 'integer' && Number.isSafeInteger(value)) return String(value);
    if (type === 'text' && typeof value === 'string' && value.length <= MAX_KEY_TEXT) {
      return index === last ? value : value.replaceAll('%', '%25').replaceAll(' ', '%20');
    }
    const expected = type === 'text' ? `text of at most ${MAX_KEY_TEXT} characters` : 'a whole number';
    throw new JobFault('bad-value', `the job ${job} needs ${expected} for ${name}, and got ${typeof value} ${value}`);
  });
  return {
    columns: Object.fromEntries(parts.map(({ name, type }) => [name, type])),
    keyOf: texts.length === 0 ? () => '' : texts.reduce(joined),
    cellsOf(text) {
      const words = last > 0 ? text.split(' ') : [text];
      const row: Row = {};
      for (const [index, { name, type }] of parts.entries()) {
        const word =
          index === last
            ? words.slice(last).join(' ')
            : (words[index] as string).replaceAll('%20', ' ').replaceAll('%25', '%');
        row[name] = type === 'integer' ? Number(word) : word;
      }
      return row;
    },
  };
}

type TextOf<Event> = (event: Event) => string | undefined;

function joined<Event>(first: TextOf<Event>, second: TextOf<Event>): TextOf<Event> {
  return (event) => {
    const start = first(event);
    const end = start === undefined ? undefined : second(event);
    return end === undefined ? undefined : `${start} ${end}`;
  };
}

export function compileDetails(
  job: string,
  details: Readonly<Record<string, Detail<never>>> = {},
): { readonly columns: Columns; addTo(row: Row): Row } {
  const parts = Object.entries(details).map(([name, how]) => ({ name, ...readerOf<Row>(job, name, how) }));
  return {
    columns: Object.fromEntries(parts.map(({ name, type }) => [name, type])),
    addTo(row) {
      for (const { name, read } of parts) row[name] = read(row) as Cell;
      return row;
    },
  };
}

function readerOf<Of>(job: string, name: string, how: unknown): { type: 'text' | 'integer'; read: Reader<Of> } {
  if (typeof how === 'function') return { type: 'text', read: how as Reader<Of> };
  const read = (how as { integer?: unknown } | undefined)?.integer;
  if (typeof read === 'function') return { type: 'integer', read: read as Reader<Of> };
  throw new Error(`The job ${job}: the column ${name} must be a function that gives text, or { integer: a function }.`);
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
