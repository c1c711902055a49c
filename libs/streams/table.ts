/** Tables and views as data. Avro schemas, SQL, `show` and `run` all follow from these declarations. */

/** In a row, an `instant` is milliseconds since 1970 and a `day` is days since 1970. */
export type ColumnType = 'text' | 'integer' | 'decimal' | 'boolean' | 'instant' | 'day';
export type Columns = Readonly<Record<string, ColumnType>>;
export type Cell = string | number | boolean;
export type Row = Record<string, Cell>;

/** The most UTF-16 units in a key's text. Pipelines reject longer ones, so that every key fits its index. */
export const MAX_KEY_TEXT = 64;

interface Relation {
  readonly name: string;
  readonly doc: string;
  /** In the order by which rows are sorted. */
  readonly key: Columns;
  readonly values: Columns;
}

export interface Table extends Relation {
  /**
   * A `revised` table has `revision` and `is_final` among its values, and a row is replaced only by a higher
   * revision. A row of a `reported` table is written once.
   */
  readonly kind: 'revised' | 'reported';
  /** The default name of the topic that carries its rows. */
  readonly topic: string;
  /** The clauses of ALTER TABLE that take it from version 1 to 2, from 2 to 3, and so on. */
  readonly migrations: readonly string[];
}

/** A source column, or the month (`2008-01`) of a source day. */
export type Grouping = { readonly column: string } | { readonly monthOf: string };

/** The number of source rows; or a sum of source columns, divided (to two decimals) by the sum of `per` if given. */
export type Measure = 'count' | { readonly sum: readonly string[]; readonly per?: string };

/** One row for each group of source rows. */
export interface RollupView extends Relation {
  readonly kind: 'rollup';
  readonly source: Table;
  /** By key column. */
  readonly groups: Readonly<Record<string, Grouping>>;
  /** By value column. */
  readonly measures: Readonly<Record<string, Measure>>;
  /** A value column; rows in which it is zero are left out. */
  readonly aboveZero?: string;
}

/** For each key, the source row with the most `highest`, and on a tie the least `lowest`. Columns keep their names. */
export interface LeaderView extends Relation {
  readonly kind: 'leader';
  readonly source: Table;
  readonly highest: string;
  readonly lowest: string;
}

export type View = RollupView | LeaderView;

export function columnsOf(relation: Table | View): Columns {
  return { ...relation.key, ...relation.values };
}

/** Orders rows by key, text by code unit, so that no locale has a say. */
export function byKey(relation: Table | View): (a: Row, b: Row) => number {
  const names = Object.keys(relation.key);
  return (a, b) => {
    for (const name of names) {
      const left = a[name] as Cell;
      const right = b[name] as Cell;
      if (left !== right) return left < right ? -1 : 1;
    }
    return 0;
  };
}

export function keyOf(relation: Table | View, row: Row): string {
  return JSON.stringify(Object.keys(relation.key).map((name) => row[name]));
}
