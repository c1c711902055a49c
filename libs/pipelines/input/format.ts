import type { Cells, Column } from './cells.ts';
import type { DateReader } from './date-reader.ts';
import type { Remarks } from './remarks.ts';

const MAX_NAME_TEXT = 100;

/** Where a file has each of a format's columns. */
export type Positions<Role extends string = string> = Readonly<Record<Role, Column>>;

/** A publisher's fixed order of columns, by which a file without a header is known. */
export interface Layout<Role extends string = string> {
  readonly widths: readonly number[];
  readonly indexes: Readonly<Partial<Record<Role, number>>>;
  /** What the cells at these indexes look like in this layout and in no other. */
  readonly looks: Readonly<Record<number, RegExp>>;
}

/** Two rows that tell of one thing, such as a trip's start and its end. They may come in either order. */
export interface Halves<Item> {
  /** The same for both; empty if the item does not say. */
  keyOf(item: Item): string;
  isSecond(item: Item): boolean;
  /** Copies what the second needs of the first. False if they cannot belong together. */
  complete(second: Item, first: Item): boolean;
}

/** A kind of table, and how its rows become items. A *role* is what a column means, whatever it is called. */
export interface TableFormat<Item, Lookup = unknown, Role extends string = string> {
  /** For messages, such as `flights, one row per event`. */
  readonly name: string;
  /** The names under which each role is found. Where a file has several, the first is taken. */
  readonly columns: Readonly<Record<Role, readonly string[]>>;
  /** The roles that only add to what a row says. They have no part in telling a file's format. */
  readonly details?: readonly Role[];
  readonly layouts?: readonly Layout<Role>[];
  /** Columns that are named much like one of `columns` but mean something else, and so are never suggested. */
  readonly lookalikes?: readonly string[];
  /** What a role's cells are like. A column whose cells are not is never suggested for it. */
  readonly looks?: Readonly<Partial<Record<Role, RegExp>>>;
  /** Where a cell of one of these roles is bad, the role's next column is tried; then none, if `needs` allows that. */
  readonly standIns?: readonly Role[];
  readonly halves?: Halves<Item>;
  /** A sentence for a file that lacks these roles, in place of suggestions. The header is given by `nameKey`. */
  advice?(lacks: readonly Role[], nameKeys: readonly string[]): string | undefined;
  /** The roles that a file must have, which may depend on those it has. */
  needs(at: Positions<Role>): readonly Role[];
  /** Gives all of a row's items, or throws `Rejection`. */
  parse(row: Cells, at: Positions<Role>, dates: DateReader, lookup: Lookup, remarks?: Remarks): readonly Item[];
}

export function has(column: Column): boolean {
  return column.index >= 0;
}

/** Names are compared by their letters and digits alone. */
export function nameKey(name: string): string {
  if (name.length > MAX_NAME_TEXT) return '';
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function positionsBy<Role extends string>(
  columns: Readonly<Record<Role, readonly string[]>>,
  find: (role: Role, names: readonly string[]) => Column | undefined,
): Positions<Role> {
  const entries = (Object.keys(columns) as Role[]).map((role) => {
    const names = columns[role];
    return [role, find(role, names) ?? { index: -1, name: names[0] }];
  });
  return Object.fromEntries(entries);
}

export function layoutPositions<Role extends string>(
  columns: Readonly<Record<Role, readonly string[]>>,
  layout: Layout<Role>,
): Positions<Role> {
  return positionsBy(columns, (role, names) => ({ index: layout.indexes[role] ?? -1, name: names[0] ?? role }));
}
