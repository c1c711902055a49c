import type { Relation } from '../../streams/relation.ts';
import {
  constant,
  type Expression,
  INTEGER,
  isSame,
  type Named,
  PLAN_FORMAT,
  type Plan,
  typeOfColumn,
} from '../plan.ts';
import { isAggregate, Measures } from './aggregates.ts';
import { checkClauses } from './clauses.ts';
import { bind, bindCondition, CHANGING, CHANGING_REASON, type Scope } from './expressions.ts';
import { holds, type Node, Refusal, type Select } from './syntax.ts';
import { cast, commonType } from './types.ts';
import { windowOf } from './window.ts';

/** MySQL's index holds no more. */
const MAX_KEYS = 11;

export function relationOf(select: Select, relations: readonly Relation[]): Relation {
  checkClauses(select);
  const { from_table: from } = select;
  const relation = relations.find(({ name }) => name === from.table_name?.toLowerCase());
  if (relation && !relation.isHalf) return relation;
  const usable = relations.filter(({ isHalf }) => !isHalf).map(({ name }) => name);
  const reason = relation
    ? `A row of ${relation.name} joins two events, and a table sees each event alone.`
    : 'A table is made from events.';
  throw new Refusal(`${reason} Select FROM one of ${usable.join(', ')}.`, from);
}

/** The plan's columns are named by their place in the SELECT, until `withNames`. */
export function bindSelect(select: Select, relation: Relation): Plan {
  return new SelectBinder(select, relation).plan();
}

class SelectBinder {
  readonly #select: Select;
  readonly #relation: Relation;
  /** The columns whose names are being looked up, which cannot stand for themselves. */
  readonly #expanding = new Set<Node>();

  constructor(select: Select, relation: Relation) {
    this.#select = select;
    this.#relation = relation;
  }

  plan(): Plan {
    const { select_list: items, where_clause, having: havingClause } = this.#select;
    const where = where_clause && bindCondition(where_clause, this.#ofEvents);
    const keys = this.#keys();
    // Without keys there is one row, even if no event passes.
    const measures = new Measures(this.#ofEvents, keys.length === 0 ? where : undefined);
    const results = items
      .map((item, index) => ({ item, name: String(index) }))
      .filter(({ name }) => !keys.some((key) => key.name === name))
      .map(({ item, name }) => ({ name, value: this.#column(item, this.#ofRows(keys, measures, false)) }));
    const having = havingClause && bindCondition(havingClause, this.#ofRows(keys, measures, true));
    if (keys.length === 0 && measures.all.length === 0) throw new Refusal(NO_GROUPS, items[0]);
    const count = { name: '_count', kind: 'count', value: constant(1, INTEGER) } as const;
    return {
      format: PLAN_FORMAT,
      relation: this.#relation.name,
      where: keys.length > 0 ? where : undefined,
      keys,
      window: windowOf(keys, this.#relation),
      measures: measures.all.length > 0 ? measures.all : [count],
      results,
      having,
    };
  }

  #column(item: Node, scope: Scope): Expression {
    this.#expanding.add(item);
    try {
      const value = bind(item, scope);
      return cast(value, value.type.kind === 'null' ? INTEGER : commonType([value]));
    } catch (error) {
      throw error instanceof Refusal && error.place === undefined ? new Refusal(error.message, item) : error;
    } finally {
      this.#expanding.delete(item);
    }
  }

  #keys(): Named[] {
    const { select_list: items, group_expressions: groups = [], aggregate_handling } = this.#select;
    const plain = items.flatMap((item, index) =>
      this.#hasAggregate(item) ? [] : [{ name: String(index), value: this.#column(item, this.#ofEvents) }],
    );
    const isAll = aggregate_handling === 'FORCE_AGGREGATES';
    const chosen = groups.map((group) => {
      const isPlace = group.class === 'CONSTANT';
      const value = isPlace ? undefined : this.#column({ ...group }, this.#ofEvents);
      const key = plain.find((one) =>
        value ? isSame(one.value, value) : one.name === `${Number(group.value?.value) - 1}`,
      );
      if (key) return key;
      throw new Refusal('Each key must be a column of the table. Select this too, or use GROUP BY ALL.', group);
    });
    const keys = plain
      .filter((one) => (isAll ? holds(items[Number(one.name)] as Node, isColumn) : chosen.includes(one)))
      .filter((one, index, all) => all.findIndex(({ value }) => isSame(value, one.value)) === index);
    if (keys.length > MAX_KEYS) throw new Refusal(`A table has at most ${MAX_KEYS} keys.`, /\bgroup\s+by\b/i);
    return keys;
  }

  #hasAggregate(item: Node): boolean {
    const before = this.#select.select_list.slice(0, this.#select.select_list.indexOf(item));
    return holds(item, (node) => {
      const named = isColumn(node) && !this.#columnNamed(node) ? this.#aliased(node) : undefined;
      return isAggregate(node) || (named !== undefined && before.includes(named) && this.#hasAggregate(named));
    });
  }

  /** In WHERE, in keys and within aggregates. */
  readonly #ofEvents: Scope = (node) => {
    if (isAggregate(node)) throw new Refusal('An aggregate cannot stand here. To choose rows by one, use HAVING.');
    if (!isColumn(node)) return undefined;
    const aliased = this.#aliased(node);
    return this.#columnNamed(node) ?? (aliased ? this.#column(aliased, this.#ofEvents) : this.#refuseName(node));
  };

  /** Around aggregates. A key comes first; then, in HAVING, a name given with AS hides a column of the relation. */
  #ofRows(keys: readonly Named[], measures: Measures, isHaving: boolean): Scope {
    const scope: Scope = (node) => {
      if (isAggregate(node)) return measures.bind(node);
      const value = holds(node, isColumn) && !holds(node, isAggregate) ? this.#tryOnEvents(node) : undefined;
      const key = value && keys.find((one) => isSame(one.value, value));
      if (key) return { op: 'column', type: key.value.type, name: key.name };
      if (!isColumn(node)) return undefined;
      const [column, aliased] = [this.#columnNamed(node), this.#aliased(node)];
      if (aliased && (isHaving || !column)) return this.#column(aliased, this.#ofRows(keys, measures, false));
      if (!column) this.#refuseName(node);
      throw new Refusal(keys.length > 0 ? 'This column must be in GROUP BY, or within an aggregate.' : NO_GROUPS);
    };
    return scope;
  }

  #tryOnEvents(node: Node): Expression | undefined {
    try {
      return bind(node, this.#ofEvents);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  #columnNamed({ column_names: names = [] }: Node): Expression | undefined {
    const { alias, table_name } = this.#select.from_table;
    const isOurs = names.length === 1 || (names.length === 2 && isNamed(names[0], alias ?? table_name));
    const found = isOurs && Object.entries(this.#relation.columns).find(([name]) => isNamed(name, names.at(-1)));
    return found ? { op: 'column', type: typeOfColumn(found[1].type), name: found[0] } : undefined;
  }

  #aliased({ column_names: names = [] }: Node): Node | undefined {
    const isIt = (item: Node): boolean => isNamed(item.alias, names[0]) && !this.#expanding.has(item);
    return names.length === 1 ? this.#select.select_list.find(isIt) : undefined;
  }

  #refuseName({ column_names: names = [] }: Node): never {
    const name = names.join('.').toLowerCase();
    const { name: relation, columns } = this.#relation;
    if (CHANGING.test(name)) throw new Refusal(`${name} ${CHANGING_REASON}`);
    if (name === 'file' || name === 'line')
      throw new Refusal(`Only \`query\` and \`explain\` know an event's ${name}.`);
    throw new Refusal(`${relation} has no column ${name}. It has ${Object.keys(columns).join(', ')}.`);
  }
}

const NO_GROUPS = 'A table keeps groups, and not single events. Add GROUP BY ALL, and an aggregate such as count(*).';

function isColumn(node: Node): boolean {
  return node.class === 'COLUMN_REF';
}

function isNamed(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a.toLowerCase() === b?.toLowerCase();
}
