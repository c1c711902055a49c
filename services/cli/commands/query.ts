import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { withStoredHoldings } from '../../../libs/query/events/holdings.ts';
import { type Question, query } from '../../../libs/query/query.ts';
import { docOf, queryablesOf } from '../../../libs/query/relations.ts';
import { DUCKDB_TYPES } from '../../../libs/streams/relation.ts';
import { type InputOptions, requestOf } from '../input-request.ts';
import type { Invocation } from '../invocation.ts';
import { type OutputOptions, printPages, printRows, write } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { lookAtKafka } from '../servers.ts';

interface Options extends InputOptions, OutputOptions {
  readonly input?: readonly string[];
}

export async function run({ args: [select], options, env, pipelines }: Invocation<Options>): Promise<void> {
  if (select === undefined) return list(pipelines, options);
  const { input } = options;
  const withHoldings: Question['withHoldings'] = async (some, work) => {
    if (!input) return lookAtKafka(env, (deployment) => withStoredHoldings(kafkaStore(deployment), some, work));
    const { withFileHoldings } = await import('../../../libs/query/events/file-holdings.ts');
    return withFileHoldings(requestOf(input, options, pipelines), some, terminal, work);
  };
  await query({ select, pipelines, env, reporter: terminal, withHoldings }, (answer) => printPages(options, answer));
}

async function list(pipelines: readonly Pipeline[], options: OutputOptions): Promise<void> {
  const relations = queryablesOf(pipelines).map((relation) => ({
    ...relation,
    columns: Object.entries(relation.types).map(([column, type]) => ({
      relation: relation.name,
      column,
      type: DUCKDB_TYPES[type],
      holds: docOf(relation, column),
    })),
  }));
  if (options.format !== 'table' || options.output !== undefined) {
    const rows = relations.flatMap(({ columns }) => columns);
    return printRows(options, { relation: 'text', column: 'text', type: 'text', holds: 'text' }, rows);
  }
  for (const [index, { name, doc, columns }] of relations.entries()) {
    await write(`${index > 0 ? '\n' : ''}${name}: ${doc}\n\n`);
    await printRows(options, { column: 'text', type: 'text', holds: 'text' }, columns);
  }
}
