import { evaluateView } from '../../../libs/engine/aggregate/evaluate-view.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { OperationError, UsageError } from '../../../libs/service/errors.ts';
import type { Database } from '../../../libs/sinks/mysql/database.ts';
import { type Filter, type Selection, selectPages, selectRows } from '../../../libs/sinks/mysql/select.ts';
import { columnsOf, type Row, type Table, type View } from '../../../libs/streams/table.ts';
import { relationNamed } from '../../../libs/topology/relation-named.ts';
import { relationsOf } from '../../../libs/topology/schema.ts';
import { onCassandra } from '../cassandra.ts';
import { mentionDemoRows } from '../demo.ts';
import type { Invocation } from '../invocation.ts';
import { type OutputOptions, Printer, printedColumnsOf, printRows } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { passes, selectFrom } from '../select-in-memory.ts';
import { parseFilters, parseSort, settleCase } from '../selection.ts';
import { lookAtKafka, onMysql } from '../servers.ts';

interface Options extends OutputOptions {
  readonly where?: readonly string[];
  readonly sort?: string;
  readonly limit?: number;
  readonly all?: boolean;
  readonly from: 'mysql' | 'cassandra';
}

const TABLE_ROWS = 50;

export async function run({ args: [name], options, env, pipelines }: Invocation<Options>): Promise<void> {
  if (name === undefined) {
    const rows = relationsOf(pipelines).map((relation) => ({ name: relation.name, holds: relation.doc }));
    return printRows(
      options,
      { name: 'text', holds: 'text' },
      rows.sort((a, b) => (a.name < b.name ? -1 : 1)),
    );
  }
  const relation = relationNamed(name, pipelines);
  const filtered = { name: relation.name, columns: columnsOf(relation) };
  const isForEyes = options.format === 'table' && options.output === undefined;
  const selection: Selection = {
    filters: options.where?.flatMap((text) => parseFilters(filtered, text)),
    sort: options.sort === undefined ? undefined : parseSort(filtered, options.sort),
    limit: options.limit ?? (isForEyes && !options.all ? TABLE_ROWS : undefined),
  };
  const printer = new Printer(options, printedColumnsOf(relation));
  const hasMore = await (options.from === 'cassandra'
    ? printFromCassandra(env, relation, selection, printer)
    : onMysql(env, (database) => printFromMysql(database, relation, selection, printer)));
  await printer.end();
  if (hasMore)
    terminal.say(`These are the first ${selection.limit} rows; --all prints every row, and --where narrows them.`);
  if (printer.count === 0)
    terminal.say(options.where ? 'No row passes the filters.' : `${relation.name} has no rows yet.`);
  try {
    await lookAtKafka(env, mentionDemoRows, 0);
  } catch (error) {
    // The tables can be read where Kafka cannot.
    if (!(error instanceof OperationError || error instanceof UsageError)) throw error;
  }
}

async function printFromMysql(
  database: Database,
  relation: Table | View,
  asked: Selection,
  printer: Printer,
): Promise<boolean> {
  const hasRow = async (filter: Filter) =>
    (await selectRows(database, relation, { filters: [filter], limit: 1 })).length > 0;
  const filters = await settleCase(asked.filters ?? [], hasRow, terminal.say);
  if (asked.limit !== undefined || asked.sort)
    return printFirst((limit) => selectRows(database, relation, { ...asked, filters, limit }), asked, printer);
  for await (const page of selectPages(database, relation, filters)) await printer.print(page);
  return false;
}

/** Cassandra has no views, and sorts and filters only by key, so all that is done here. */
async function printFromCassandra(
  env: Environment,
  relation: Table | View,
  asked: Selection,
  printer: Printer,
): Promise<boolean> {
  const equalities = (asked.filters ?? []).filter(({ comparison }) => comparison === '=');
  const rows = await onCassandra(env, async (keyspace) => {
    const { readRows } = await import('../../../libs/sinks/cassandra/select.ts');
    if ('source' in relation) return evaluateView(relation, await readRows(keyspace, relation.source));
    return readRows(keyspace, relation, Object.fromEntries(equalities.map(({ column, value }) => [column, value])));
  });
  const filters = await settleCase(
    asked.filters ?? [],
    (filter) => rows.some((row) => passes(row, filter)),
    terminal.say,
  );
  return printFirst((limit) => selectFrom(rows, relation, { ...asked, filters, limit }), asked, printer);
}

/** Returns whether the limit left rows out. */
async function printFirst(
  select: (limit: number | undefined) => Promise<Row[]> | Row[],
  { limit }: Selection,
  printer: Printer,
): Promise<boolean> {
  const rows = await select(limit && limit + 1);
  await printer.print(rows.slice(0, limit));
  return rows.length > (limit ?? Infinity);
}
