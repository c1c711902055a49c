import type { Cells, Column } from '../pipelines/input/cells.ts';
import { has, nameKey, type Positions, positionsBy, type TableFormat } from '../pipelines/input/format.ts';
import { quote } from '../pipelines/input/values.ts';
import { UsageError } from '../service/errors.ts';
import type { KeptColumns } from './kept-columns.ts';
import type { Renames } from './renames.ts';
import { type SampleRows, safeName, suggestRenames } from './suggest-renames.ts';

/** A header may number a column or two, but a row with more numbers is data. */
const MAX_NUMBERS_IN_HEADER = 2;

/** A format, and where a file has its columns. */
export interface Binding<Item> {
  readonly format: TableFormat<Item>;
  readonly at: Positions;
  /** For each of the format's `standIns`, all of the file's columns for it, in order. */
  readonly spares?: Readonly<Record<string, readonly Column[]>>;
  /** A row has `width` fields, or up to `maxWidth` if the others are empty. */
  readonly width: number;
  readonly maxWidth: number;
}

export interface HeaderMatch<Item> extends Binding<Item> {
  readonly names: readonly string[];
  /** The roles that the format needs and the header lacks. */
  readonly lacks: readonly string[];
  /** How many of the header's own columns have a role. */
  readonly found: number;
  readonly repeated: Column | undefined;
}

/** What has a say in finding columns, besides the header. */
export interface Naming {
  readonly renames?: Renames;
  readonly kept?: KeptColumns;
  /** They stand in where the file has no such column. */
  readonly folderColumns?: readonly Column[];
}

/** A table that has too few of a format's columns to be a faulty one of its kind, such as weather by airport and day. */
export class OtherTable extends UsageError {
  readonly why: string;

  constructor(message: string, why: string) {
    super(message);
    this.why = why;
  }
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
  { renames, folderColumns = [] }: Naming = {},
): HeaderMatch<Item> | undefined {
  const columns = new Map<string, Column>();
  const repeated = new Set<Column>();
  for (const [index, name] of names.entries()) {
    const key = nameKey(name);
    const first = columns.get(key);
    if (first) repeated.add(first);
    // The second of two like names is known as `name.1`, as in pandas.
    if (key !== '') columns.set(first ? `${key}1` : key, { index, name: safeName(name) });
  }
  const inFolder = (key: string | undefined): Column | undefined => {
    const column = folderColumns.find(({ name }) => nameKey(name) === key);
    return column && { index: column.index, name: safeName(column.name) };
  };
  const renamed = (alias: string): Column | undefined => {
    const theirKey = renames?.theirKey(keyOf(alias));
    const column = theirKey === undefined ? undefined : (columns.get(theirKey) ?? inFolder(theirKey));
    if (column) renames?.noteFound(keyOf(alias));
    return column;
  };
  const width = names.findLastIndex((name) => name !== '') + 1;
  const matches = formats.map((format): HeaderMatch<Item> => {
    // A column that was given a meaning loses the one that its own name has.
    const taken = renames?.isEmpty === false ? Object.values(format.columns).flat().map(renamed) : [];
    const isFree = (column: Column | undefined): boolean => !!column && !taken.some((c) => c?.index === column.index);
    const at = positionsBy(
      format.columns,
      (_, aliases) =>
        (taken.length > 0 ? aliases.map(renamed).find(Boolean) : undefined) ??
        aliases.map((alias) => columns.get(keyOf(alias))).find(isFree) ??
        (folderColumns.length > 0 ? aliases.map((alias) => inFolder(keyOf(alias))).find(isFree) : undefined),
    );
    const used = mainColumnsOf({ format, at });
    const lacks = format.needs(at).filter((role) => !used.includes(at[role] as Column));
    const twice = used.find((column) => repeated.has(column));
    const found = used.filter(({ index }) => index < names.length).length;
    const spares = Object.fromEntries(
      (format.standIns ?? []).map((role) => {
        const own = (format.columns[role] ?? []).flatMap((alias) => columns.get(keyOf(alias)) ?? []).filter(isFree);
        return [role, [...new Set([at[role] as Column, ...own])]];
      }),
    );
    return { format, at, spares, width, maxWidth: names.length, names, lacks, found, repeated: twice };
  });
  return matches.filter(({ lacks, found }) => found >= (lacks.length === 0 ? 1 : 3)).sort(byFit)[0];
}

/** Those that the file has, without the details. */
export function mainColumnsOf({ format, at }: Pick<Binding<unknown>, 'format' | 'at'>): Column[] {
  return Object.entries(at).flatMap(([role, column]) =>
    has(column) && !format.details?.includes(role) ? [column] : [],
  );
}

/** The columns of `--keep-column` that the file has. */
export function keptColumnsOf(
  binding: Binding<unknown> | HeaderMatch<unknown>,
  { kept, folderColumns = [] }: Naming,
): Column[] {
  const own = 'names' in binding ? binding.names.map((name, index) => ({ name, index })) : [];
  return kept?.among([...own, ...folderColumns]) ?? [];
}

export function byFit(a: HeaderMatch<unknown>, b: HeaderMatch<unknown>): number {
  return Number(a.lacks.length > 0) - Number(b.lacks.length > 0) || b.found - a.found;
}

/** Throws unless every column that is needed is there, once. */
export function checkHeader(match: HeaderMatch<unknown>, place: string, sample: SampleRows = []): void {
  const { format, at, lacks, found, width, repeated } = match;
  if (lacks.length > 0) {
    const noun = lacks.length === 1 ? 'column' : 'columns';
    const why = `looks like ${format.name}, but lacks the ${noun} ${describeRoles(format, lacks)}`;
    const message = `${place}: ${why}${suggestRenames(match, sample)}`;
    const isOther = lacks.length * 2 > Math.max(format.needs(at).length, 8) && found * 2 < width;
    throw isOther ? new OtherTable(message, why) : new UsageError(message);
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
