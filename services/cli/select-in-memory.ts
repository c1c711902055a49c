/** What libs/sinks/mysql/select.ts has the server do, for rows from Kafka or Cassandra. */
import { boundsOf, type Filter, type Selection } from '../../libs/sinks/mysql/select.ts';
import { byKey, type Cell, type Row, type Table, type View } from '../../libs/streams/table.ts';

export function passes(row: Row, filter: Filter): boolean {
  const { column, comparison, value, ignoresCase } = filter;
  const bounds = boundsOf(filter);
  if (bounds) return bounds[comparison === '!=' ? 'some' : 'every']((bound) => passes(row, bound));
  const cell = row[column];
  if (cell === undefined || cell === null) return false;
  const order = ignoresCase ? compare(String(cell).toLowerCase(), String(value).toLowerCase()) : compare(cell, value);
  return { '=': order === 0, '!=': order !== 0, '>=': order >= 0, '>': order > 0, '<=': order <= 0, '<': order < 0 }[
    comparison
  ];
}

export function selectFrom(
  rows: readonly Row[],
  relation: Table | View,
  { filters = [], sort, limit }: Selection,
): Row[] {
  const inKeyOrder = byKey(relation);
  const first = (a: Row, b: Row): number =>
    sort ? compare(a[sort.column], b[sort.column]) * (sort.isDescending ? -1 : 1) : 0;
  return rows
    .filter((row) => filters.every((filter) => passes(row, filter)))
    .sort((a, b) => first(a, b) || inKeyOrder(a, b))
    .slice(0, limit);
}

/** As in SQL, null is less than any value. */
function compare(a: Cell | null = null, b: Cell | null = null): number {
  return a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1;
}
