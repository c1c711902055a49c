/** The flights, trips or events behind rows, read from history. It loads DuckDB, so it is imported on demand. */
import type { ReadStream } from 'node:fs';
import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import { type ExplainRequest, type Explanation, explain } from '../../../libs/query/explain.ts';
import { plainValue } from '../../../libs/query/output/text.ts';
import { OperationError } from '../../../libs/service/errors.ts';
import { type Filter, selectRows } from '../../../libs/sinks/mysql/select.ts';
import type { Stream } from '../stream.ts';
import { withKafka } from '../stream-status.ts';
import type { Tables } from '../tables.ts';
import type { Answers, JsonRow } from './answers.ts';
import { type Choice, DEFAULT_ROWS, filtersOf, relationNamed } from './any-table.ts';
import { CAUSE_COLUMNS, type Causes } from './day-answers.ts';
import { checkSize, type Format, fileOf } from './download.ts';

/** A month, and the days at its edges. */
const MAX_DAYS = 40;
const LIMIT_MS = 25_000;
const MEMORY_MB = '250';
/** These count flights, and not their departures and arrivals. */
const OF_WHOLE_FLIGHTS = /^(on_time_(by_(airline|origin|route)|monthly(_by_\w+)?)|flight_disruptions)$/;

const OUTCOMES = {
  cancelled: { column: 'cancelled', comparison: '=', value: true },
  late: { column: 'arrival_delay_min', comparison: '>=', value: 15 },
  'on-time': { column: 'arrival_delay_min', comparison: '<', value: 15 },
} as const satisfies Record<string, Filter>;

interface EventChoice extends Choice {
  readonly table: string;
  readonly only?: keyof typeof OUTCOMES;
}

async function explained<T>(
  tables: Tables,
  stream: Stream,
  chosen: EventChoice,
  work: (explanation: Explanation, notes: string[]) => Promise<T>,
): Promise<T> {
  const { only, sort, offset, limit } = chosen;
  const relation = await relationNamed(stream, chosen.table);
  const notes: string[] = [];
  const signal = AbortSignal.timeout(LIMIT_MS);
  const request: ExplainRequest = {
    relation,
    filters: filtersOf(relation, chosen),
    as: OF_WHOLE_FLIGHTS.test(relation.name) ? 'flights' : undefined,
    only: only && [OUTCOMES[only]],
    sort: sort ? { column: sort.replace('-', ''), isDescending: sort.startsWith('-') } : undefined,
    offset,
    limit,
    maxDays: MAX_DAYS,
    env: { TAXIWAY_QUERY_MEMORY_MB: MEMORY_MB, ...stream.context.env },
    reporter: { say() {}, warn: (note) => notes.push(note), progress: () => ({ update() {}, stop() {} }) },
    signal,
  };
  return withKafka(stream.context, (deployment) =>
    explain(
      { store: kafkaStore(deployment), select: (from, selection) => selectRows(tables.database, from, selection) },
      request,
      (explanation) => work(explanation, notes),
    ),
  ).catch((error: unknown) => {
    if (!signal.aborted) throw error;
    throw new OperationError(`This took over ${LIMIT_MS / 1000} s. \`taxiway explain\` has no such limit.`);
  });
}

async function* rowsOf({ columns, pages }: Explanation): AsyncIterable<JsonRow> {
  for await (const page of pages) {
    for (const cells of page) {
      yield Object.fromEntries(columns.map(([name, type], index) => [name, plainValue(cells[index], type) ?? null]));
    }
  }
}

export function readEvents(tables: Tables, stream: Stream, chosen: EventChoice): Promise<Answers['tables/events']> {
  return explained(tables, stream, { ...chosen, limit: chosen.limit ?? DEFAULT_ROWS }, async (explanation, notes) => {
    const { relation, columns, total, found } = explanation;
    const rows: JsonRow[] = [];
    for await (const row of rowsOf(explanation)) rows.push(row);
    if (found === 0) notes.push(`${chosen.table} has no such row, or has it no longer.`);
    return { relation, types: Object.fromEntries(columns), rows, total, notes };
  });
}

export function eventsFile(tables: Tables, stream: Stream, chosen: EventChoice, format: Format): Promise<ReadStream> {
  return explained(tables, stream, chosen, (explanation) => {
    checkSize(explanation.total, format, `explain ${chosen.table} --where …`);
    return fileOf(explanation, format);
  });
}

export function addUpCauses(tables: Tables, stream: Stream, chosen: EventChoice): Promise<Causes> {
  return explained(tables, stream, { ...chosen, only: 'late' }, async (explanation) => {
    const sums: Record<string, number | null> = Object.fromEntries(CAUSE_COLUMNS.map((name) => [name, null]));
    for await (const row of rowsOf(explanation)) {
      for (const name of CAUSE_COLUMNS) if (row[name] !== null) sums[name] = (sums[name] ?? 0) + Number(row[name]);
    }
    return sums as Causes;
  });
}
