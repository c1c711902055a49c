/** The bodies of the JSON API, for the server and the page. Fields that come from a table keep its column names. */
import type { LatestHistory } from '../../../libs/deployment/health/latest-history.ts';
import type { StreamStatus } from '../../../libs/deployment/status.ts';
import type { OutputType } from '../../../libs/query/output/columns.ts';
import type { Causes, DayAnswers } from './day-answers.ts';

export interface Rows<Row> {
  readonly rows: readonly Row[];
}

/** The rows of one day, month or year. */
export interface PeriodRows<Row> extends Rows<Row> {
  /** Null if none was asked for and there is no data. */
  readonly period: string | null;
  /** All that have data, oldest first. */
  readonly periods: readonly string[];
}

export interface StateDay {
  readonly state: string;
  readonly day: string;
  readonly departures: number;
  readonly departure_delay_min: number;
  readonly arrivals: number;
  readonly arrival_delay_min: number;
  readonly cancellations: number;
  readonly is_final: boolean;
}

/** Anomalous windows of one rule, place and feed that overlap or touch. */
export interface Episode {
  readonly rule: string;
  /** An airport's code, or a borough. */
  readonly place: string;
  readonly description: string;
  readonly feed: string;
  readonly started_at: string;
  readonly ended_at: string;
  readonly windows: number;
  /** The highest `arriving` or `difference`. */
  readonly peak: number;
  /** The start of the first window with it. */
  readonly peak_at: string;
}

export interface Episodes extends PeriodRows<Episode> {
  /** Before the limit. */
  readonly total: number;
}

export interface Delays {
  readonly flights: number;
  readonly avg_elapsed_delay_min: number;
  readonly avg_arrival_delay_min: number;
}

export interface StateMonth {
  readonly month: string;
  readonly state: string;
  readonly flights: number;
}

export interface CascadeAirport {
  readonly airport: string;
  readonly cascades: number;
}

export interface BoroughDay {
  readonly borough: string;
  readonly day: string;
  readonly departures: number;
  readonly arrivals: number;
  readonly passengers_departed: number;
  readonly passengers_arrived: number;
  readonly is_final: boolean;
}

export interface TerminalHour {
  readonly hour_start: string;
  readonly terminal: number;
  readonly local_hour: number;
  readonly visits: number;
  readonly is_final: boolean;
}

export type JsonCell = string | number | boolean | null;

export type JsonRow = Readonly<Record<string, JsonCell>>;

export interface TableAbout {
  readonly name: string;
  readonly doc: string;
  readonly kind: 'aggregate' | 'findings' | 'view';
  /** Whether it comes from a plug-in or from `create-table`. */
  readonly is_own: boolean;
  readonly columns: readonly string[];
  readonly types: Readonly<Record<string, OutputType>>;
  readonly key: readonly string[];
  /** The column that says when a row is. */
  readonly window: string | null;
  /** Those that can be drawn over time; empty unless it is an aggregate with a window. */
  readonly measures: readonly string[];
}

export interface Page extends Rows<JsonRow> {
  readonly types: Readonly<Record<string, OutputType>>;
  /** Of all pages. */
  readonly total: number;
}

export interface SeriesPoint {
  readonly start: string;
  /** Null if it has no values, or if those of several rows cannot be merged. */
  readonly value: number | null;
  readonly is_final: boolean;
}

export interface Series extends PeriodRows<SeriesPoint> {
  readonly table: string;
  readonly measure: string;
  /** How the rows of one window are merged; null for such a measure as a median. */
  readonly kind: 'sum' | 'min' | 'max' | null;
  /** What a period is: a month of daily windows, or a UTC day of others. */
  readonly unit: 'month' | 'day';
  readonly key_column: string | null;
  /** The one chosen; or the first, for a measure that cannot be merged. */
  readonly key: string | null;
  /** The values of `key_column` in the period. */
  readonly keys: readonly string[];
}

/** By path under `/api/`. */
export interface Answers extends DayAnswers {
  'flights/states': PeriodRows<StateDay>;
  'flights/history': Rows<StateDay>;
  'flights/anomalies': Episodes;
  'flights/delay-by-weekday': Rows<Delays & { readonly weekday: number }>;
  'flights/delay-by-plane-age': Rows<Delays & { readonly plane_age: string }>;
  'flights/by-state-month': Rows<StateMonth>;
  'flights/cascade-airports': PeriodRows<CascadeAirport>;
  'taxi/boroughs': PeriodRows<BoroughDay>;
  'taxi/terminals': PeriodRows<TerminalHour>;
  'taxi/anomalies': Episodes;
  'plugins/tables': Rows<TableAbout>;
  'plugins/rows': Rows<JsonRow> & { readonly has_more: boolean };
  'plugins/series': Series;
  tables: Rows<TableAbout>;
  'tables/rows': Page;
  'tables/events': Page & { readonly relation: string; readonly notes: readonly string[] };
  'flights/causes': Causes;
  demo: { readonly has_demo_rows: boolean };
  history: LatestHistory;
  status: StreamStatus;
}
