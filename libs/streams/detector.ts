import type { Shape } from '../avro/shape.ts';
import type { Aggregate } from './aggregate.ts';
import type { Parameter, ParameterValues } from './parameter.ts';
import type { Row, Table, View } from './table.ts';

/** What a detector knows of one key in one feed. */
export interface Group<Item> {
  readonly key: string;
  readonly labels: readonly string[];
  readonly items: Item[];
}

/** The multiples of `periodMs` that are due: those above `afterMs`, up to and including `throughMs`. Either may be infinite. */
export interface Due {
  readonly afterMs: number;
  readonly throughMs: number;
}

/** The operator adds the row's `feed`. */
export type Report = (table: Table, row: Row) => void;

/**
 * Which events a finding can depend on, measured from its time: the first instant among its table's key columns. When a
 * file is added or removed, only this much around it is worked out again.
 */
export interface Reach {
  readonly beforeMs: number;
  readonly afterMs: number;
  /** For findings with no longest span, such as a cascade: they go on while `detect` keeps items, each at most this far from the last. */
  readonly linkMs?: number;
}

/** The events behind one finding, which `taxiway explain` prints. */
export interface Evidence<Event> {
  /** They happen from `fromMs` up to, but not at, `toMs`. */
  readonly fromMs: number;
  readonly toMs: number;
  /** It is asked only about events of that time. */
  includes(event: Event): boolean;
  /** For a rule that must see the events together: it is given all that are included, and returns those that count. */
  narrow?<Some extends Event>(events: Some[]): Some[];
}

/** Finds things within one feed, and reports each once, when the clock has passed it. It never sees a late event. */
export interface Detector<Event = unknown, Item = unknown> {
  readonly kind: 'detector';
  readonly name: string;
  readonly tables: readonly Table[];
  readonly views: readonly View[];
  readonly parameters: readonly Parameter[];
  /** The little that the detector needs of an event. It holds no parameter, so parameters can change mid-feed. */
  readonly itemShape: Shape<Item>;
  /** It is checked at each multiple of this. */
  readonly periodMs?: number;
  /** The earlier name of `periodMs`. */
  readonly stepMs?: number;
  /** Undefined leaves the event out. */
  keyOf(event: Event): string | undefined;
  itemOf(event: Event): Item;
  /** Facts about the key that reports repeat. */
  labelsOf?(event: Event): string[];
  /** How far the clock must be past a multiple of the period before that is due. */
  waitMs(parameters: ParameterValues): number;
  /** Without it, every change of the files replays all of the pipeline's history. */
  reach?(parameters: ParameterValues): Reach;
  /**
   * Reports what is due, and returns the items that later checks need, which it may merge. The group has all items
   * from before the clock, in no order, and may have later ones.
   */
  detect(group: Group<Item>, due: Due, parameters: ParameterValues, report: Report): Item[];
  /** Undefined for a row that another detector has reported to the same table. */
  evidenceOf?(table: Table, row: Row, parameters: ParameterValues): Evidence<Event> | undefined;
}

export type Job<Event = unknown> = Aggregate<Event> | Detector<Event>;

export function tablesOf(job: Job<never>): readonly Table[] {
  return job.kind === 'aggregate' ? [job.table] : job.tables;
}

export function periodOf(job: Detector<never>): number {
  return (job.periodMs ?? job.stepMs) as number;
}
