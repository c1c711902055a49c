import type { Deployment } from '../../../libs/deployment/deployment.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { SpellChanges, type SpellChangeType, sentenceOf } from '../../../libs/streams/spell-changes.ts';
import { isSpellTable, type SpellTable } from '../../../libs/streams/spell-table.ts';
import type { Row } from '../../../libs/streams/table.ts';
import { schemaOf } from '../../../libs/topology/schema.ts';
import {
  type FindingOptions,
  followFindings,
  passesAll,
  type Request,
  requestOf,
  sayWhatIsLeftOut,
  selectFindings,
} from '../findings.ts';
import type { Invocation } from '../invocation.ts';
import { printable } from '../output/printable.ts';
import { type Format, type OutputOptions, Printer, printRows, write } from '../output/printer.ts';
import { selectFrom } from '../select-in-memory.ts';
import { lookAtKafka } from '../servers.ts';

export function spellTablesOf(pipelines: readonly Pipeline[]): SpellTable[] {
  return schemaOf(pipelines).tables.filter(isSpellTable);
}

export function run({ options, env, pipelines }: Invocation<FindingOptions>): Promise<void> {
  const request = requestOf('alert', options, spellTablesOf(pipelines));
  return options.follow
    ? lookAtKafka(env, (deployment) => printAsTheyCome(deployment, request, options.format), Infinity)
    : lookAtKafka(env, (deployment) => printAll(deployment, request, options));
}

/** The spell with its `type` and its `text`. */
export function alertOf(table: SpellTable, row: Row, type: SpellChangeType = row.is_open ? 'opened' : 'closed'): Row {
  return { ...row, type, text: sentenceOf(table, row, type) };
}

export function byStart(a: Row, b: Row): number {
  return (a.started_at as number) - (b.started_at as number);
}

export function printSentences(alerts: readonly Row[]): Promise<void> {
  return write(alerts.map(({ text }) => `${printable(text as string)}\n`).join(''));
}

/** A spell that began earlier counts while it lasts. */
function isSince(sinceMs: number, row: Row): boolean {
  return Boolean(row.is_open) || ((row.ended_at ?? row.started_at) as number) > sinceMs;
}

async function printAll(deployment: Deployment, request: Request<SpellTable>, to: OutputOptions): Promise<void> {
  const { columns, sinceMs, sort, limit } = request;
  const lists = await selectFindings(deployment, request, (_table, row) => isSince(sinceMs, row));
  let alerts = lists.flatMap(({ table, rows }) => rows.map((row) => alertOf(table, row)));
  const isProse = to.format === 'table' && to.output === undefined;
  // People read by time; a file is in the order of its key.
  if (sort) alerts = selectFrom(alerts, request.tables[0] as SpellTable, { sort });
  else if (isProse) alerts.sort(byStart);
  const shown = alerts.slice(0, limit);
  await (isProse ? printSentences(shown) : printRows(to, { ...columns, text: 'text' }, shown));
  sayWhatIsLeftOut(['alert', 'alerts'], request, alerts.length);
}

function printAsTheyCome(deployment: Deployment, request: Request<SpellTable>, format: Format): Promise<void> {
  const printer = new Printer(format === 'json' ? 'json-lines' : format, {
    type: 'text',
    ...request.columns,
    text: 'text',
  });
  return followFindings(deployment, request, (table, topic, filters) => {
    const changes = new SpellChanges(table);
    return {
      rowsOf: (records) =>
        changes
          .ofAll(records)
          .flat()
          .filter(({ type }) => type !== 'grown')
          .map(({ type, row }) => alertOf(table, { ...row, topic }, type))
          .filter((row) => isSince(request.sinceMs, { ...row, is_open: false }) && passesAll(row, filters)),
      print: (rows) => (format === 'table' ? printSentences(rows) : printer.print(rows)),
    };
  });
}
