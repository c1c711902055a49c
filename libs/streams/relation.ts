/** A pipeline's events as SQL sees them. One declaration serves `query`, `explain` and `create-table`. */
import { type AvroSchema, asDeclared, type Shape } from '../avro/shape.ts';
import type { ReferenceRow } from './reference.ts';

/**
 * An `instant` is milliseconds since 1970, and a `day` is days since 1970. A `decimal` is a number such as 12.5, with at most
 * two places. A `map` has texts by name.
 */
export type SqlType = 'text' | 'integer' | 'decimal' | 'double' | 'boolean' | 'instant' | 'day' | 'map';
export type SqlValue = string | number | boolean | Readonly<Record<string, string>>;

export const DUCKDB_TYPES: Readonly<Record<SqlType, string>> = {
  text: 'VARCHAR',
  integer: 'BIGINT',
  decimal: 'DECIMAL(18,2)',
  double: 'DOUBLE',
  boolean: 'BOOLEAN',
  instant: 'TIMESTAMPTZ',
  day: 'DATE',
  map: 'MAP(VARCHAR, VARCHAR)',
};

export interface RelationColumn<Enriched = unknown> {
  readonly type: SqlType;
  readonly doc: string;
  /**
   * For a day or an instant: it is always within a day of the event's `time`, or of its `home` day (see `Sameness.dayOf`).
   * A query that filters on it then reads only those days.
   */
  readonly near?: 'time' | 'home';
  /** For a day or an instant that can be a table's window: the instant from which no event with this value is to come. */
  closesAt?(value: number): number;
  readonly isNeverNull?: boolean;
  /** It comes from a field that history has not always stored, so it is NULL for files that were sent before then. */
  readonly detail?: boolean;
  /** Undefined or null is NULL. */
  of(event: Enriched): SqlValue | null | undefined;
}

export interface Relation<Enriched = unknown> {
  readonly name: string;
  readonly doc: string;
  /** Which events are rows; all by default. */
  where?(event: Enriched): boolean;
  /**
   * Which events tell half of a row. Two such events of different kinds and of one thing (see `Sameness`) make one row, in
   * which each column has the value that either gives.
   */
  isHalf?(event: Enriched): boolean;
  readonly columns: Readonly<Record<string, RelationColumn<Enriched>>>;
}

/** Reference data as SQL sees it. Without one, a reference table has its `key` and its fields, as text. */
export interface ReferenceRelation<Lookup = unknown> {
  /** That of the reference table. */
  readonly name: string;
  readonly doc: string;
  readonly types: Readonly<Record<string, SqlType>>;
  rowsOf(rows: readonly ReferenceRow[], lookup: Lookup): Readonly<Record<string, SqlValue | undefined>>[];
}

export type Relations<Enriched, Lookup> = readonly (Relation<Enriched> | ReferenceRelation<Lookup>)[];

/** A relation of a pipeline. Its functions take what `rowOf` gives. */
export interface BoundRelation extends Relation {
  rowOf(event: unknown, enriched: unknown): unknown;
}

interface HasRelations {
  readonly topicPrefix: string;
  readonly eventShape: Shape<unknown>;
  readonly relations?: Relations<never, never>;
}

/** The first has a row for every event. A pipeline that declares none has one with the fields of its event. */
export function eventRelationsOf(pipeline: HasRelations): BoundRelation[] {
  const declared = (pipeline.relations ?? []).filter((relation) => 'columns' in relation) as Relation[];
  if (declared.length > 0) return declared.map((relation) => ({ ...relation, rowOf: (_event, enriched) => enriched }));
  const { doc = '', fields } = asDeclared(pipeline.eventShape.schema) as { doc?: string; fields: FieldSchema[] };
  const own = fields.filter(({ name }) => name !== 'feed' && name !== 'mark');
  const names = own.map(({ name }) => name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase());
  // `query` adds `file` and `line`.
  const isFree = (name: string, index: number): boolean => !/^(file|line)$/.test(name) && names.indexOf(name) === index;
  const columns = names.map((name, index) => [
    isFree(name, index) ? name : `event_${own[index]?.name}`,
    columnOf(own[index] as FieldSchema),
  ]);
  const name = `${pipeline.topicPrefix.replaceAll(/\W/g, '_')}_events`;
  return [{ name, doc, columns: Object.fromEntries(columns), rowOf: (event) => event }];
}

interface FieldSchema {
  readonly name: string;
  readonly type: AvroSchema;
  readonly doc?: string;
}

const TYPES_OF_AVRO: Readonly<Record<string, SqlType>> = {
  'timestamp-millis': 'instant',
  date: 'day',
  int: 'integer',
  long: 'integer',
  double: 'double',
  boolean: 'boolean',
  string: 'text',
  enum: 'text',
};

/** Of a column that is the event's own time. */
export const AT_THE_TIME = { near: 'time', isNeverNull: true, closesAt: (time: number): number => time + 1 } as const;

function columnOf({ name, type: declared, doc = '' }: FieldSchema): RelationColumn<Record<string, SqlValue | null>> {
  const schema = Array.isArray(declared) ? declared[1] : declared;
  const avro = typeof schema === 'string' ? { type: schema } : schema;
  const type = avro.values === 'string' ? 'map' : TYPES_OF_AVRO[avro.logicalType ?? avro.type];
  const isNeverNull = !Array.isArray(declared);
  const timing = name === 'time' ? AT_THE_TIME : {};
  if (type) return { type, doc, isNeverNull, ...timing, of: (event) => event[name] };
  return { type: 'text', doc, of: (event) => (event[name] === null ? null : JSON.stringify(event[name])) };
}
