/** From a plan to the declaration that any other aggregate has. */
import { type Aggregate, aggregate } from '../../streams/aggregate.ts';
import type { Relation, RelationColumn } from '../../streams/relation.ts';
import { type ColumnType, MAX_DECIMALS, type Row } from '../../streams/table.ts';
import {
  type Expression,
  type Measure,
  type Named,
  PLAN_FORMAT,
  type Plan,
  scaleOf,
  typeOfColumn,
  type Value,
} from '../plan.ts';
import { evaluatorOf } from './evaluator.ts';

/** In each partition. */
export const MAX_ROWS = 250_000;

type OfEvent = (event: unknown) => Value;

/** Throws if the plan does not fit this release or the relation, as when a plug-in has changed. */
export function jobOf(plan: Plan, relation: Relation, names: Record<'name' | 'tableName' | 'doc', string>): Aggregate {
  if (plan.format !== PLAN_FORMAT) throw new Error('it was made by a newer release');
  const ofEvent = (expression: Expression): OfEvent =>
    evaluatorOf(expression, (name, type) => {
      const column = Object.hasOwn(relation.columns, name) ? relation.columns[name] : undefined;
      if (column && typeOfColumn(column.type).kind === type.kind) return column.of;
      throw new Error(`${relation.name} no longer has the column ${name}, of type ${type.kind}`);
    });
  const [isRow, passes] = [relation.where, plan.where && ofEvent(plan.where)];
  const keyOf = (key: Named): object => {
    const isNullable = mayBeNull(key.value, relation);
    const of = ofEvent(asCell(key.value));
    if (plan.window?.key !== key.name) return { ...columnOf(key.value), isNullable, of };
    const endOf = windowEnds(key.value, relation.columns[plan.window.column] as RelationColumn);
    return { ...columnOf(key.value), isNullable, windowOf: of, endOf };
  };
  const readers = new Map<string, OfEvent>();
  const measureOf = ({ kind, value, share }: Measure): unknown => {
    if (kind === 'count' && value.op === 'constant' && value.value !== null) return 'count';
    if (kind === 'count') return { count: ofEvent(isGiven(value)) };
    // Percentiles of one function share their histogram.
    const read = readers.get(JSON.stringify(value)) ?? ofEvent(value);
    readers.set(JSON.stringify(value), read);
    const type = value.type.kind === 'text' || value.type.kind === 'double' ? value.type.kind : 'integer';
    return { [kind]: read, type, ...(kind === 'sum' && { orNull: true }), ...(kind === 'percentile' && { at: share }) };
  };
  const byName = <T extends Named, R>(all: readonly T[], of: (one: T) => R): Record<string, R> =>
    Object.fromEntries(all.map((one) => [one.name, of(one)]));
  const decimals = plan.results.filter(({ value }) => columnOf(value).type === 'decimal');
  return aggregate({
    ...names,
    relation: relation.name,
    where: isRow && passes ? (event: unknown) => isRow(event) && passes(event) : (isRow ?? passes),
    key: byName(plan.keys, keyOf),
    measures: byName(plan.measures, measureOf),
    result: {
      columns: byName(plan.results, ({ value }) => columnOf(value).type),
      decimals: byName(decimals, ({ value }) => scaleOf(value)),
      of: resultOf(plan),
    },
    maxRows: MAX_ROWS,
  } as never);
}

function resultOf({ results, having }: Plan): (row: Row) => Record<string, Value> | undefined {
  const ofRow = (expression: Expression): ((row: Row) => Value) =>
    evaluatorOf(expression, (name) => (row: Row) => row[name]);
  const passes = having && ofRow(having);
  const cells = results.map(({ name, value }) => ({ name, of: ofRow(asCell(value)) }));
  return (row) => {
    if (passes && passes(row) !== true) return undefined;
    const result: Record<string, Value> = {};
    for (const { name, of } of cells) result[name] = of(row);
    return result;
  };
}

function columnOf(expression: Expression): { type: ColumnType; decimals?: number } {
  const [{ kind }, decimals] = [expression.type, scaleOf(expression)];
  if (kind !== 'decimal') return { type: (kind === 'local' ? 'instant' : kind) as ColumnType };
  if (decimals > MAX_DECIMALS) return { type: 'double' };
  return decimals === 0 ? { type: 'integer' } : { type: 'decimal', decimals };
}

/** A table's decimals are not in units, and adding 0 turns -0 into 0. */
function asCell(value: Expression): Expression {
  const { type } = value;
  const apply = (name: string, left: Expression, right: number): Expression => ({
    op: 'call',
    type,
    name,
    args: [left, { op: 'constant', type, value: right }],
  });
  if (type.kind === 'decimal') return apply('/', apply('+', value, 0), 10 ** scaleOf(value));
  return type.kind === 'integer' || type.kind === 'double' ? apply('+', value, 0) : value;
}

function isGiven(value: Expression): Expression {
  const type = { kind: 'boolean' } as const;
  const isNull: Expression = { op: 'call', type, name: 'same', args: [value, { op: 'constant', type, value: null }] };
  return { op: 'call', type, name: 'not', args: [isNull] };
}

const MAKING_NULL = ['nullIf', 'within', 'entry', 'parseDouble', 'parseUnits', 'parseInteger'];

function mayBeNull(node: Expression, relation: Relation): boolean {
  if (node.op === 'constant') return node.value === null;
  if (node.op === 'column') return !relation.columns[node.name]?.isNeverNull || node.type.kind === 'double';
  if (node.name === 'coalesce') return node.args.every((arg) => mayBeNull(arg, relation));
  return MAKING_NULL.includes(node.name) || node.args.some((arg) => mayBeNull(arg, relation));
}

/** A window ends when the last value that falls in it does. The key rises with its column, so that can be searched for. */
function windowEnds(key: Expression, column: RelationColumn): (window: number, event: unknown) => number {
  const windowAt = evaluatorOf(key, () => (value: number) => value);
  const latest = { window: Number.NaN, end: 0 };
  return (window, event) => {
    if (window === latest.window) return latest.end;
    let [last, step] = [column.of(event) as number, 1];
    for (; windowAt(last + step) === window; step *= 2) last += step;
    for (; step >= 1; step /= 2) if (windowAt(last + step) === window) last += step;
    return Object.assign(latest, { window, end: column.closesAt?.(last) }).end;
  };
}
