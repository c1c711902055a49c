/** From DuckDB's syntax tree to a typed one. */
import { BOOLEAN, constant, type Expression, INTEGER, TEXT } from '../plan.ts';
import type { Operation } from '../run/operations.ts';
import { DATE_FUNCTIONS, dateArithmetic, intervalOf, shifted, timeBucket } from './date-functions.ts';
import { addOrSubtract, NUMBER_FUNCTIONS } from './number-functions.ts';
import { type Rule, rulesOf } from './rule.ts';
import { type Node, placeOf, Refusal } from './syntax.ts';
import { TEXT_FUNCTIONS } from './text-functions.ts';
import { alternatives, call, cast, castAsAsked, expect, isTime, NULL, typeNamed, unified } from './types.ts';

/** Gives the meaning of columns and aggregates, and may give that of any other node. */
export type Scope = (node: Node) => Expression | undefined;

const COMPARISONS: Readonly<Record<string, Operation>> = {
  COMPARE_EQUAL: '=',
  COMPARE_NOTEQUAL: '<>',
  COMPARE_LESSTHAN: '<',
  COMPARE_LESSTHANOREQUALTO: '<=',
  COMPARE_GREATERTHAN: '>',
  COMPARE_GREATERTHANOREQUALTO: '>=',
  COMPARE_NOT_DISTINCT_FROM: 'same',
};
const OPPOSITES: Readonly<Record<string, string>> = {
  COMPARE_DISTINCT_FROM: 'COMPARE_NOT_DISTINCT_FROM',
  COMPARE_NOT_IN: 'COMPARE_IN',
  COMPARE_NOT_BETWEEN: 'COMPARE_BETWEEN',
  OPERATOR_IS_NOT_NULL: 'OPERATOR_IS_NULL',
};
const REFUSED_CLASSES: Readonly<Record<string, string>> = {
  SUBQUERY:
    'A table cannot keep a subquery, as it sees each event alone. Write the values out, or use `taxiway query`.',
  WINDOW:
    'A table cannot keep a window function, as one late event would change every row after it. ' +
    'Keep the groups, and use OVER when you read them with `taxiway sql`.',
  STAR: 'A table keeps groups, and not single events. Name its keys and aggregates; `taxiway query` lists events.',
  PARAMETER: 'A table has no parameters. Write the value out.',
  COLLATE: 'A table compares texts by their bytes. Use lower() on both sides.',
};
export const CHANGING =
  /^(now|today|random|uuid\w*|gen_random_uuid|(get_)?current_\w+|localtime(stamp)?|transaction_timestamp)$/;
export const CHANGING_REASON =
  'would give another answer each time that the table is worked out. Group by day, and filter when you read the table.';

function choosing(onNumbers: Operation, onTexts = onNumbers): Rule {
  const bind = (...args: Expression[]): Expression => {
    const all = alternatives(args);
    const { type } = all[0] as Expression;
    return call(type.kind === 'text' ? onTexts : onNumbers, type, ...all);
  };
  return [1, Infinity, bind];
}

function arithmetic(operator: '+' | '-'): Rule {
  return [
    1,
    2,
    (a, b?) => (b && (isTime(a) || isTime(b)) ? dateArithmetic(operator, a, b) : addOrSubtract(operator, a, b)),
  ];
}

const FUNCTIONS = new Map([
  ...NUMBER_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...rulesOf({
    '+': arithmetic('+'),
    '-': arithmetic('-'),
    coalesce: choosing('coalesce'),
    greatest: choosing('greatest', 'greatestText'),
    least: choosing('least', 'leastText'),
    nullif: [2, 2, (a, b) => call('case', a.type, compare('=', a, b), NULL, a)],
  }),
]);

export function bind(node: Node, scope: Scope): Expression {
  try {
    return scope(node) ?? bindNode(node, scope);
  } catch (error) {
    if (error instanceof Refusal) error.place ??= placeOf(node);
    throw error;
  }
}

export function bindCondition(node: Node, scope: Scope): Expression {
  return cast(bind(node, scope), BOOLEAN);
}

function bindNode(node: Node, scope: Scope): Expression {
  const of = (part: Node | undefined): Expression => bind(part as Node, scope);
  const { children = [] } = node;
  const [opposite, comparison] = [OPPOSITES[node.type], COMPARISONS[node.type]];
  if (opposite) return call('not', BOOLEAN, of({ ...node, type: opposite }));
  if (comparison) return compare(comparison, of(node.left), of(node.right));
  if (intervalOf(node))
    throw new Refusal('An interval can only be added to a time, or be the length of a time_bucket.');
  switch (node.type) {
    case 'VALUE_CONSTANT':
      return bindConstant(node);
    case 'FUNCTION':
      return bindFunction(node, scope);
    case 'OPERATOR_COALESCE':
      return bindFunction({ ...node, function_name: 'coalesce' }, scope);
    case 'OPERATOR_CAST':
      return castAsAsked(of(node.child), node.cast_type ?? { id: '' }, node.try_cast === true);
    case 'CONJUNCTION_AND':
    case 'CONJUNCTION_OR':
    case 'OPERATOR_NOT': {
      const operation = node.type.replace(/.*_/, '').toLowerCase() as Operation;
      return call(operation, BOOLEAN, ...children.map((child) => bindCondition(child, scope)));
    }
    case 'OPERATOR_IS_NULL':
      return call('same', BOOLEAN, of(children[0]), NULL);
    case 'COMPARE_IN':
      return call('in', BOOLEAN, ...unified(children.map(of)));
    case 'COMPARE_BETWEEN': {
      const [value, from, to] = unified([node.input, node.lower, node.upper].map(of)) as [
        Expression,
        Expression,
        Expression,
      ];
      return call('and', BOOLEAN, compare('>=', value, from), compare('<=', value, to));
    }
    case 'CASE_EXPR': {
      const checks = node.case_checks ?? [];
      const values = alternatives([...checks.map((check) => check.then_expr), node.else_expr].map(of));
      const branches = checks.flatMap((check, index) => [bindCondition(check.when_expr, scope), values[index] ?? NULL]);
      const otherwise = values.at(-1) as Expression;
      return call('case', otherwise.type, ...branches, otherwise);
    }
    case 'ARRAY_EXTRACT': {
      const [map, name] = children.map(of) as [Expression, Expression];
      if (map.type.kind === 'map') return call('entry', TEXT, map, expect(name, TEXT));
    }
  }
  const advice = node.type.startsWith('ARRAY') ? 'For a part of a text, use substring.' : 'Use `taxiway query`.';
  throw new Refusal(REFUSED_CLASSES[node.class] ?? `A table cannot keep this kind of expression. ${advice}`);
}

function compare(operation: Operation, left: Expression, right: Expression): Expression {
  const [a, b] = unified([left, right]) as [Expression, Expression];
  const isOrderOfTexts = a.type.kind === 'text' && /^[<>]=?$/.test(operation);
  return isOrderOfTexts
    ? call(operation, BOOLEAN, call('compareTexts', INTEGER, a, b), 0)
    : call(operation, BOOLEAN, a, b);
}

function bindConstant({ value: given }: Node): Expression {
  if (!given || given.is_null) return NULL;
  const type = typeNamed(given.type);
  const { value = '' } = given;
  if (typeof value === 'string' || typeof value === 'boolean') return constant(value, type);
  if (typeof value === 'number' && (type.kind === 'double' || Number.isSafeInteger(value)))
    return constant(value, type);
  throw new Refusal('This number has more than 15 digits. Shorten it, or write it as a double, such as 1e20.');
}

function bindFunction(node: Node, scope: Scope): Expression {
  const { function_name: name = '', children = [], schema = 'main' } = node;
  if (schema !== 'main' || node.filter || node.distinct || children.some(({ alias }) => alias)) {
    throw new Refusal(`Write this as a plain call: ${name}(…), with no dot, names of arguments, DISTINCT or FILTER.`);
  }
  const [first, second] = children as [Node, Node];
  const [before, after] = children.length === 2 ? children.map(intervalOf) : [];
  if (name === 'time_bucket') {
    if (before) return timeBucket(before, bind(second, scope));
    throw new Refusal('Give time_bucket a length and a time, as in time_bucket(INTERVAL 15 MINUTE, time).');
  }
  if (after && (name === '+' || name === '-')) return shifted(bind(first, scope), after, name === '+' ? 1 : -1);
  if (before && name === '+') return shifted(bind(second, scope), before, 1);
  const rule = FUNCTIONS.get(name);
  if (!rule) throw new Refusal(whyNot(name));
  const [least, most, apply] = rule;
  if (children.length >= least && children.length <= most) return apply(...children.map((one) => bind(one, scope)));
  throw new Refusal(
    `In a table, ${name} takes ${least}${most > least ? ` to ${most}` : ''} argument${most > 1 ? 's' : ''}.`,
  );
}

function whyNot(name: string): string {
  if (CHANGING.test(name)) return `${name}() ${CHANGING_REASON}`;
  if (name.startsWith('regexp')) return 'A table has no regular expressions. Use LIKE, contains or split_part.';
  if (/median|quantile/.test(name))
    return `A table keeps exact percentiles only. Use quantile_disc(x, 0.5) for ${name}.`;
  if (name === 'approx_count_distinct') return 'A table counts exactly. Use count(DISTINCT x).';
  if (/^(stddev|var)/.test(name)) return `A table has no ${name}. Work it out from sum(x * x), sum(x) and count(x).`;
  return `A table has no function ${name}. docs/api.md#tables-from-sql lists those that it has; \`taxiway query\` has all of DuckDB's.`;
}
