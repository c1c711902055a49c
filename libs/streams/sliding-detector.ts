import * as avro from '../avro/shape.ts';
import type { Detector, Due } from './detector.ts';
import { checkDistinct, checkMembers, compileDetails, compileKey, type Detail, type KeyColumn } from './keys.ts';
import {
  type CompiledMeasure,
  cellOf,
  compileMeasures,
  compileWithAmounts,
  type MeasureOf,
  measureColumns,
  merged,
} from './measures.ts';
import type { Parameter, ParameterValues } from './parameter.ts';
import { type SpellDeclaration, spellTable } from './spell-table.ts';
import type { Row, Table, View } from './table.ts';
import { floorTo } from './time.ts';
import type { TimeZone } from './time-zone.ts';
import type { Timed } from './windows.ts';

/** A minimum or maximum of no values is null, though its type does not say so. */
export type Totals<Name extends string> = Readonly<Record<Name, number>>;

/** A rule on the measures of a sliding window. */
export interface SlidingDetector<Event, Name extends string = string> {
  /** In snake case it is the name of the table; in kebab case, that of the topic. */
  readonly name: string;
  readonly doc: string;
  /** Which events count; all by default. */
  where?(event: Event): boolean;
  readonly key: Readonly<Record<string, KeyColumn<Event>>>;
  /** A window starts at each multiple of this. */
  readonly periodMs: number;
  /** The length of a window, in periods. */
  readonly periods: number | Parameter;
  readonly measures: Readonly<Record<Name, MeasureOf<Event>>>;
  /** Columns that follow from the measures. */
  readonly details?: Readonly<Record<string, Detail<Totals<NoInfer<Name>>>>>;
  /** Those that `when` reads. */
  readonly parameters?: readonly Parameter[];
  /** Whether to report a window. It is asked only about windows that have an event. */
  when(totals: Totals<NoInfer<Name>>, parameters: ParameterValues): boolean;
  /** Joins the windows that pass into spells, over which the measures are added up. `{}` will do. */
  readonly spells?: SpellOptions<Event>;
  views?(table: Table): readonly View[];
}

export interface SpellOptions<Event> extends Pick<SpellDeclaration, 'gapMs' | 'headline' | 'figures'> {
  /** The zone of the event's place, in which alerts give their times. UTC by default. */
  timeZone?(event: Event): TimeZone;
}

/** The amounts of one key in the period, or the window, that begins at `start`. */
type Pane = { start: number } & Record<string, number>;

const MEMBERS = 'name doc where key periodMs periods measures details parameters when spells views'.split(' ');
const ADDED_COLUMNS = ['window_start', 'window_end', 'feed', 'start'];

export function detector<Event extends Timed, Name extends string = string>(
  declaration: SlidingDetector<Event, Name>,
): Detector<Event> {
  checkMembers(declaration, MEMBERS);
  const { name, doc, where, periodMs, periods, parameters = [], when, spells } = declaration;
  if (typeof name !== 'string') throw new Error("A detector needs a `name`, such as 'station-anomalies'.");
  if (typeof when !== 'function') throw new Error(`The job ${name} needs \`when\`, the rule by which it reports.`);
  if (typeof periods === 'object' ? periods.kind === 'duration' : !(Number.isInteger(periods) && periods > 0)) {
    throw new Error(`The job ${name}: \`periods\` must be a whole number from 1, or a parameter that is one.`);
  }
  const key = compileKey(name, declaration.key ?? {});
  const details = compileDetails(name, declaration.details);
  const measures = compileMeasures<Event>(name, declaration.measures);
  const { values, decimals, defaults } = measureColumns(measures);
  checkDistinct(name, ADDED_COLUMNS, Object.keys(key.columns), Object.keys(values), Object.keys(details.columns));
  const windowTable: Table = {
    kind: 'reported',
    name: name.replaceAll('-', '_'),
    topic: name,
    doc,
    key: { ...key.columns, window_start: 'instant', feed: 'text' },
    values: { window_end: 'instant', ...values, ...details.columns },
    migrations: [],
    decimals,
    defaults: Object.fromEntries(Object.entries(defaults).filter(([, value]) => value === null)),
  };
  const { timeZone, ...spellOptions } = spells ?? {};
  if (spells && (declaration.details || measures.some(({ kind }) => kind !== 'sum'))) {
    throw new Error(
      `The job ${name}: a spell adds its measures up, so it can have only counts and sums, and no details.`,
    );
  }
  const sums = values as SpellDeclaration['sums'];
  const table = spells ? spellTable({ ...spellOptions, name, doc, key: key.columns, sums, decimals }) : windowTable;
  const keyOf = where ? (event: Event) => (where(event) ? key.keyOf(event) : undefined) : key.keyOf;
  const rowOf = (text: string, pane: Pane | undefined): Row => {
    const row = key.cellsOf(text);
    for (const measure of measures) row[measure.name] = cellOf(measure, pane?.[measure.name]);
    return row;
  };
  const lengthMs = (valueFor: ParameterValues): number =>
    periodMs * (typeof periods === 'number' ? periods : valueFor(periods));
  const fields = Object.fromEntries(measures.map((measure) => [measure.name, avro.long]));
  const job: Detector<Event, Pane> = {
    kind: 'detector',
    name,
    tables: [table],
    views: declaration.views?.(table) ?? [],
    parameters: typeof periods === 'number' ? parameters : [periods, ...parameters],
    itemShape: avro.record('Pane', 'The measures of one key in one period.', { start: avro.instant, ...fields }),
    periodMs,
    keyOf,
    labelsOf: timeZone && ((event) => [timeZone(event).name]),
    itemOf: paneMakerOf(periodMs, measures),
    waitMs: lengthMs,
    reach: (valueFor) => ({ beforeMs: spells ? lengthMs(valueFor) - periodMs : 0, afterMs: lengthMs(valueFor) }),
    detect(group, due, valueFor, report) {
      const byStart = new Map<number, Pane>();
      for (const pane of group.items) mergeAt(byStart, pane.start, pane, measures);
      const panes = inOrder(byStart);
      let reportedToMs = -Infinity;
      for (const window of dueWindows(panes, due, periodMs, lengthMs(valueFor), measures)) {
        const row = rowOf(group.key, window);
        if (!when(row as Totals<Name>, valueFor)) continue;
        const endMs = window.start + lengthMs(valueFor);
        if (!spells) {
          report(table, details.addTo(Object.assign(row, { window_start: window.start, window_end: endMs })));
          continue;
        }
        // Windows overlap, so a spell's pieces are their periods.
        for (let start = Math.max(window.start, reportedToMs); start < endMs; start += periodMs) {
          const times = { started_at: start, ended_at: start + periodMs, time_zone: group.labels[0] ?? 'UTC' };
          report(table, Object.assign(rowOf(group.key, byStart.get(start)), times));
        }
        reportedToMs = endMs;
      }
      return panes.filter(({ start }) => start > due.throughMs);
    },
    evidenceOf: (_table, row) => ({
      fromMs: (spells ? row.started_at : row.window_start) as number,
      toMs: (spells ? row.ended_at : row.window_end) as number,
      includes(event) {
        const text = keyOf(event);
        return text !== undefined && Object.entries(key.cellsOf(text)).every(([column, cell]) => row[column] === cell);
      },
    }),
  };
  return job as Detector<Event>;
}

type Measures = readonly CompiledMeasure<never>[];

function dueWindows(panes: readonly Pane[], due: Due, periodMs: number, lengthMs: number, measures: Measures): Pane[] {
  const windows = new Map<number, Pane>();
  for (const pane of panes) {
    const afterMs = Math.max(pane.start - lengthMs, due.afterMs);
    for (let start = Math.min(pane.start, floorTo(due.throughMs, periodMs)); start > afterMs; start -= periodMs) {
      mergeAt(windows, start, pane, measures);
    }
  }
  return inOrder(windows);
}

function mergeAt(byStart: Map<number, Pane>, start: number, pane: Pane, measures: Measures): void {
  const total = byStart.get(start);
  if (!total) {
    byStart.set(start, { ...pane, start });
    return;
  }
  for (const measure of measures) {
    const amount = pane[measure.name] as number;
    if (amount !== 0) total[measure.name] = merged(total[measure.name] as number, amount, measure);
  }
}

function inOrder(byStart: Map<number, Pane>): Pane[] {
  return [...byStart.values()].sort((a, b) => a.start - b.start);
}

function paneMakerOf<Event>(periodMs: number, measures: readonly CompiledMeasure<Event>[]): (event: Event) => Pane {
  return compileWithAmounts(measures, { floorTo, periodMs }, (amounts) => {
    const fields = measures.map(({ name }, index) => `${JSON.stringify(name)}: ${amounts[index]}`);
    return `(event) => ({ start: floorTo(event.time, periodMs), ${fields.join(', ')} })`;
  });
}
