import type { Cells } from './cells.ts';
import { nameKey, type Positions, positionsBy } from './format.ts';

type Columns<Role extends string> = Readonly<Record<Role, readonly string[]>>;

/** Reads the fields of a JSON message that its schema lacks, as if they were a file's columns. */
export class OtherFields<Role extends string> {
  readonly #columns: Columns<Role>;
  /** A writer's messages mostly have the same names. */
  #latest: { readonly names: string; readonly at: Positions<Role> } | undefined;

  constructor(columns: Columns<Role>) {
    this.#columns = columns;
  }

  read(fields: Readonly<Record<string, unknown>>): { row: Cells; at: Positions<Role> } {
    const names = Object.keys(fields);
    const joined = JSON.stringify(names);
    if (this.#latest?.names !== joined) this.#latest = { names: joined, at: this.#positionsOf(names) };
    const values = Object.values(fields);
    const row: Cells = {
      line: 1,
      count: values.length,
      hasDecimalPoints: true,
      text: (index) => textOf(values[index]),
      number: (index) => (typeof values[index] === 'number' ? values[index] : Number.NaN),
      timestamp: () => Number.NaN,
    };
    return { row, at: this.#latest.at };
  }

  #positionsOf(names: readonly string[]): Positions<Role> {
    const byKey = new Map(names.map((name, index) => [nameKey(name), { name, index }]));
    return positionsBy(this.#columns, (_, aliases) => aliases.map((alias) => byKey.get(nameKey(alias))).find(Boolean));
  }
}

/** Of a JSON value. */
export function textOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? '{…}' : String(value).trim();
}
