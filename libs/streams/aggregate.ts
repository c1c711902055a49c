import { checkDistinct, checkMembers, compileDetails, compileKey, type Detail, type KeyColumn } from './keys.ts';
import {
  type CompiledMeasure,
  compileMeasures,
  compileWithAmounts,
  type MeasureOf,
  measureColumns,
  type StoredMeasure,
} from './measures.ts';
import type { Cell, Columns, Row, Table, View } from './table.ts';
import type { Assigner, Windows } from './windows.ts';

export { type Assigner, daysIn, hours } from './windows.ts';

/** Measures by key and window. They can be merged in any order, so they are begun before the repartition. */
export interface Aggregate<Event = unknown> {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly table: Table;
  readonly views: readonly View[];
  /** In the order of `add`. Stored state relies on it: only append. */
  readonly measures: readonly StoredMeasure[];
  /** The names of the measures. */
  readonly sums: readonly string[];
  readonly assigner: Assigner<Event>;
  readonly correctableMs?: number;
  /** Calls `add` for each key that the event counts under, if any, with its amount of each measure. */
  count(event: Event, add: (key: string, amounts: readonly number[], values?: readonly unknown[]) => void): void;
  /** The row's columns other than the measures. */
  describe(key: string, window: number): Row;
}

interface Declaration {
  /** In snake case it is the name of the table; in kebab case, that of the results topic. */
  readonly name: string;
  readonly doc: string;
  /** How long after its end a window can still change. For ever by default. */
  readonly correctableMs?: number;
  readonly migrations?: readonly string[];
  views?(table: Table): readonly View[];
}

/** An event counts in one row at most. */
export interface NamedAggregate<Event, Key extends string = string> extends Declaration {
  /** Which events count; all by default. */
  where?(event: Event): boolean;
  /** Exactly one of the columns is the window. */
  readonly key: Readonly<Record<Key, KeyColumn<Event> | Windows<NoInfer<Event>>>>;
  /** Columns that follow from the key. */
  readonly details?: Readonly<Record<string, Detail<Readonly<Record<NoInfer<Key>, Cell>>>>>;
  /** Stored state relies on their order: only append. */
  readonly measures: Readonly<Record<string, MeasureOf<Event>>>;
}

/** Whole sums by position. An event may count in any number of rows. */
export interface PositionalAggregate<Event>
  extends Declaration,
    Pick<Aggregate<Event>, 'sums' | 'assigner' | 'count' | 'describe'> {
  readonly key: Columns;
  /** Columns that follow from the key. */
  readonly details?: Columns;
}

const MEMBERS = ['name', 'doc', 'where', 'key', 'details', 'measures', 'views', 'correctableMs', 'migrations'];
const ADDED_COLUMNS = ['revision', 'is_final', 'timing'];

export function aggregate<Event>(declaration: PositionalAggregate<Event>): Aggregate<Event>;
export function aggregate<Event, Key extends string = string>(
  declaration: NamedAggregate<Event, Key>,
): Aggregate<Event>;
export function aggregate<Event>(declaration: NamedAggregate<Event> | PositionalAggregate<Event>): Aggregate<Event> {
  if (!('sums' in declaration)) return fromNames(declaration);
  const measures = declaration.sums.map((name): StoredMeasure => ({ name, kind: 'sum', decimals: 0 }));
  return build(declaration, measures);
}

function build<Event>(declaration: PositionalAggregate<Event>, measures: readonly StoredMeasure[]): Aggregate<Event> {
  const { name, doc, key, details = {}, sums, migrations = [] } = declaration;
  if (typeof name !== 'string') throw new Error("An aggregate needs a `name`, such as 'airline-daily'.");
  checkDistinct(name, ADDED_COLUMNS, Object.keys(key), Object.keys(details), sums);
  const { values, ...columns } = measureColumns(measures);
  const table: Table = {
    kind: 'revised',
    name: name.replaceAll('-', '_'),
    topic: name,
    doc,
    key,
    values: { ...details, ...values, revision: 'integer', is_final: 'boolean' },
    migrations,
    ...columns,
  };
  return { ...declaration, kind: 'aggregate', measures, table, views: declaration.views?.(table) ?? [] };
}

function fromNames<Event>(declaration: NamedAggregate<Event>): Aggregate<Event> {
  checkMembers(declaration, MEMBERS);
  const { name, where, key: keyColumns = {}, details: detailColumns, measures: named, ...rest } = declaration;
  const windows = Object.entries(keyColumns).filter(([, how]) => Object(how).windowOf);
  if (windows.length !== 1) {
    throw new Error(
      `The job ${name}: its key has ${windows.length} windows and needs one, such as \`day: daysIn('UTC')\`. ` +
        'A figure over all time is a view: see rollup().',
    );
  }
  const [windowColumn, assigner] = windows[0] as [string, Windows<Event>];
  const { [windowColumn]: _window, ...others } = keyColumns;
  const key = compileKey(name, others as Record<string, KeyColumn<Event>>);
  const details = compileDetails(name, detailColumns);
  const measures = compileMeasures(name, named);
  return build(
    {
      ...rest,
      name,
      key: Object.fromEntries(Object.keys(keyColumns).map((column) => [column, key.columns[column] ?? assigner.type])),
      details: details.columns,
      sums: measures.map((measure) => measure.name),
      assigner,
      count: counterOf(where ?? (() => true), key.keyOf, measures),
      describe(text, window) {
        const row = key.cellsOf(text);
        row[windowColumn] = window;
        return details.addTo(row);
      },
    },
    measures,
  );
}

function counterOf<Event>(
  where: (event: Event) => boolean,
  keyOf: (event: Event) => string | undefined,
  measures: readonly CompiledMeasure<Event>[],
): Aggregate<Event>['count'] {
  const list = (sourceOf: (index: number) => string): string => measures.map((_, index) => sourceOf(index)).join(', ');
  const source = `(event, add) => {
    const key = where(event) ? keyOf(event) : undefined;
    if (key === undefined) return;
    const values = [${list((index) => `read${index}(event)`)}];
    add(key, [${list((index) => `amountOf${index}(values[${index}])`)}], values);
  }`;
  return compileWithAmounts(measures, { where, keyOf }, () => source);
}
