import {
  type ColumnType,
  columnsOf,
  decimalsOf,
  type Grouping,
  type Measure,
  type RollupView,
  type Table,
} from './table.ts';

/** A `mean` is the sum of one column over the sum of another, to two decimals, and a `percent` is 100 times that. `count` counts the table's rows. */
export type ViewMeasure =
  | 'count'
  | { readonly sum: string | readonly string[] }
  | { readonly min: string }
  | { readonly max: string }
  | { readonly mean: string; readonly per: string }
  | { readonly percent: string; readonly per: string };

export interface RollupDeclaration {
  readonly name: string;
  readonly doc: string;
  /** Columns of the table. `month` stands for the month (`2008-01`) of its day, unless it has a column of that name. */
  readonly by: readonly string[];
  readonly measures: Readonly<Record<string, ViewMeasure>>;
  /** A measure; rows in which it is not above zero are left out. */
  readonly aboveZero?: string;
}

/** A view with one row for each group of a table's rows. The types of its columns follow from the table's. */
export function rollup(source: Table, { by, measures: declared, ...rest }: RollupDeclaration): RollupView {
  const columns = columnsOf(source);
  const typeOf = (column: string): ColumnType => {
    if (Object.hasOwn(columns, column)) return columns[column] as ColumnType;
    const names = Object.keys(columns).join(', ');
    throw new Error(`The view ${rest.name}: ${source.name} has no column ${column}. It has ${names}.`);
  };
  const day = Object.keys(source.key).find((column) => source.key[column] === 'day');
  const key: Record<string, ColumnType> = {};
  const groups: Record<string, Grouping> = {};
  for (const column of by) {
    const isMonth = column === 'month' && day !== undefined && !columns.month;
    key[column] = isMonth ? 'text' : typeOf(column);
    groups[column] = isMonth ? { monthOf: day } : { column };
  }

  const values: Record<string, ColumnType> = {};
  const decimals: Record<string, number> = {};
  const measures: Record<string, Measure> = {};
  const extremes: Record<string, { of: string; kind: 'min' | 'max' }> = {};
  const typeLike = (name: string, from: readonly string[]): void => {
    const places = from.filter((column) => typeOf(column) === 'decimal').map((column) => decimalsOf(source, column));
    values[name] = places.length > 0 ? 'decimal' : 'integer';
    if (places.length > 0) decimals[name] = Math.max(...places);
  };
  for (const [name, how] of Object.entries(declared)) {
    if (how === 'count') {
      measures[name] = how;
      values[name] = 'integer';
    } else if ('sum' in how) {
      measures[name] = { sum: [how.sum].flat() };
      typeLike(name, [how.sum].flat());
    } else if ('mean' in how || 'percent' in how) {
      if (!how.per) throw new Error(`The view ${rest.name}: ${name} needs \`per\`, the column that counts.`);
      measures[name] =
        'mean' in how ? { sum: [how.mean], per: how.per } : { sum: [how.percent], per: how.per, isPercent: true };
      values[name] = 'decimal';
    } else {
      const extreme = 'min' in how ? { of: how.min, kind: 'min' as const } : { of: how.max, kind: 'max' as const };
      extremes[name] = extreme;
      typeLike(name, [extreme.of]);
    }
  }
  return { ...rest, kind: 'rollup', source, key, values, groups, measures, extremes, decimals };
}
