/** Rows on their way to a terminal, a file or a program. */
import { type Cell, type ColumnType, columnsOf, decimalsOf, type Table, type View } from '../../streams/table.ts';

/**
 * A plain `decimal` has places that are not known. A `local-time` is a clock's reading in no particular zone, held as an
 * instant is. A `json` cell holds the text.
 */
export type OutputType = ColumnType | `decimal(${number})` | 'double' | 'local-time' | 'json';
export type OutputColumns = readonly (readonly [name: string, type: OutputType])[];

/** A number that a double would round is held as its digits. A day or a time may be ISO text already. */
export type OutputCell = Cell | null | undefined;
export type Cells = readonly OutputCell[];

export interface Rows {
  readonly columns: OutputColumns;
  readonly pages: AsyncIterable<readonly Cells[]>;
  /** Instead of reading the pages, where the source knows their types better. */
  saveAsParquet?(path: string): Promise<void>;
}

export function isNumeric(type: OutputType): boolean {
  return type === 'integer' || type === 'double' || type.startsWith('decimal');
}

export function placesIn(type: OutputType): number | undefined {
  return type.startsWith('decimal(') ? Number.parseInt(type.slice('decimal('.length), 10) : undefined;
}

export function printedColumnsOf(relation: Table | View): OutputColumns {
  return Object.entries(columnsOf(relation)).map(([name, type]) => [
    name,
    type === 'decimal' ? `decimal(${decimalsOf(relation, name)})` : type,
  ]);
}

/** A join can give two columns one name. */
export function withDistinctNames(columns: OutputColumns): OutputColumns {
  const taken = new Set<string>();
  return columns.map(([name, type]) => {
    let free = name;
    for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name}_${number}`;
    taken.add(free.toLowerCase());
    return [free, type];
  });
}
