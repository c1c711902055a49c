import type { Expression, Named, Plan } from '../plan.ts';
import { type Node, Refusal } from './syntax.ts';

const TAKEN = ['revision', 'is_final', 'timing'];

/** `given` are DuckDB's names of the columns. One that it has made up, such as `sum(tip)`, becomes `sum_tip`. */
export function withNames(plan: Plan, items: readonly Node[], given: readonly string[]): Plan {
  const names: string[] = [];
  for (const [index, item] of items.entries()) {
    const words = given[index]?.replace(/^main\./, '').match(/[a-z\d]+/gi) ?? [];
    const name = (item.alias ?? (item.class === 'COLUMN_REF' ? given[index] : words.join('_')) ?? '').toLowerCase();
    if (!/^[a-z]\w{0,63}$/.test(name)) {
      throw new Refusal('Name this column with AS: up to 64 letters, digits and underscores, from a letter on.', item);
    }
    if (TAKEN.includes(name) || names.includes(name)) {
      throw new Refusal(`The table already has a column ${name}. Give this one another name with AS.`, item);
    }
    names.push(name);
  }
  const nameOf = (place: string): string => names[Number(place)] ?? place;
  const ofRow = (node: Expression): Expression => {
    if (node.op === 'column') return { ...node, name: nameOf(node.name) };
    return node.op === 'call' ? { ...node, args: node.args.map(ofRow) } : node;
  };
  return {
    ...plan,
    keys: plan.keys.map(({ name, value }): Named => ({ name: nameOf(name), value })),
    window: plan.window && { ...plan.window, key: nameOf(plan.window.key) },
    results: plan.results.map(({ name, value }): Named => ({ name: nameOf(name), value: ofRow(value) })),
    having: plan.having && ofRow(plan.having),
  };
}
