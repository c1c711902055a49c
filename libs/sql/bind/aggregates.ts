import { constant, DOUBLE, type Expression, INTEGER, isSame, type Measure, scaleOf, type Type } from '../plan.ts';
import { bind, bindCondition, type Scope } from './expressions.ts';
import { divide } from './number-functions.ts';
import { type Node, Refusal } from './syntax.ts';
import { call, cast, commonType, NULL, SQL_NAMES } from './types.ts';

const NAMES = /^(count(_star|_if)?|countif|sum|min|max|avg|mean|quantile(_disc)?|bool_and|bool_or)$/;

export function isAggregate({ class: kind, function_name: name = '' }: Node): boolean {
  return kind === 'FUNCTION' && NAMES.test(name);
}

/** The measures behind a SELECT's aggregates. Those that are the same are kept once. */
export class Measures {
  readonly all: Measure[] = [];
  readonly #scope: Scope;
  readonly #where: Expression | undefined;

  /** Each measure takes only the events that `where` holds for. */
  constructor(scope: Scope, where?: Expression) {
    this.#scope = scope;
    this.#where = where;
  }

  /** The aggregate's value, in terms of measures. */
  bind(node: Node): Expression {
    const { function_name: name = '', children = [], distinct } = node;
    const isQuantile = name.startsWith('quantile');
    const isStar = name.startsWith('count') && children.length === 0;
    if (!isStar && children.length !== (isQuantile ? 2 : 1)) {
      throw new Refusal(`In a table, ${name} takes one value${isQuantile ? ' and a share, such as 0.5' : ''}.`);
    }
    if (distinct && !/^(count|min|max)$/.test(name)) throw new Refusal('In a table, only count takes DISTINCT.');
    const given = isStar ? constant(1, INTEGER) : bind(children[0] as Node, this.#scope);
    const filter = node.filter && bindCondition(node.filter, this.#scope);
    const type = given.type.kind === 'null' ? INTEGER : commonType([given]);
    const value = onlyIf(this.#where, onlyIf(filter, cast(given, type)));
    if (isQuantile) return this.#add('percentile', value, type, shareOf(bind(children[1] as Node, this.#scope)));
    if (/^(min|bool_and)$/.test(name)) return this.#add('min', value, type);
    if (/^(max|bool_or)$/.test(name)) return this.#add('max', value, type);
    if (/^(sum|count_?if)$/.test(name)) return this.#sum(value);
    const count = (): Expression => this.#add(distinct ? 'distinct' : 'count', value, INTEGER);
    if (name.startsWith('count')) return count();
    // One division, as DuckDB has it: the units of a decimal by the count times their scale.
    return divide(call('as', DOUBLE, this.#sum(value)), call('*', DOUBLE, count(), 10 ** scaleOf(value)));
  }

  #sum(value: Expression): Expression {
    const { kind } = value.type;
    if (kind === 'boolean') return this.#sum(cast(value, INTEGER));
    if (kind === 'integer' || kind === 'decimal' || kind === 'double') return this.#add('sum', value, value.type);
    throw new Refusal(`This needs numbers, and is given a ${SQL_NAMES[kind]}. Add a CAST.`);
  }

  /** The engine is given whole numbers, doubles and texts. */
  #add(kind: Measure['kind'], given: Expression, type: Type, share?: number): Expression {
    const value = given.type.kind === 'boolean' ? cast(given, INTEGER) : given;
    let measure = this.all.find((one) => one.kind === kind && one.share === share && isSame(one.value, value));
    if (!measure) {
      measure = { name: `_${kind}${this.all.length}`, kind, value, share };
      this.all.push(measure);
    }
    if (type.kind === 'text' || type.kind === 'double') return { op: 'column', type, name: measure.name };
    const units: Expression = { op: 'column', type: INTEGER, name: measure.name };
    return type.kind === 'boolean' ? cast(units, type) : call('as', type, units);
  }
}

function onlyIf(condition: Expression | undefined, value: Expression): Expression {
  return condition ? call('case', value.type, condition, value, NULL) : value;
}

function shareOf(given: Expression): number {
  const share = given.op === 'constant' && typeof given.value === 'number' ? given.value / 10 ** scaleOf(given) : -1;
  if (share >= 0 && share <= 1) return share;
  throw new Refusal('The share must be written out, as one number from 0 to 1.');
}
