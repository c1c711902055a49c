import type { Cells, Column } from '../pipelines/input/cells.ts';
import { has, nameKey, type Positions, positionsBy, type TableFormat } from '../pipelines/input/format.ts';
import { quote } from '../pipelines/input/values.ts';
import { UsageError } from '../service/errors.ts';

/** A header may number a column or two, but a row with more numbers is data. */
const MAX_NUMBERS_IN_HEADER = 2;

/** A format, and where a file has its columns. */
export interface Binding<Item> {
  readonly format: TableFormat<Item>;
  readonly at: Positions;
  /** A row has `width` fields, or up to `maxWidth` if the others are empty. */
  readonly width: number;
  readonly maxWidth: number;
}

export interface HeaderMatch<Item> extends Binding<Item> {
  /** The roles that the format needs and the header lacks. */
  readonly lacks: readonly string[];
  readonly found: number;
  readonly repeated: Column | undefined;
}

export function mayBeHeader(row: Cells): boolean {
  let numbers = 0;
  for (let index = 0; index < row.count; index++) {
    if (!Number.isNaN(row.number(index)) && ++numbers > MAX_NUMBERS_IN_HEADER) return false;
  }
  return true;
}

/** The format that these column names fit best, perhaps with some lacking; undefined if they resemble none. */
export function matchHeader<Item>(
  names: readonly string[],
  formats: readonly TableFormat<Item>[],
): HeaderMatch<Item> | undefined {
  const columns = new Map<string, Column>();
  const repeated = new Set<Column>();
  for (const [index, name] of names.entries()) {
    const key = nameKey(name);
    const first = columns.get(key);
    if (first) repeated.add(first);
    // The second of two like names is known as `name.1`, as in pandas.
    if (key !== '') columns.set(first ? `${key}1` : key, { index, name: name.replace(/[\p{C}"]/gu, '') });
  }
  const width = names.findLastIndex((name) => name !== '') + 1;
  const matches = formats.map((format): HeaderMatch<Item> => {
    const at = positionsBy(format.columns, (_, aliases) =>
      aliases.map((alias) => columns.get(keyOf(alias))).find(Boolean),
    );
    const used = Object.values(at).filter(has);
    const lacks = format.needs(at).filter((role) => !used.includes(at[role] as Column));
    const twice = used.find((column) => repeated.has(column));
    return { format, at, width, maxWidth: names.length, lacks, found: used.length, repeated: twice };
  });
  return matches.filter(({ lacks, found }) => lacks.length === 0 || found >= 3).sort(byFit)[0];
}

export function byFit(a: HeaderMatch<unknown>, b: HeaderMatch<unknown>): number {
  return Number(a.lacks.length > 0) - Number(b.lacks.length > 0) || b.found - a.found;
}

/** Throws unless every column that is needed is there, once. */
export function checkHeader({ format, lacks, repeated }: HeaderMatch<unknown>, place: string): void {
  if (lacks.length > 0) {
    const noun = lacks.length === 1 ? 'column' : 'columns';
    throw new UsageError(`${place}: looks like ${format.name}, but lacks the ${noun} ${describeRoles(format, lacks)}`);
  }
  if (repeated) throw new UsageError(`${place}: has two columns named ${quote(repeated.name)}; remove or rename one`);
}

export function describeRoles(format: TableFormat<unknown>, roles: readonly string[]): string {
  const descriptions = roles.map((role) => {
    const [first, second] = format.columns[role] ?? [];
    return second ? `${first} (or ${second})` : first;
  });
  return descriptions.join(', ');
}

/** Every row of a reference file is tried as a header, so the formats' own names are folded only once. */
const aliasKeys = new Map<string, string>();

function keyOf(alias: string): string {
  const key = aliasKeys.get(alias) ?? nameKey(alias);
  aliasKeys.set(alias, key);
  return key;
}
