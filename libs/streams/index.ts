/** `taxiway`: what the author of a job or a pipeline needs. Whatever is named here is public for ever. */
/// <reference types="node" preserve="true" />

export type { ColumnsOf } from '../avro/columns.ts';
export * as avro from '../avro/shape.ts';
export type { Pipeline } from '../pipelines/pipeline.ts';
export { type Aggregate, aggregate, type NamedAggregate, type PositionalAggregate, type Result } from './aggregate.ts';
export type { Detector, Due, Evidence, Group, Job, Reach, Report } from './detector.ts';
export { checkInstant, checkLength } from './enrichment.ts';
export { type FeedEvent, feedFields } from './feed.ts';
export type { Detail, KeyColumn } from './keys.ts';
export type { MeasureOf } from './measures.ts';
export type { Parameter, ParameterValues } from './parameter.ts';
export { type AddedJobs, addJobs, type Plugin } from './plugin.ts';
export type { ReferenceRow } from './reference.ts';
export { Rejection, type RejectionReason } from './rejection.ts';
export { AT_THE_TIME, type ReferenceRelation, type Relation, type RelationColumn, type Relations } from './relation.ts';
export { rollup, type ViewMeasure } from './rollup.ts';
export type { RowMeasure } from './row-measures.ts';
export type { Gap, Sameness, Traits } from './sameness.ts';
export { type ColumnGroup, type Scan, scanning } from './scan.ts';
export { detector, type SlidingDetector, type SpellOptions } from './sliding-detector.ts';
export { type SpellDeclaration, spellTable } from './spell-table.ts';
export { type Cell, type Columns, type ColumnType, MAX_KEY_TEXT, type Row, type Table, type View } from './table.ts';
export { DAY_MS, floorTo, formatMonth, HOUR_MS, MINUTE_MS, SECOND_MS } from './time.ts';
export { TimeZone } from './time-zone.ts';
export { type UnusualDeclaration, unusual } from './usual/unusual.ts';
export { type Assigner, daysIn, hopping, hours, minutes, monthsOf, type Timed, type Windows } from './windows.ts';
