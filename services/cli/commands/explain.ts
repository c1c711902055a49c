import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import type { SelectRows } from '../../../libs/query/explain/find-rows.ts';
import { explain, shownAs } from '../../../libs/query/explain.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { type Filter, selectRows } from '../../../libs/sinks/mysql/select.ts';
import { columnsOf } from '../../../libs/streams/table.ts';
import { relationNamed } from '../../../libs/topology/relation-named.ts';
import type { Invocation } from '../invocation.ts';
import { type OutputOptions, printPages } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { parseFilters, parseSort, settleCase } from '../selection.ts';
import { lookAtKafka, onMysql } from '../servers.ts';

interface Options extends OutputOptions {
  readonly where?: readonly string[];
  readonly as?: string;
  readonly sort?: string;
  readonly limit?: number;
}

export async function run({ args: [name = ''], options, env, pipelines }: Invocation<Options>): Promise<void> {
  const { where = [], as, limit } = options;
  const relation = relationNamed(name, pipelines);
  const keys = Object.keys(relation.key).filter((column) => column !== 'feed');
  if (where.length === 0 && keys.length > 0)
    throw new UsageError(`Say which row, as in --where '${keys.map((column) => `${column}=…`).join(' and ')}'.`);
  const typed = where.flatMap((text) => parseFilters({ name: relation.name, columns: columnsOf(relation) }, text));
  const shown = shownAs(pipelines, relation, as);
  const sort = options.sort === undefined ? undefined : parseSort(shown, options.sort);

  await onMysql(env, async (database) => {
    const select: SelectRows = (from, selection) => selectRows(database, from, selection);
    const hasRow = async (filter: Filter) => (await select(relation, { filters: [filter], limit: 1 })).length > 0;
    const filters = await settleCase(typed, hasRow, terminal.say);
    const request = { relation, filters, as, sort, limit, env, reporter: terminal };
    await lookAtKafka(env, (deployment) =>
      explain({ store: kafkaStore(deployment), select }, request, async (explanation) => {
        const { found, total, count } = explanation;
        await printPages(options, explanation);
        if (found === 0) return terminal.say(`No row of ${relation.name} passes the filters.`);
        const cut = count < total ? ` These are the first ${count}.` : '';
        const rows = `${counted(total, 'row')} of ${shown.name}`;
        terminal.say(`Behind ${counted(found, 'row')} of ${relation.name}: ${rows}.${cut}`);
      }),
    );
  });
}
