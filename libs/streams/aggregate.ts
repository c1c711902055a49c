import type { Columns, Row, Table, View } from './table.ts';
import { floorTo, HOUR_MS } from './time.ts';
import type { TimeZone } from './time-zone.ts';

/** Puts each event in one window. */
export interface Assigner<Event> {
  /** The window as the table shows it: a day or an instant. */
  windowOf(event: Event): number;
  /** The instant from which no event of this key can fall in the window. */
  endOf(window: number, event: Event): number;
}

/** Sums by key and window. Sums can be added in any order, so they are begun before the repartition. */
export interface Aggregate<Event = unknown> {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly table: Table;
  readonly views: readonly View[];
  /** The table's columns that are sums, in the order of `add`. Stored state relies on it: only append. */
  readonly sums: readonly string[];
  readonly assigner: Assigner<Event>;
  /** Calls `add` for each key that the event counts under, if any, with what it adds to each sum. */
  count(event: Event, add: (key: string, amounts: readonly number[]) => void): void;
  /** The row's columns other than the sums. */
  describe(key: string, window: number): Row;
}

interface AggregateDeclaration<Event> extends Omit<Aggregate<Event>, 'kind' | 'table' | 'views'> {
  readonly doc: string;
  readonly key: Columns;
  /** Columns that follow from the key. */
  readonly details?: Columns;
  readonly migrations?: readonly string[];
  views?(table: Table): readonly View[];
}

/** The job's name, in snake case, is that of its table; in kebab case, that of its results topic. */
export function aggregate<Event>(declaration: AggregateDeclaration<Event>): Aggregate<Event> {
  const { name, doc, key, details, sums, migrations = [] } = declaration;
  const sumColumns: Columns = Object.fromEntries(sums.map((sum) => [sum, 'integer']));
  const table: Table = {
    kind: 'revised',
    name: name.replaceAll('-', '_'),
    topic: name,
    doc,
    key,
    values: { ...details, ...sumColumns, revision: 'integer', is_final: 'boolean' },
    migrations,
  };
  return { ...declaration, kind: 'aggregate', table, views: declaration.views?.(table) ?? [] };
}

interface Timed {
  readonly time: number;
}

export const hours: Assigner<Timed> = {
  windowOf: (event) => floorTo(event.time, HOUR_MS),
  endOf: (start) => start + HOUR_MS,
};

export function daysIn(zone: TimeZone): Assigner<Timed> {
  return { windowOf: (event) => zone.dayOf(event.time), endOf: (day) => zone.endOfDay(day) };
}
