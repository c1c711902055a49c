import type { Database } from '../../../libs/mysql/database.ts';
import { type Selection, selectPages, selectRows } from '../../../libs/mysql/select.ts';
import { RELATIONS } from '../../../libs/pipelines/index.ts';
import { OperationError, UsageError } from '../../../libs/service/errors.ts';
import { columnsOf, type Table, type View } from '../../../libs/streams/table.ts';
import { mentionDemoRows } from '../demo.ts';
import type { Invocation } from '../invocation.ts';
import { type Format, Printer, printRows } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { relationNamed } from '../relations.ts';
import { parseFilter, parseSort } from '../selection.ts';
import { lookAtKafka, onMysql } from '../servers.ts';

interface Options {
  readonly where?: readonly string[];
  readonly sort?: string;
  readonly limit: number;
  readonly all?: boolean;
  readonly format: Format;
}

export async function run({ args: [name], options, env }: Invocation<Options>): Promise<void> {
  if (name === undefined) {
    const rows = RELATIONS.map((relation) => ({ name: relation.name, holds: relation.doc }));
    return printRows(
      options.format,
      { name: 'text', holds: 'text' },
      rows.sort((a, b) => (a.name < b.name ? -1 : 1)),
    );
  }
  const relation = relationNamed(name);
  const selection: Selection = {
    filters: options.where?.map((text) => parseFilter(relation, text)),
    sort: options.sort === undefined ? undefined : parseSort(relation, options.sort),
    limit: options.all ? undefined : options.limit,
  };
  await onMysql(env, (database) => print(database, relation, selection, options.format));
  try {
    await lookAtKafka(env, mentionDemoRows, 0);
  } catch (error) {
    // The tables can be read where Kafka cannot.
    if (!(error instanceof OperationError || error instanceof UsageError)) throw error;
  }
}

async function print(database: Database, relation: Table | View, selection: Selection, format: Format): Promise<void> {
  const { filters = [], sort, limit } = selection;
  const printer = new Printer(format, columnsOf(relation));
  let hasMore = false;
  if (limit === undefined && !sort) {
    for await (const page of selectPages(database, relation, filters)) await printer.print(page);
  } else {
    const rows = await selectRows(database, relation, { ...selection, limit: limit && limit + 1 });
    hasMore = rows.length > (limit ?? Infinity);
    await printer.print(rows.slice(0, limit));
  }
  await printer.end();
  if (hasMore) terminal.say(`These are the first ${limit} rows; --all prints every row, and --where narrows them.`);
  if (printer.count === 0)
    terminal.say(filters.length > 0 ? 'No row passes the filters.' : `${relation.name} has no rows yet.`);
}
