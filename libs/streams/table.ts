/** Tables and views as data. Avro schemas, SQL, `show` and `run` all follow from these declarations. */
import { DAY_MS } from './time.ts';

/** In a row, an `instant` is milliseconds since 1970 and a `day` is days since 1970. */
export type ColumnType = 'text' | 'integer' | 'decimal' | 'double' | 'boolean' | 'instant' | 'day';
export type Columns = Readonly<Record<string, ColumnType>>;
export type Cell = string | number | boolean;
export type Row = Record<string, Cell>;

/** What a cell holds where `isNullable` says that it may. */
export const NULL = null as unknown as Cell;

/** The most UTF-16 units in a key's text. Pipelines reject longer ones, so that every key fits its index. */
export const MAX_KEY_TEXT = 64;

const FIRST_INSTANT = Date.UTC(1000, 0, 1);
const LAST_INSTANT = Date.UTC(9999, 11, 31);

const EXPECTATIONS: Readonly<Record<ColumnType, string>> = {
  text: 'text',
  integer: 'a whole number',
  decimal: 'a number',
  double: 'a number',
  boolean: 'true or false',
  instant: 'whole milliseconds since 1970',
  day: 'whole days since 1970',
};

export const COLUMN_TYPES: readonly string[] = Object.keys(EXPECTATIONS);

/** Whether every store can hold the value in a column of this type. */
export function fitsType(value: unknown, type: ColumnType, maxText: number): boolean {
  if (type === 'text') return typeof value === 'string' && value.length <= maxText;
  if (type === 'integer') return Number.isSafeInteger(value);
  if (type === 'boolean') return typeof value === 'boolean';
  if (type === 'decimal' || type === 'double') return Number.isFinite(value);
  const instant = Number.isInteger(value) ? (value as number) * (type === 'day' ? DAY_MS : 1) : Number.NaN;
  return instant >= FIRST_INSTANT && instant <= LAST_INSTANT;
}

/** What `fitsType` asks for, in words. */
export function expectationOf(type: ColumnType, maxText: number): string {
  return type === 'text' ? `text of at most ${maxText} characters` : EXPECTATIONS[type];
}

interface Relation {
  readonly name: string;
  readonly doc: string;
  /** In the order by which rows are sorted. */
  readonly key: Columns;
  readonly values: Columns;
  /** The places of `decimal` columns, where they are not 2. */
  readonly decimals?: Readonly<Record<string, number>>;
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
  /**
   * The value columns that rows written earlier may lack, and what they then hold. Such a column needs no migration.
   * One whose default is null may hold null in any row; a key column that may is listed here too.
   */
  readonly defaults?: Readonly<Record<string, 0 | null>>;
}

/** A source column, or the month (`2008-01`) of a source day. */
export type Grouping = { readonly column: string } | { readonly monthOf: string };

/** The number of source rows; or a sum of source columns, divided (to two decimals) by the sum of `per` if given. */
export type Measure =
  | 'count'
  | {
      readonly sum: readonly string[];
      readonly per?: string /** The quotient is a percentage. */;
      readonly isPercent?: boolean;
    };

/** One row for each group of source rows. */
export interface RollupView extends Relation {
  readonly kind: 'rollup';
  readonly source: Table;
  /** By key column. */
  readonly groups: Readonly<Record<string, Grouping>>;
  /** By value column. */
  readonly measures: Readonly<Record<string, Measure>>;
  /** The value columns that are the least or the greatest of a source column. */
  readonly extremes?: Readonly<Record<string, { readonly of: string; readonly kind: 'min' | 'max' }>>;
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

export const MAX_DECIMALS = 6;

export function decimalsOf(relation: Table | View, column: string): number {
  if (relation.kind === 'leader') return decimalsOf(relation.source, column);
  return relation.decimals?.[column] ?? 2;
}

/** A minimum, a maximum or a mean of no values is null. */
export function isNullable(relation: Table | View, column: string): boolean {
  if (relation.kind === 'leader') return isNullable(relation.source, column);
  if (relation.kind !== 'rollup') return relation.defaults?.[column] === null;
  const how = relation.measures[column];
  const by = relation.groups[column];
  if (by) return isNullable(relation.source, 'column' in by ? by.column : by.monthOf);
  if (how === undefined) return relation.extremes?.[column] !== undefined;
  return how !== 'count' && (how.per !== undefined || how.sum.some((name) => isNullable(relation.source, name)));
}

/** Orders rows by key, text by code unit, so that no locale has a say. Null comes first, as in MySQL. */
export function byKey(relation: Table | View): (a: Row, b: Row) => number {
  const names = Object.keys(relation.key);
  return (a, b) => {
    for (const name of names) {
      const left = a[name] as Cell;
      const right = b[name] as Cell;
      if (left !== right) return left === NULL || (right !== NULL && left < right) ? -1 : 1;
    }
    return 0;
  };
}

export function keyOf(relation: Table | View, row: Row): string {
  return JSON.stringify(Object.keys(relation.key).map((name) => row[name]));
}
