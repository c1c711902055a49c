import { type Cell, columnsOf, type Row, type Table, type View } from '../../streams/table.ts';
import { fromSql, quoted, toSql } from './cells.ts';
import type { Database } from './database.ts';

export const COMPARISONS = ['>=', '<=', '!=', '=', '>', '<'] as const;

export interface Filter {
  readonly column: string;
  readonly comparison: (typeof COMPARISONS)[number];
  readonly value: Cell;
  /** The value stands for all from it up to this, as a day does for its instants. */
  readonly until?: number;
  /** Only for text, with `=` or `!=`. */
  readonly ignoresCase?: boolean;
}

export interface Selection {
  readonly filters?: readonly Filter[];
  /** Comes before the order of the key. */
  readonly sort?: { readonly column: string; readonly isDescending: boolean };
  readonly limit?: number;
}

const PAGE_ROWS = 20_000;

/** The plain comparisons that a filter with `until` stands for: any of them for `!=`, and otherwise all. */
export function boundsOf({ column, comparison, value, until }: Filter): Filter[] | undefined {
  if (until === undefined) return undefined;
  const from = (bound: Cell): Filter => ({ column, comparison: '>=', value: bound });
  const before = (bound: Cell): Filter => ({ column, comparison: '<', value: bound });
  return {
    '=': [from(value), before(until)],
    '!=': [before(value), from(until)],
    '>=': [from(value)],
    '>': [from(until)],
    '<=': [before(until)],
    '<': [before(value)],
  }[comparison];
}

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
  const compare = (filter: Filter): string => {
    const { column, comparison, value, ignoresCase } = filter;
    const bounds = boundsOf(filter);
    if (bounds) return `(${bounds.map(compare).join(comparison === '!=' ? ' OR ' : ' AND ')})`;
    // Only the key of an earlier page can be null, which comes before any value.
    if (value === null) return `${quoted(column)} IS ${comparison === '=' ? '' : 'NOT '}NULL`;
    values.push(toSql(value, types[column] ?? 'text'));
    return ignoresCase ? `LOWER(${quoted(column)}) ${comparison} LOWER(?)` : `${quoted(column)} ${comparison} ?`;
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
  // The driver would round a view's sum of decimals to a double. Under its own name the text would be what is sorted.
  const selected = Object.entries(types).map(([name, type], index) => {
    const isLong = relation.kind === 'rollup' && type === 'decimal';
    return `${isLong ? `CAST(${quoted(name)} AS CHAR)` : quoted(name)} AS \`#${index}\``;
  });
  const rows = await database.query(
    `SELECT ${selected.join(', ')} FROM ${quoted(relation.name)} WHERE ${conditions.join(' AND ') || 'TRUE'} ` +
      `ORDER BY ${order.join(', ') || 'NULL'}${limit === undefined ? '' : ` LIMIT ${Math.trunc(limit)}`}`,
    values,
  );
  const columns = Object.entries(types);
  return rows.map((row) =>
    Object.fromEntries(columns.map(([name, type], index) => [name, fromSql(row[`#${index}`], type)])),
  );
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
