import { type Cell, columnsOf, type Row, type Table, type View } from '../streams/table.ts';
import { fromSql, quoted, toSql } from './cells.ts';
import type { Database } from './database.ts';

export const COMPARISONS = ['>=', '<=', '!=', '=', '>', '<'] as const;

export interface Filter {
  readonly column: string;
  readonly comparison: (typeof COMPARISONS)[number];
  readonly value: Cell;
}

export interface Selection {
  readonly filters?: readonly Filter[];
  /** Comes before the order of the key. */
  readonly sort?: { readonly column: string; readonly isDescending: boolean };
  readonly limit?: number;
}

const PAGE_ROWS = 20_000;

export async function selectRows(
  database: Database,
  relation: Table | View,
  selection: Selection,
  after?: Row,
): Promise<Row[]> {
  const { filters = [], sort, limit } = selection;
  const types = columnsOf(relation);
  const keys = Object.keys(relation.key);
  const values: Cell[] = [];
  const compare = ({ column, comparison, value }: Filter): string => {
    values.push(toSql(value, types[column] ?? 'text'));
    return `${quoted(column)} ${comparison} ?`;
  };
  const conditions = filters.map(compare);
  if (after) {
    // Spelt out, as MariaDB uses no index for a comparison of rows.
    const beyond = keys.map((_, last) =>
      keys
        .slice(0, last + 1)
        .map((column, index) => compare({ column, comparison: index < last ? '=' : '>', value: after[column] as Cell }))
        .join(' AND '),
    );
    conditions.push(`(${beyond.join(' OR ')})`);
  }
  const order = [
    ...(sort ? [`${quoted(sort.column)} ${sort.isDescending ? 'DESC' : 'ASC'}`] : []),
    ...keys.map(quoted),
  ];
  const rows = await database.query(
    `SELECT ${Object.keys(types).map(quoted).join(', ')} FROM ${quoted(relation.name)} WHERE ${conditions.join(' AND ') || 'TRUE'} ` +
      `ORDER BY ${order.join(', ')}${limit === undefined ? '' : ` LIMIT ${Math.trunc(limit)}`}`,
    values,
  );
  const columns = Object.entries(types);
  return rows.map((row) => Object.fromEntries(columns.map(([name, type]) => [name, fromSql(row[name], type)])));
}

/** Every row that passes the filters, in key order, a page at a time. */
export async function* selectPages(
  database: Database,
  relation: Table | View,
  filters: readonly Filter[],
): AsyncIterable<Row[]> {
  for (let after: Row | undefined; ; ) {
    const page = await selectRows(database, relation, { filters, limit: PAGE_ROWS }, after);
    yield page;
    if (page.length < PAGE_ROWS) return;
    after = page.at(-1);
  }
}
