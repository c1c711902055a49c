/** A SELECT as it is stored: a typed tree in which every conversion is spelled out. Running it needs no parser. */
import type { SqlType } from '../streams/relation.ts';

/** An operation's meaning never changes within a format. */
export const PLAN_FORMAT = 1;

/** `local` is a TIMESTAMP without a zone, and `null` the type of a bare NULL. */
export type Kind = SqlType | 'local' | 'null';

/** A decimal is held as a whole number of its smallest unit, so that money stays exact. */
export interface Type {
  readonly kind: Kind;
  /** A decimal's places. */
  readonly scale?: number;
}

export type Value = string | number | boolean | null;

export type Expression = { readonly type: Type } & (
  | { readonly op: 'constant'; readonly value: Value }
  /** A column of the relation or, in a result, a key or a measure of the row. */
  | { readonly op: 'column'; readonly name: string }
  | { readonly op: 'call'; readonly name: string; readonly args: readonly Expression[] }
);

export interface Named {
  readonly name: string;
  readonly value: Expression;
}

/** It leaves out the events for which its value is NULL. */
export interface Measure extends Named {
  readonly kind: 'count' | 'sum' | 'min' | 'max' | 'distinct' | 'percentile';
  readonly share?: number;
}

/** A key that rises with one column of time. */
export interface Window {
  readonly key: string;
  readonly column: string;
}

export interface Plan {
  readonly format: number;
  readonly relation: string;
  readonly where?: Expression;
  readonly keys: readonly Named[];
  readonly window?: Window;
  readonly measures: readonly Measure[];
  /** The other columns, and HAVING, in terms of keys and measures. */
  readonly results: readonly Named[];
  readonly having?: Expression;
}

export const TEXT: Type = { kind: 'text' };
export const INTEGER: Type = { kind: 'integer' };
export const DOUBLE: Type = { kind: 'double' };
export const BOOLEAN: Type = { kind: 'boolean' };
export const INSTANT: Type = { kind: 'instant' };
export const LOCAL: Type = { kind: 'local' };
export const DAY: Type = { kind: 'day' };

export function decimal(scale: number): Type {
  return { kind: 'decimal', scale };
}

export function typeOfColumn(kind: SqlType): Type {
  return kind === 'decimal' ? decimal(2) : { kind };
}

export function scaleOf({ type }: Pick<Expression, 'type'>): number {
  return type.scale ?? 0;
}

export function constant(value: Value, type: Type): Expression {
  return { op: 'constant', type, value };
}

export function isSame(a: Expression, b: Expression): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function columnsIn(expression: Expression): (Expression & { op: 'column' })[] {
  if (expression.op === 'column') return [expression];
  return expression.op === 'call' ? expression.args.flatMap(columnsIn) : [];
}
