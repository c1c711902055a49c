/** What `anomalies` and `alerts` share: choosing findings from their topics. */
import type { Deployment } from '../../libs/deployment/deployment.ts';
import { existing } from '../../libs/deployment/existing-topic.ts';
import { readTopic } from '../../libs/kafka/read-topic.ts';
import { inScope, together } from '../../libs/service/abort.ts';
import { duration, parseValue } from '../../libs/service/environment.ts';
import { UsageError } from '../../libs/service/errors.ts';
import type { Filter, Selection } from '../../libs/sinks/mysql/select.ts';
import type { SpellRecord } from '../../libs/streams/spell-changes.ts';
import { type Columns, columnsOf, keyOf, type Row, type Table } from '../../libs/streams/table.ts';
import type { OutputOptions } from './output/printer.ts';
import { terminal } from './output/terminal.ts';
import { passes, selectFrom } from './select-in-memory.ts';
import { isTextMatch, parseFilters, parseSort, settleCase } from './selection.ts';

export interface FindingOptions extends OutputOptions {
  readonly where?: readonly string[];
  readonly since?: string;
  readonly sort?: string;
  readonly limit?: number;
  readonly follow?: boolean;
}

export interface Request<T extends Table = Table> extends Selection {
  readonly filters: readonly Filter[];
  readonly sinceMs: number;
  /** Those that have every column that the filters and the order name. */
  readonly tables: readonly T[];
  /** CSV has one header, so it has the columns of every topic. */
  readonly columns: Columns;
}

/** `noun` is `anomaly` or `alert`. */
export function requestOf<T extends Table>(noun: string, options: FindingOptions, all: readonly T[]): Request<T> {
  const { where = [], since, sort: order, limit } = options;
  const columns: Columns = Object.assign({ topic: 'text' }, ...all.map(columnsOf));
  const filtered = { name: `An ${noun}`, columns };
  const filters = where.flatMap((text) => parseFilters(filtered, text));
  const sort = order === undefined ? undefined : parseSort(filtered, order);
  const named = [...filters, ...(sort ? [sort] : [])].map(({ column }) => column).filter((name) => name !== 'topic');
  const tables = all.filter((table) => named.every((name) => name in columnsOf(table)));
  if (tables.length === 0) throw new UsageError(`No ${noun} topic has all of the columns ${named.join(', ')}.`);
  return { filters, sinceMs: since === undefined ? -Infinity : parseSince(since), sort, limit, tables, columns };
}

function parseSince(text: string): number {
  try {
    if (/[a-y]$/.test(text)) return Date.now() - parseValue(duration, text, '--since');
    return parseFilters({ name: '', columns: { time: 'instant' } }, `time>='${text}'`)[0]?.value as number;
  } catch {
    throw new UsageError(
      `--since takes a UTC time such as 2008-01-15T12:00:00Z, a day, a month, or an age such as 6h, not ${JSON.stringify(text)}.`,
    );
  }
}

/** The findings that stand and that `isWanted`, each with its `topic`. */
export async function readStanding(
  deployment: Deployment,
  table: Table,
  isWanted = (_row: Row): boolean => true,
): Promise<Row[]> {
  const topic = existing(deployment.topology.resultsOf(table));
  const rows = new Map<string | undefined, Row>();
  const visit = (value: Row | null, key: string | undefined): void => {
    const row = value && Object.assign(value, { topic: topic.name });
    if (row && isWanted(row)) rows.set(keyOf(table, row), row);
    else rows.delete(row ? keyOf(table, row) : key);
  };
  await readTopic(deployment, topic, 'stableEnd', { visit, unreadable: terminal.warn });
  return [...rows.values()];
}

/** For each table, all its findings that pass, in order. It applies no limit. */
export async function selectFindings<T extends Table>(
  deployment: Deployment,
  { tables, sort, filters: given }: Request<T>,
  isRecent: (table: T, row: Row) => boolean,
): Promise<{ table: T; rows: Row[] }[]> {
  // Text is left for later, as what it matches depends on the spellings that there are.
  const early = given.filter((filter) => !isTextMatch(filter));
  const read = await Promise.all(
    tables.map((table) => readStanding(deployment, table, (row) => isRecent(table, row) && passesAll(row, early))),
  );
  const hasRow = (filter: Filter): boolean => read.some((rows) => rows.some((row) => passes(row, filter)));
  const filters = await settleCase(given, hasRow, terminal.say);
  return tables.map((table, index) => ({ table, rows: selectFrom(read[index] ?? [], table, { filters, sort }) }));
}

export function passesAll(row: Row, filters: readonly Filter[]): boolean {
  return filters.every((filter) => passes(row, filter));
}

/** What is done with one table's records as they come. */
export interface Follower {
  rowsOf(records: readonly SpellRecord[]): Row[];
  print(rows: readonly Row[]): Promise<void>;
}

/** Ends only at the limit. Nobody knows the spellings that are to come, so text matches in any case. */
export function followFindings<T extends Table>(
  deployment: Deployment,
  request: Request<T>,
  followerOf: (table: T, topic: string, filters: readonly Filter[]) => Follower,
): Promise<void> {
  const filters = request.filters.map((filter) => ({ ...filter, ignoresCase: isTextMatch(filter) }));
  let room = request.limit ?? Infinity;
  let printing = Promise.resolve();
  return inScope(undefined, (scope) => {
    const follow = (table: T, signal: AbortSignal): Promise<void> => {
      const topic = existing(deployment.topology.resultsOf(table));
      const { rowsOf, print } = followerOf(table, topic.name, filters);
      const records: SpellRecord[] = [];
      const visit = (value: Row | null, key: string | undefined): void => void records.push({ key, value });
      const drain = async (): Promise<void> => {
        const rows = rowsOf(records.splice(0)).slice(0, room);
        room -= rows.length;
        printing = printing.then(() => print(rows));
        await printing;
        if (room === 0) scope.abort();
      };
      return readTopic(deployment, topic, 'never', { visit, unreadable: terminal.warn, drain }, signal);
    };
    return together(
      scope.signal,
      request.tables.map((table) => (signal) => follow(table, signal)),
    );
  });
}

/** After the findings have been printed. */
export function sayWhatIsLeftOut([noun, plural]: [string, string], request: Request, passing: number): void {
  const { filters, sinceMs, limit = Infinity } = request;
  const isFiltered = filters.length > 0 || sinceMs > -Infinity;
  if (passing === 0) terminal.say(isFiltered ? `No ${noun} passes the filters.` : `No ${plural} so far.`);
  if (passing > limit) terminal.say(`These are the first ${limit} of ${passing} ${plural}.`);
}
