/** Views computed in memory, for `taxiway run`. libs/mysql turns the same declarations into SQL. */
import {
  type Cell,
  columnsOf,
  keyOf,
  type LeaderView,
  type Measure,
  type RollupView,
  type Row,
  type View,
} from '../../streams/table.ts';
import { formatDay } from '../../streams/time.ts';

export function evaluateView(view: View, sourceRows: Iterable<Row>): Row[] {
  return view.kind === 'rollup' ? rollUp(view, sourceRows) : leaders(view, sourceRows);
}

function rollUp(view: RollupView, sourceRows: Iterable<Row>): Row[] {
  const groups = new Map<string, { readonly row: Row; readonly members: Row[] }>();
  for (const source of sourceRows) {
    const row: Row = {};
    for (const [name, by] of Object.entries(view.groups)) {
      row[name] = 'column' in by ? (source[by.column] as Cell) : formatDay(source[by.monthOf] as number).slice(0, 7);
    }
    const key = keyOf(view, row);
    const group = groups.get(key) ?? { row, members: [] };
    groups.set(key, group);
    group.members.push(source);
  }
  const rows = [...groups.values()].map(({ row, members }) => {
    for (const [name, how] of Object.entries(view.measures)) row[name] = measure(how, members);
    return row;
  });
  return rows.filter((row) => view.aboveZero === undefined || (row[view.aboveZero] as number) > 0);
}

function measure(how: Measure, rows: readonly Row[]): number {
  if (how === 'count') return rows.length;
  const total = (column: string): number => rows.reduce((sum, row) => sum + (row[column] as number), 0);
  const sum = how.sum.reduce((all, column) => all + total(column), 0);
  if (how.per === undefined) return sum;
  // Halves round away from zero, as in SQL; adding zero turns -0 into 0.
  return (Math.sign(sum) * Math.round((Math.abs(sum) * 100) / total(how.per))) / 100 + 0;
}

function leaders(view: LeaderView, sourceRows: Iterable<Row>): Row[] {
  const best = new Map<string, Row>();
  const gap = (a: Row, b: Row, column: string): number => (a[column] as number) - (b[column] as number);
  for (const row of sourceRows) {
    const key = keyOf(view, row);
    const rival = best.get(key);
    if (!rival || (gap(row, rival, view.highest) || gap(rival, row, view.lowest)) > 0) best.set(key, row);
  }
  const names = Object.keys(columnsOf(view));
  return [...best.values()].map((row) => Object.fromEntries(names.map((name) => [name, row[name] as Cell])));
}
