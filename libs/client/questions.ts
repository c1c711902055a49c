/** Questions about the events. Their code is loaded only when one is asked. */
import { kafkaStore } from '../deployment/kafka-store.ts';
import type { OutputCell, OutputType, Rows } from '../query/output/columns.ts';
import { plainValue } from '../query/output/text.ts';
import type { Question } from '../query/query.ts';
import { readMysqlSettings } from '../service/read-connections.ts';
import { columnsOf } from '../streams/table.ts';
import { loadPipelines } from '../topology/load-pipelines.ts';
import { relationNamed } from '../topology/relation-named.ts';
import { type Call, lookAtKafka, rowsFrom, withServers } from './connection.ts';
import type { ClientOptions, TableName } from './options.ts';

export interface QueryOptions extends ClientOptions {
  /** Files or folders to read instead of history. No server is needed then. */
  readonly input?: readonly string[];
  /** With `input`: more columns to keep, as `--keep-column` does. */
  readonly keepColumns?: readonly string[];
  /** With `input`: reference files by their table, such as `{ planes: ['plane-data.csv'] }`. */
  readonly references?: Readonly<Record<string, readonly string[]>>;
}

export interface ExplainOptions extends ClientOptions {
  /** The relation as which the events are given, such as `flights`. */
  readonly as?: string;
  readonly limit?: number;
}

/** The rows of a SELECT, as `taxiway query` gives them. A number that a double would round is given as its digits. */
export function query<Row = Record<string, unknown>>(select: string, options: QueryOptions = {}): AsyncIterable<Row> {
  return rowsFrom<Row>(options, async (call) => {
    const { input, keepColumns, references = {} } = options;
    const pipelines = await loadPipelines(call.env);
    const { withStoredHoldings } = await import('../query/events/holdings.ts');
    const { withFileHoldings } = await import('../query/events/file-holdings.ts');
    const request = { pipelines, keptColumns: keepColumns, referencePaths: new Map(Object.entries(references)) };
    const withHoldings: Question['withHoldings'] = (some, work) =>
      input
        ? withFileHoldings({ ...request, paths: input }, some, call.reporter, work)
        : lookAtKafka(call, (deployment) => withStoredHoldings(kafkaStore(deployment), some, work));
    const { query } = await import('../query/query.ts');
    await query({ ...call, select, pipelines, withHoldings }, (answer) => sendAll(call, answer));
  });
}

/** The events behind the rows whose columns have these values, as `taxiway explain` gives them. It needs MySQL too. */
export function explain<Row = Record<string, unknown>>(
  table: TableName,
  where: Readonly<Record<string, string | number | boolean | Date>>,
  options: ExplainOptions = {},
): AsyncIterable<Row> {
  return rowsFrom<Row>(options, async (call) => {
    const { explain } = await import('../query/explain.ts');
    const { filterOf } = await import('../query/filters.ts');
    const { withDatabase } = await import('../sinks/mysql/database.ts');
    const { selectRows } = await import('../sinks/mysql/select.ts');
    await lookAtKafka(call, (deployment) => {
      const relation = relationNamed(table, deployment.topology.settings.pipelines);
      const filtered = { name: relation.name, columns: columnsOf(relation) };
      const filters = Object.entries(where).map(([column, value]) =>
        filterOf(filtered, column, value instanceof Date ? value.toISOString() : String(value)),
      );
      return withDatabase(readMysqlSettings(withServers(call.env, ['mysql'])), (database) =>
        explain(
          { store: kafkaStore(deployment), select: (from, selection) => selectRows(database, from, selection) },
          { ...call, relation, filters, as: options.as, limit: options.limit },
          (explanation) => sendAll(call, explanation),
        ),
      );
    });
  });
}

async function sendAll<Row>({ send }: Call<Row>, { columns, pages }: Rows): Promise<void> {
  for await (const page of pages) {
    const entriesOf = (cells: readonly OutputCell[]): [string, unknown][] =>
      columns.map(([name, type], at) => [name, plainOf(cells[at], type)]);
    await send(page.map((cells) => Object.fromEntries(entriesOf(cells)) as Row));
  }
}

/** As in `read`, an instant is a `Date` and a day is text. */
function plainOf(cell: OutputCell, type: OutputType): unknown {
  if (cell === null || cell === undefined) return null;
  return type === 'instant'
    ? new Date(cell as number)
    : type === 'json'
      ? JSON.parse(cell as string)
      : plainValue(cell, type);
}
