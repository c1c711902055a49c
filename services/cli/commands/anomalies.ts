import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { readTopic } from '../../../libs/kafka/read-topic.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { inScope, together } from '../../../libs/service/abort.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import type { Filter, Selection } from '../../../libs/sinks/mysql/select.ts';
import { parseKey } from '../../../libs/sinks/result-key.ts';
import { byKey, type Columns, columnsOf, keyOf, type Row, type Table } from '../../../libs/streams/table.ts';
import { schemaOf } from '../../../libs/topology/schema.ts';
import { existing } from '../existing-topic.ts';
import type { Invocation } from '../invocation.ts';
import { type Format, Printer, printRows, write } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { passes, selectFrom } from '../select-in-memory.ts';
import { isTextMatch, parseFilters, parseSort, settleCase } from '../selection.ts';
import { lookAtKafka } from '../servers.ts';

interface Options {
  readonly where?: readonly string[];
  readonly sort?: string;
  readonly limit?: number;
  readonly follow?: boolean;
  readonly format: Format;
}

interface Request extends Selection {
  readonly filters: readonly Filter[];
  /** Those that have every column that the filters and the order name. */
  readonly tables: readonly Table[];
  /** CSV has one header, so it has the columns of every anomaly topic. */
  readonly columns: Columns;
  readonly format: Format;
}

export function anomalyTablesOf(pipelines: readonly Pipeline[]): Table[] {
  return schemaOf(pipelines).tables.filter(({ name }) => name.endsWith('_anomalies'));
}

export function run({ options, env, pipelines }: Invocation<Options>): Promise<void> {
  const request = requestOf(options, anomalyTablesOf(pipelines));
  return options.follow
    ? lookAtKafka(env, (deployment) => printAsTheyCome(deployment, request), Infinity)
    : lookAtKafka(env, (deployment) => printAll(deployment, request));
}

/** The findings that stand, in key order. */
export async function readAnomalies(deployment: Deployment, table: Table): Promise<Row[]> {
  return (await readStanding(deployment, table, [])).sort(byKey(table));
}

function requestOf({ where = [], sort: order, limit, format }: Options, all: readonly Table[]): Request {
  const columns: Columns = Object.assign({ topic: 'text' }, ...all.map(columnsOf));
  const filtered = { name: 'An anomaly', columns };
  const filters = where.flatMap((text) => parseFilters(filtered, text));
  const sort = order === undefined ? undefined : parseSort(filtered, order);
  const named = [...filters, ...(sort ? [sort] : [])].map(({ column }) => column).filter((name) => name !== 'topic');
  const tables = all.filter((table) => named.every((name) => name in columnsOf(table)));
  if (tables.length === 0) throw new UsageError(`No anomaly topic has all of the columns ${named.join(', ')}.`);
  return { filters, sort, limit, tables, columns, format };
}

async function readStanding(deployment: Deployment, table: Table, filters: readonly Filter[]): Promise<Row[]> {
  const topic = existing(deployment.topology.resultsOf(table));
  const rows = new Map<string | undefined, Row>();
  const visit = (value: Row | null, key: string | undefined): void => {
    const row = value && Object.assign(value, { topic: topic.name });
    if (row && filters.every((filter) => passes(row, filter))) rows.set(keyOf(table, row), row);
    else rows.delete(row ? keyOf(table, row) : key);
  };
  await readTopic(deployment, topic, 'stableEnd', { visit, unreadable: terminal.warn });
  return [...rows.values()];
}

async function printAll(deployment: Deployment, request: Request): Promise<void> {
  const { tables, columns, format, sort, limit = Infinity } = request;
  // Text is left for later, as what it matches depends on the spellings that there are.
  const early = request.filters.filter((filter) => !isTextMatch(filter));
  const read = await Promise.all(tables.map((table) => readStanding(deployment, table, early)));
  const hasRow = (filter: Filter): boolean => read.some((rows) => rows.some((row) => passes(row, filter)));
  const filters = await settleCase(request.filters, hasRow, terminal.say);
  let passing = 0;
  const lists = tables
    .map((table, index) => {
      const rows = selectFrom(read[index] ?? [], table, { filters, sort });
      const room = Math.max(limit - passing, 0);
      passing += rows.length;
      return { table, rows: rows.slice(0, room) };
    })
    .filter(({ rows }) => rows.length > 0);
  if (format !== 'table')
    await printRows(
      format,
      columns,
      lists.flatMap(({ rows }) => rows),
    );
  else {
    for (const [index, { table, rows }] of lists.entries()) {
      if (index > 0) await write('\n');
      await printRows(format, columnsOf(table), rows);
    }
  }
  if (passing === 0) terminal.say(filters.length > 0 ? 'No anomaly passes the filters.' : 'No anomalies so far.');
  if (passing > limit) terminal.say(`These are the first ${limit} of ${passing} anomalies.`);
}

function printAsTheyCome(deployment: Deployment, request: Request): Promise<void> {
  const { tables, columns, format } = request;
  const filters = request.filters.map((filter) => ({ ...filter, ignoresCase: isTextMatch(filter) }));
  const shared = new Printer(format === 'json' ? 'json-lines' : format, { ...columns, withdrawn: 'boolean' });
  let room = request.limit ?? Infinity;
  let printing = Promise.resolve();
  return inScope(undefined, (scope) => {
    const follow = (table: Table, signal: AbortSignal): Promise<void> => {
      const topic = existing(deployment.topology.resultsOf(table));
      const printer = format === 'table' ? new Printer(format, { withdrawn: 'boolean', ...columnsOf(table) }) : shared;
      const isShown = shownBy(table, filters);
      const rows: Row[] = [];
      const visit = (value: Row | null, key: string | undefined): void => {
        const cells = value ?? parseKey(table, key);
        const row = cells && { ...cells, topic: topic.name, withdrawn: value === null };
        if (row && isShown(row) && room-- > 0) rows.push(row);
      };
      const drain = async (): Promise<void> => {
        printing = printing.then(() => printer.print(rows.splice(0)));
        await printing;
        if (room <= 0) scope.abort();
      };
      return readTopic(deployment, topic, 'never', { visit, unreadable: terminal.warn, drain }, signal);
    };
    return together(
      scope.signal,
      tables.map((table) => (signal) => follow(table, signal)),
    );
  });
}

/** A withdrawal has only its key. Where the filters ask for more, it is shown if its finding was. */
function shownBy(table: Table, filters: readonly Filter[]): (row: Row) => boolean {
  const isPassing = (row: Row): boolean => filters.every((filter) => passes(row, filter));
  if (filters.every(({ column }) => !(column in table.values))) return isPassing;
  const shown = new Set<string>();
  return (row) => {
    if (row.withdrawn) return shown.delete(keyOf(table, row));
    if (!isPassing(row)) return false;
    shown.add(keyOf(table, row));
    return true;
  };
}
