import type { Tables } from '../tables.ts';
import { type Kinds, readParameters, type Values } from './parameters.ts';

export interface Endpoint<Answer> {
  /** For the OpenAPI description: what the answer holds. */
  readonly about: string;
  readonly kinds: Kinds;
  answer(tables: Tables, query: object): Promise<Answer>;
}

export function endpoint<K extends Kinds, Answer>(
  about: string,
  kinds: K,
  answer: (tables: Tables, values: Values<K>) => Promise<Answer>,
): Endpoint<Answer> {
  return { about, kinds, answer: (tables, query) => answer(tables, readParameters(kinds, query)) };
}

/** For the `is_final` column, which MySQL gives as a number. */
export function withFinality<Row extends { readonly is_final: unknown }>(rows: readonly Row[]): Row[] {
  return rows.map((row) => ({ ...row, is_final: Boolean(row.is_final) }));
}
