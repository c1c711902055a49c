import { Refusal, type Select } from './syntax.ts';

const WHEN_READING = 'when you read it, with `taxiway show` or `taxiway sql`';

/** Refuses every clause but WHERE, GROUP BY and HAVING over one relation. */
export function checkClauses(select: Select): void {
  if (select.type !== 'SELECT_NODE') {
    const reason = 'A table takes one SELECT. Make a table of each, or tell the cases apart with FILTER or CASE.';
    throw new Refusal(reason, /\b(union|intersect|except)\b/i);
  }
  if (select.cte_map?.map?.length) {
    throw new Refusal(
      'A table takes one SELECT, with no WITH. A column can use the names of those before it.',
      /\bwith\b/i,
    );
  }
  const { from_table: from, modifiers = [], group_sets: sets = [], group_expressions: groups = [] } = select;
  if (from.type === 'JOIN') {
    const reason =
      'A table cannot keep a join, as it sees each event alone. Events already carry their reference data, such as ' +
      'origin_state. Join kept tables with `taxiway sql`, or events with `taxiway query`.';
    throw new Refusal(reason, from);
  }
  if (from.type === 'SUBQUERY') {
    const reason = `A table cannot keep a subquery. Keep the inner SELECT, and do the rest ${WHEN_READING}.`;
    throw new Refusal(reason, /(?<=\bfrom\s*)\(/i);
  }
  if (from.column_name_alias) throw new Refusal('Name the columns with AS, and not after the relation.', from);
  if (select.sample || from.sample) {
    throw new Refusal('A table counts every event, and takes no sample. Narrow it with WHERE.', /\b(table)?sample\b/i);
  }
  if (select.qualify) throw new Refusal('A table cannot keep a window function. Use HAVING.', /\bqualify\b/i);
  if (sets.length > 1 || (sets[0] ?? []).length < groups.length) {
    const reason = `A table has one set of keys. Keep the finest, and add up its rows ${WHEN_READING}.`;
    throw new Refusal(reason, /\b(rollup|cube|grouping)\b/i);
  }
  const [{ type = '' } = {}] = modifiers;
  if (type.startsWith('DISTINCT')) throw new Refusal('Use GROUP BY ALL in place of SELECT DISTINCT.', /\bdistinct\b/i);
  if (type.startsWith('ORDER')) {
    throw new Refusal(`A table's rows have no order. Leave ORDER BY out, and sort ${WHEN_READING}.`, /\border\s+by\b/i);
  }
  if (type) {
    const reason = `A table keeps all its rows. Choose some with HAVING, or limit them ${WHEN_READING}.`;
    throw new Refusal(reason, /\b(limit|offset|fetch)\b/i);
  }
}
