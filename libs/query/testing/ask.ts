/** Questions to a stack in memory. */
import { selectFrom } from '../../../services/cli/select-in-memory.ts';
import { relationNamed } from '../../topology/relation-named.ts';
import { withStoredHoldings } from '../events/holdings.ts';
import { explain } from '../explain.ts';
import { query } from '../query.ts';

export async function rowsOf({ columns, pages }) {
  const rows = [];
  for await (const page of pages)
    for (const cells of page) rows.push(Object.fromEntries(columns.map(([name], at) => [name, cells[at]])));
  return rows;
}

const askerOf = (stack, env) => ({
  env: { TAXIWAY_QUERY_CACHE: stack.path('cache'), ...env },
  reporter: stack.reporter,
});

export function ask(stack, select, { env, work = rowsOf } = {}) {
  const withHoldings = (pipelines, use) => withStoredHoldings(stack, pipelines, use);
  return query({ ...askerOf(stack, env), select, pipelines: stack.settings.pipelines, withHoldings }, work);
}

/** Of the rows that have these cells. */
export function explained(stack, name, cells, { work = rowsOf, change = (rows) => rows, ...options } = {}) {
  const select = async (relation, selection) => selectFrom(change(stack.rawRows(relation.name)), relation, selection);
  const filters = Object.entries(cells).map(([column, value]) => ({ column, comparison: '=', value }));
  const relation = relationNamed(name, stack.settings.pipelines);
  return explain({ store: stack, select }, { ...askerOf(stack), relation, filters, ...options }, work);
}
