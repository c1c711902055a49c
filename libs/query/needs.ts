/** What a SELECT reads. DuckDB's own plan tells, so every way of writing a filter that it understands is understood. */
import { ALL_DAYS, type DaySet, daySetOf, intersection, union, utcDay } from '../engine/shuffle/day-set.ts';
import type { BoundRelation } from '../streams/relation.ts';
import type { DuckDb } from './duckdb.ts';
import type { Days } from './events/pieces.ts';

/** One reading of a table in the plan. */
export interface Scan {
  readonly table: string;
  /** Undefined for all. */
  readonly columns?: readonly string[];
  readonly filters: readonly (readonly [column: string, filter: PlanFilter])[];
}

interface PlanValue {
  readonly type: { readonly id: string };
  readonly value?: number;
}

interface PlanFilter {
  readonly filter_type: string;
  readonly comparison_type?: string;
  readonly constant?: PlanValue;
  readonly values?: readonly PlanValue[];
  readonly child_filter?: PlanFilter;
  readonly child_filters?: readonly PlanFilter[];
}

interface PlanScan {
  readonly function_data: { readonly table: string };
  readonly names: readonly string[];
  readonly column_indexes?: readonly { readonly index: number }[];
  readonly table_filters?: { readonly filters?: readonly { readonly key: number; readonly value: PlanFilter }[] };
}

/** The tables must exist, and may be empty. Undefined where DuckDB cannot give its plan as data. */
export async function scansOf({ connection }: DuckDb, select: string): Promise<Scan[] | undefined> {
  // It would see that the tables are empty, and plan to read nothing.
  await connection.run("SET disabled_optimizers = 'statistics_propagation'");
  try {
    const answer = await connection.runAndReadAll('SELECT json_serialize_plan($1::VARCHAR, optimize := true)', [
      select,
    ]);
    const scans: Scan[] = [];
    const plan = JSON.parse(answer.getRows()[0]?.[0] as string, (_name, node) => {
      if (node?.type === 'LOGICAL_GET' && node.function_data?.table) scans.push(scanOf(node));
      return node;
    });
    return plan.error ? undefined : scans;
  } catch {
    return undefined;
  } finally {
    await connection.run('RESET disabled_optimizers');
  }
}

function scanOf({ function_data, names, column_indexes, table_filters }: PlanScan): Scan {
  return {
    table: function_data.table,
    columns: column_indexes?.flatMap(({ index }) => names[index] ?? []),
    filters: (table_filters?.filters ?? []).map(({ key, value }) => [names[key] as string, value]),
  };
}

/** The days on which the events may be that these scans of the relation let through. */
export function daysRead(relation: BoundRelation, scans: readonly Scan[]): Days {
  const near = (what: keyof Days): DaySet =>
    union(
      ...scans.map(({ filters }) =>
        filters
          .filter(([column]) => relation.columns[column]?.near === what)
          .reduce((days, [, filter]) => intersection(days, daysNear(filter)), ALL_DAYS),
      ),
    );
  return { time: near('time'), home: near('home') };
}

/** With a day to spare on each side. */
function daysNear(filter: PlanFilter): DaySet {
  const { filter_type: type, comparison_type: comparison = '', constant, values, child_filter, child_filters } = filter;
  const children = (child_filters ?? []).map(daysNear);
  if (type === 'OPTIONAL_FILTER' && child_filter) return daysNear(child_filter);
  if (type === 'CONJUNCTION_AND') return children.reduce(intersection, ALL_DAYS);
  if (type === 'CONJUNCTION_OR') return union(...children);
  const days = (type === 'IN_FILTER' ? values : type === 'CONSTANT_COMPARISON' && constant && [constant]) || [];
  if (days.length === 0 || days.some((value) => Number.isNaN(dayOf(value)))) return ALL_DAYS;
  const [first, end] = ALL_DAYS as [number, number];
  const isEqual = type === 'IN_FILTER' || comparison === 'COMPARE_EQUAL';
  const hasStart = isEqual || comparison.startsWith('COMPARE_GREATERTHAN');
  const hasEnd = isEqual || comparison.startsWith('COMPARE_LESSTHAN');
  return daySetOf(days.map(dayOf).map((day) => [hasStart ? day - 1 : first, hasEnd ? day + 1 : end - 1]));
}

function dayOf({ type, value }: PlanValue): number {
  if (typeof value !== 'number') return Number.NaN;
  return type.id === 'DATE' ? value : type.id === 'TIMESTAMP WITH TIME ZONE' ? utcDay(value / 1000) : Number.NaN;
}
