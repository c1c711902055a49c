/** Views computed in memory, for `taxiway run`. libs/sinks/mysql turns the same declarations into SQL. */
import { MAX_AMOUNT } from '../../streams/measures.ts';
import {
  type Cell,
  columnsOf,
  decimalsOf,
  keyOf,
  type LeaderView,
  type Measure,
  NULL,
  type RollupView,
  type Row,
  type Table,
  type View,
} from '../../streams/table.ts';
import { formatMonth } from '../../streams/time.ts';

export function evaluateView(view: View, sourceRows: Iterable<Row>): Row[] {
  return view.kind === 'rollup' ? rollUp(view, sourceRows) : leaders(view, sourceRows);
}

function rollUp(view: RollupView, sourceRows: Iterable<Row>): Row[] {
  const groups = new Map<string, { readonly row: Row; readonly members: Row[] }>();
  for (const source of sourceRows) {
    const row: Row = {};
    for (const [name, by] of Object.entries(view.groups)) {
      const cell = source['column' in by ? by.column : by.monthOf] as Cell;
      row[name] = 'column' in by || cell === NULL ? cell : formatMonth(cell as number);
    }
    const key = keyOf(view, row);
    const group = groups.get(key) ?? { row, members: [] };
    groups.set(key, group);
    group.members.push(source);
  }
  const rows = [...groups.values()].map(({ row, members }) => {
    for (const [name, how] of Object.entries(view.measures)) row[name] = measure(how, members, view.source);
    for (const [name, { of, kind }] of Object.entries(view.extremes ?? {})) row[name] = extreme(kind, of, members);
    return row;
  });
  return rows.filter((row) => view.aboveZero === undefined || (row[view.aboveZero] as number) > 0);
}

function measure(how: Measure, rows: readonly Row[], source: Table): Cell {
  if (how === 'count') return rows.length;
  const placesOf = (name: string): number => (source.values[name] === 'decimal' ? decimalsOf(source, name) : 0);
  const places = Math.max(...[...how.sum, ...(how.per ? [how.per] : [])].map(placesOf));
  // Decimals are added in their smallest unit, which is exact.
  const total = (names: readonly string[]): bigint | undefined => {
    let sum: bigint | undefined;
    for (const row of rows) {
      if (names.some((name) => row[name] === NULL)) continue;
      for (const name of names) {
        const units = BigInt(Math.round((row[name] as number) * 10 ** placesOf(name)));
        sum = (sum ?? 0n) + units * 10n ** BigInt(places - placesOf(name));
      }
    }
    return sum;
  };
  const sum = total(how.sum);
  if (sum === undefined) return NULL;
  if (how.per === undefined) return decimalOf(sum, places);
  const per = total([how.per]);
  if (!per) return NULL;
  // Halves round away from zero, as in SQL.
  const twice = (sum * (how.isPercent ? 20_000n : 200n)) / per;
  return decimalOf((twice + (twice < 0n ? -1n : 1n)) / 2n, 2);
}

/** A number that a double would round is given as its digits. */
function decimalOf(units: bigint, places: number): Cell {
  const size = units < 0n ? -units : units;
  if (size <= (places > 0 ? MAX_AMOUNT : Number.MAX_SAFE_INTEGER)) return Number(units) / 10 ** places;
  return places > 0 ? String(units).replace(new RegExp(`\\d{${places}}$`), '.$&') : String(units);
}

function extreme(kind: 'min' | 'max', column: string, rows: readonly Row[]): Cell {
  const values = rows.map((row) => row[column] as number).filter((value) => value !== NULL);
  return values.length === 0 ? NULL : values.reduce((a, b) => Math[kind](a, b));
}

function leaders(view: LeaderView, sourceRows: Iterable<Row>): Row[] {
  const best = new Map<string, Row>();
  // As in SQL, null is less than any value.
  const gap = (a: Row, b: Row, column: string): number => {
    const [left, right] = [a[column] as Cell, b[column] as Cell];
    return left === right ? 0 : left === NULL || (right !== NULL && left < right) ? -1 : 1;
  };
  for (const row of sourceRows) {
    const key = keyOf(view, row);
    const rival = best.get(key);
    if (!rival || (gap(row, rival, view.highest) || gap(rival, row, view.lowest)) > 0) best.set(key, row);
  }
  const names = Object.keys(columnsOf(view));
  return [...best.values()].map((row) => Object.fromEntries(names.map((name) => [name, row[name] as Cell])));
}
