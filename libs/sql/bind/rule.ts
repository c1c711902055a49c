import type { Expression } from '../plan.ts';
import { Refusal } from './syntax.ts';

/** One SQL function: how many arguments it takes, and what it makes of them. */
export type Rule = readonly [least: number, most: number, bind: (...args: Expression[]) => Expression];

/** Names that are parted by spaces share their rule. */
export function rulesOf(rules: Readonly<Record<string, Rule>>): [string, Rule][] {
  return Object.entries(rules).flatMap(([names, rule]) => names.split(' ').map((name): [string, Rule] => [name, rule]));
}

export function constantOf(expression: Expression, kind: 'text', what: string): string;
export function constantOf(expression: Expression, kind: 'integer', what: string): number;
export function constantOf(expression: Expression, kind: string, what: string): unknown {
  if (expression.op === 'constant' && expression.type.kind === kind && expression.value !== null)
    return expression.value;
  throw new Refusal(`${what} must be written out, as ${kind === 'text' ? 'a text in quotes' : 'a whole number'}.`);
}
