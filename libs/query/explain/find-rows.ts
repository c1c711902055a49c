/** Which rows of a table are meant. */
import { UsageError } from '../../service/errors.ts';
import type { Filter, Selection } from '../../sinks/mysql/select.ts';
import { type Cell, columnsOf, type Grouping, type Row, type Table, type View } from '../../streams/table.ts';
import { formatDay } from '../../streams/time.ts';
import { filterOf } from '../filters.ts';

/** Reads the results, as `selectRows` does from MySQL. */
export type SelectRows = (relation: Table | View, selection: Selection) => Promise<Row[]>;

export interface Found {
  /** How many rows of the table or view pass the filters. */
  readonly count: number;
  /** Those rows; or, for a view, the rows of its table from which they are made. */
  readonly rows: readonly Row[];
}

const MAX_ROWS = 200_000;

export async function findRows(select: SelectRows, relation: Table | View, filters: readonly Filter[]): Promise<Found> {
  const rows = await selectAll(select, relation, filters);
  if (!('source' in relation) || rows.length === 0) return { count: rows.length, rows };
  const groups = Object.entries(groupsOf(relation));
  const wanted = new Set(rows.map((row) => JSON.stringify(groups.map(([name]) => row[name]))));
  const narrowing = groups.flatMap(([name, by]) =>
    boundsOf(
      relation.source,
      by,
      rows.map((row) => row[name] as Cell),
    ),
  );
  const isWanted = (row: Row): boolean => wanted.has(JSON.stringify(groups.map(([, by]) => cellOf(by, row))));
  return { count: rows.length, rows: (await selectAll(select, relation.source, narrowing)).filter(isWanted) };
}

async function selectAll(select: SelectRows, relation: Table | View, filters: readonly Filter[]): Promise<Row[]> {
  const rows = await select(relation, { filters, limit: MAX_ROWS + 1 });
  if (rows.length <= MAX_ROWS) return rows;
  throw new UsageError(
    `That is more than ${MAX_ROWS.toLocaleString('en-US')} rows of ${relation.name}. Ask for fewer.`,
  );
}

/** A leader is a row of the table, and is known by all the columns that it shows. */
function groupsOf(view: View): Readonly<Record<string, Grouping>> {
  if (view.kind === 'rollup') return view.groups;
  return Object.fromEntries(Object.keys(columnsOf(view)).map((column) => [column, { column }]));
}

function cellOf(by: Grouping, row: Row): Cell | null | undefined {
  if ('column' in by) return row[by.column];
  return row[by.monthOf] === null ? null : formatDay(row[by.monthOf] as number).slice(0, 7);
}

/** Filters that let at least those rows of the table through that give one of these cells. */
function boundsOf(table: Table, by: Grouping, cells: readonly (Cell | null)[]): Filter[] {
  const [only, ...others] = new Set(cells);
  if (only === null || only === undefined || others.length > 0) return [];
  if ('monthOf' in by) return [filterOf({ name: table.name, columns: columnsOf(table) }, by.monthOf, only as string)];
  return [{ column: by.column, comparison: '=', value: only }];
}
