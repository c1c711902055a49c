import { readStatements } from '../../../libs/deployment/statements.ts';
import { withStoredTables } from '../../../libs/sql/stored-tables.ts';
import type { Invocation } from '../invocation.ts';
import { type OutputOptions, printRows } from '../output/printer.ts';
import { lookAtKafka } from '../servers.ts';

const COLUMNS = { name: 'text', created_at: 'instant', state: 'text', statement: 'text' } as const;

export async function run({ options, env, pipelines }: Invocation<OutputOptions>): Promise<void> {
  const all = await lookAtKafka(env, (deployment) => readStatements(deployment, deployment.topology.statements));
  const { problems } = withStoredTables(pipelines, all);
  const isOneLine = options.format === 'table' && options.output === undefined;
  const shown = (statement: string): string => (isOneLine ? statement.trim().replace(/\s+/g, ' ') : statement);
  const rows = all
    .filter(({ state }) => state !== 'DROPPED')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, createdAt, state, statement }) => {
      const problem = state === 'DROPPING' ? 'half dropped; run drop-table again' : problems.get(name);
      return {
        name,
        created_at: createdAt,
        state: problem ? `stopped: ${problem}` : 'kept',
        statement: shown(statement),
      };
    });
  await printRows(options, COLUMNS, rows);
}
