import { PIPELINES } from '../../pipelines/index.ts';
import { withDuckDb } from '../../query/duckdb.ts';
import { eventRelationsOf } from '../../streams/relation.ts';
import { planSelect } from '../plan-select.ts';
import { withStoredTables } from '../stored-tables.ts';

/** The record that `create-table` stores. */
export function recordOf(name, serial, plan, statement = '') {
  return { name, serial, state: 'KEPT', statement, plan: JSON.stringify(plan), createdAt: 0 };
}

/** For SELECTs by their tables' names. */
export function recordsOf(statements, pipelines = PIPELINES) {
  return withDuckDb(async ({ connection }) => {
    const records = [];
    for (const [name, statement] of Object.entries(statements)) {
      const plan = await planSelect(connection, statement, pipelines.flatMap(eventRelationsOf));
      records.push(recordOf(name, records.length + 1, plan, statement));
    }
    return records;
  });
}

export async function pipelinesWith(statements, pipelines = PIPELINES) {
  const { pipelines: all, problems } = withStoredTables(pipelines, await recordsOf(statements, pipelines));
  if (problems.size > 0) throw new Error([...problems].join('\n'));
  return all;
}
