import { compile } from '../avro/compile.ts';
import { checkDistinct, checkMembers, compileDetails, compileKey, type Detail, type KeyColumn } from './keys.ts';
import { cellOf } from './measures.ts';
import {
  type Accumulator,
  compileRowMeasures,
  type Figure,
  type RowMeasure,
  type RowMeasures,
  type Totals,
} from './row-measures.ts';
import { type Cell, type Columns, NULL, type Row, type Table, type View } from './table.ts';
import { formatMonth } from './time.ts';
import { type Assigner, assignerOf, NO_WINDOW, type Windows, windowsOf } from './windows.ts';

export { type Assigner, daysIn, hours } from './windows.ts';

/** Measures by key and window. They can be merged in any order, so they are begun before the repartition. */
export interface Aggregate<Event = unknown> {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly table: Table;
  readonly views: readonly View[];
  /** The accumulators, in the order of `add`. Stored state relies on it: only append. */
  readonly measures: readonly Accumulator[];
  /** The names of the accumulators. */
  readonly sums: readonly string[];
  /** The names of the columns that `finish` makes. */
  readonly figures: readonly string[];
  readonly assigner: Assigner<Event>;
  readonly correctableMs?: number;
  readonly maxRows?: number;
  readonly relation?: string;
  /** Calls `add` for each key that the event counts under, if any, with its amount of each accumulator. */
  count(event: Event, add: (key: string, amounts: readonly number[], values?: readonly unknown[]) => void): void;
  /** The row's columns other than the figures. */
  describe(key: string, window: number): Row;
  /** Adds the figures to what `describe` gave. Undefined if the row is to be left out of the table. */
  finish(described: Row, totals: Totals): Row | undefined;
}

interface Declaration {
  /** In snake case it is the name of the table; in kebab case, that of the results topic. */
  readonly name: string;
  readonly doc: string;
  /** For a table, and its topic, that are not named after the job. */
  readonly tableName?: string;
  /** The relation as which `explain` shows its events; the first of its pipeline by default. */
  readonly relation?: string;
  /** How long after its end a window can still change. For ever by default. */
  readonly correctableMs?: number;
  /** The most rows on one partition. Events that would begin a further one are reported, and not counted. */
  readonly maxRows?: number;
  readonly migrations?: readonly string[];
  views?(table: Table): readonly View[];
}

/** Columns that are worked out from a row's key and measures, and that the table has in place of the measures. */
export interface Result {
  readonly columns: Columns;
  /** The places of `decimal` columns, where they are not 2. */
  readonly decimals?: Readonly<Record<string, number>>;
  /** Any cell may be null. Undefined leaves the row out of the table, for as long as that is the answer. */
  of(row: Readonly<Row>): Readonly<Record<string, Cell | null>> | undefined;
}

/** An event counts under one key at most. */
export interface NamedAggregate<Event, Key extends string = string> extends Declaration {
  /** Which events count; all by default. */
  where?(event: Event): boolean;
  /** One of the columns may be the window. Without one, rows are never final, and are shown at once in both modes. */
  readonly key: Readonly<Record<Key, KeyColumn<Event> | Windows<NoInfer<Event>>>>;
  /** Columns that follow from the key. */
  readonly details?: Readonly<Record<string, Detail<Readonly<Record<NoInfer<Key>, Cell>>>>>;
  /** Stored state relies on their order: only append. */
  readonly measures: Readonly<Record<string, RowMeasure<Event>>>;
  readonly result?: Result;
}

/** Whole sums by position. An event may count in any number of rows. */
export interface PositionalAggregate<Event>
  extends Declaration,
    Pick<Aggregate<Event>, 'sums' | 'assigner' | 'count' | 'describe'> {
  readonly key: Columns;
  /** Columns that follow from the key. */
  readonly details?: Columns;
}

type Column = Omit<Figure, 'cellIn'>;

const MEMBERS =
  'name doc tableName relation where key details measures result views correctableMs maxRows migrations'.split(' ');
const ADDED_COLUMNS = ['revision', 'is_final', 'timing'];

export function aggregate<Event>(declaration: PositionalAggregate<Event>): Aggregate<Event>;
export function aggregate<Event, Key extends string = string>(
  declaration: NamedAggregate<Event, Key>,
): Aggregate<Event>;
export function aggregate<Event>(declaration: NamedAggregate<Event> | PositionalAggregate<Event>): Aggregate<Event> {
  if (!('sums' in declaration)) return fromNames(declaration);
  const measures = declaration.sums.map((name): Accumulator => ({ name, kind: 'sum', decimals: 0 }));
  const figures = measures.map((measure, index): Figure => {
    return { ...measure, type: 'integer', isNullable: false, cellIn: ({ sums }) => cellOf(measure, sums[index]) };
  });
  return build(declaration, { measures, finish: finisherOf(figures) }, figures, []);
}

/** The key cells and details of each row that the event counts in. */
export function rowsOfEvent<Event>(job: Aggregate<Event>, event: Event): Row[] {
  const keys: string[] = [];
  job.count(event, (key) => keys.push(key));
  return keys.flatMap((key) => windowsOf(job.assigner, event).map((window) => job.describe(key, window)));
}

function build<Event>(
  declaration: PositionalAggregate<Event>,
  parts: Pick<Aggregate<Event>, 'measures' | 'finish'>,
  figures: readonly Column[],
  keyColumns: readonly Column[],
): Aggregate<Event> {
  const { name, doc, key, details = {}, migrations = [], tableName } = declaration;
  if (typeof name !== 'string') throw new Error("An aggregate needs a `name`, such as 'airline-daily'.");
  const names = figures.map((figure) => figure.name);
  checkDistinct(name, ADDED_COLUMNS, Object.keys(key), Object.keys(details), names);
  const byName = <T>(columns: readonly Column[], valueFor: (column: Column) => T): Record<string, T> =>
    Object.fromEntries(columns.map((column) => [column.name, valueFor(column)]));
  const decimal = [...keyColumns, ...figures].filter(({ type }) => type === 'decimal');
  const table: Table = {
    kind: 'revised',
    name: tableName ?? name.replaceAll('-', '_'),
    topic: tableName?.replaceAll('_', '-') ?? name,
    doc,
    key,
    values: { ...details, ...byName(figures, ({ type }) => type), revision: 'integer', is_final: 'boolean' },
    migrations,
    defaults: byName([...keyColumns.filter((one) => one.isNullable), ...figures], (one) => (one.isNullable ? null : 0)),
    decimals: byName(decimal, ({ decimals }) => decimals),
  };
  return {
    ...declaration,
    ...parts,
    kind: 'aggregate',
    figures: names,
    table,
    views: declaration.views?.(table) ?? [],
  };
}

function fromNames<Event>(declaration: NamedAggregate<Event>): Aggregate<Event> {
  checkMembers(declaration, MEMBERS);
  const { name, where, key: keyColumns = {}, details: detailColumns, measures: named, result, ...rest } = declaration;
  const windows = Object.entries(keyColumns).filter(([, how]) => Object(how).windowOf) as [string, Windows<Event>][];
  if (windows.length > 1) throw new Error(`The job ${name}: its key has ${windows.length} windows, and may have one.`);
  const [windowColumn = '', window] = windows[0] ?? [];
  const { [windowColumn]: _window, ...others } = keyColumns;
  const key = compileKey(name, others as Record<string, KeyColumn<Event>>);
  const details = compileDetails(name, detailColumns);
  const { accumulators, figures } = compileRowMeasures(name, named);
  const windowType = window?.type === 'month' ? 'text' : (window?.type ?? 'day');
  const nullWindow: Column = { name: windowColumn, type: windowType, decimals: 0, isNullable: true };
  const addFigures = finisherOf(figures);
  if (result) checkDistinct(name, Object.keys(keyColumns), Object.keys(details.columns), Object.keys(named));
  return build(
    {
      ...rest,
      name,
      key: Object.fromEntries(Object.keys(keyColumns).map((column) => [column, key.columns[column] ?? windowType])),
      details: details.columns,
      sums: accumulators.map((accumulator) => accumulator.name),
      assigner: assignerOf(window),
      count: counterOf(where ?? (() => true), key.keyOf, accumulators),
      describe(text, start) {
        const row = key.cellsOf(text);
        if (window)
          row[windowColumn] = start === NO_WINDOW ? NULL : window.type === 'month' ? formatMonth(start) : start;
        return details.addTo(row);
      },
    },
    { measures: accumulators, finish: result ? finisherWith(result, addFigures) : addFigures },
    result ? resultColumns(result) : figures,
    window?.isNullable ? [...key.parts, nullWindow] : key.parts,
  );
}

type Finish = (described: Row, totals: Totals) => Row;

function finisherOf(figures: readonly Figure[]): Finish {
  return (row, totals) => {
    for (const { name, cellIn } of figures) row[name] = cellIn(totals);
    return row;
  };
}

function finisherWith(result: Result, addFigures: Finish): Aggregate['finish'] {
  const names = Object.keys(result.columns);
  return (row, totals) => {
    const cells = result.of(addFigures({ ...row }, totals));
    if (!cells) return undefined;
    for (const name of names) row[name] = cells[name] ?? NULL;
    return row;
  };
}

function resultColumns({ columns, decimals }: Result): Column[] {
  return Object.entries(columns).map(([name, type]) => ({
    name,
    type,
    decimals: decimals?.[name] ?? 2,
    isNullable: true,
  }));
}

/** Straight-line code, which the engine inlines. A function that several accumulators share is called once. */
function counterOf<Event>(
  where: (event: Event) => boolean,
  keyOf: (event: Event) => string | undefined,
  accumulators: RowMeasures<Event>['accumulators'],
): Aggregate<Event>['count'] {
  const reads = [...new Set(accumulators.map(({ read }) => read))];
  const values = accumulators.map(({ read }) => `value${reads.indexOf(read)}`);
  const scope = Object.fromEntries([
    ...reads.map((read, index) => [`read${index}`, read]),
    ...accumulators.map(({ amountOf }, index) => [`amountOf${index}`, amountOf]),
  ]);
  return compile(
    { ...scope, where, keyOf },
    `return (event, add) => {
      const key = where(event) ? keyOf(event) : undefined;
      if (key === undefined) return;
      ${reads.map((_, index) => `const value${index} = read${index}(event);`).join('\n')}
      add(key, [${values.map((value, index) => `amountOf${index}(${value})`)}], [${values}]);
    };`,
  );
}
