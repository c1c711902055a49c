/** The events behind rows of a table or a view. */
import type { Store } from '../history/store.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { UsageError } from '../service/errors.ts';
import { boundsOf, type Filter, type Selection } from '../sinks/mysql/select.ts';
import { type Job, tablesOf } from '../streams/detector.ts';
import { type BoundRelation, eventRelationsOf, type SqlType } from '../streams/relation.ts';
import type { Table, View } from '../streams/table.ts';
import { formatDay, formatInstant } from '../streams/time.ts';
import { type Answer, answerTo } from './answer.ts';
import { quotedName, quotedText } from './duckdb.ts';
import { EventReader } from './events/event-reader.ts';
import { type Holdings, withStoredHoldings } from './events/holdings.ts';
import { hasHalves, loadRelation } from './events/load-relation.ts';
import { typesOf } from './events/piece-builder.ts';
import { aggregateTrace } from './explain/aggregate-trace.ts';
import { findRows, type SelectRows } from './explain/find-rows.ts';
import { findingTrace } from './explain/finding-trace.ts';
import { search, withOtherHalves } from './explain/search.ts';
import { columnNamed, type Filtered } from './filters.ts';
import { createEmptyTables } from './tables.ts';
import { type Asker, withWorkspace } from './workspace.ts';

export interface Sources {
  readonly store: Store;
  /** Such as `(relation, selection) => selectRows(database, relation, selection)`. */
  readonly select: SelectRows;
}

export interface ExplainRequest extends Asker {
  readonly relation: Table | View;
  /** On any of its columns. Several rows may pass. */
  readonly filters: readonly Filter[];
  /** The relation as which the events are shown. As `flights`, a flight is shown whole if one of its events counts. */
  readonly as?: string;
  /** These two are about the columns of that relation. The order is by time otherwise. */
  readonly only?: readonly Filter[];
  readonly sort?: Selection['sort'];
  readonly offset?: number;
  readonly limit?: number;
  /** Refuses to read more days of history than this. */
  readonly maxDays?: number;
}

export interface Explanation extends Answer {
  /** The name of the relation shown. */
  readonly relation: string;
  /** How many rows of the table or view pass the filters. */
  readonly found: number;
  /** How many there are to show, on all pages. */
  readonly total: number;
}

/** The explanation can be read until `work` returns. */
export async function explain<T>(
  { store, select }: Sources,
  request: ExplainRequest,
  work: (explanation: Explanation) => Promise<T>,
): Promise<T> {
  const { relation, filters, reporter, signal } = request;
  const table = 'source' in relation ? relation.source : relation;
  const { pipeline, jobs, shown } = originOf(store.topology.settings.pipelines, relation, request.as);
  const types = typesOf(shown);
  const { from, order } = clausesOf(shown, request);
  const { count: found, rows } = await findRows(select, relation, filters);

  return withWorkspace(request, async (workspace) => {
    await createEmptyTables(workspace, [{ name: shown.name, types }]);
    await withStoredHoldings(store, [pipeline], async ([holdings]) => {
      const { parameters } = holdings as Holdings;
      const traces = jobs.map((job) =>
        job.kind === 'aggregate'
          ? aggregateTrace(job, rows)
          : findingTrace(job, table, rows, (one) => parameters[one.name] ?? store.topology.settings.parameters(one)),
      );
      const reader = new EventReader(holdings as Holdings, signal);
      const events = await search(reader, rows.length > 0 ? traces : [], reporter, request.maxDays);
      const chosen = hasHalves(reader, shown) ? await withOtherHalves(reader, events) : events;
      await loadRelation(workspace, reader, { relation: shown, columns: new Set(Object.keys(types)), chosen });
      for (const warning of reader.warnings()) reporter.warn(warning);
      for (const mismatch of traces.flatMap((trace) => trace.mismatch?.() ?? [])) reporter.warn(`${mismatch}. ${WHY}`);
    });
    const total = Number((await workspace.connection.runAndReadAll(`SELECT count(*) ${from}`)).getRows()[0]?.[0]);
    const page = `LIMIT ${Math.trunc(request.limit ?? total)} OFFSET ${Math.trunc(request.offset ?? 0)}`;
    const answer = await answerTo(workspace, `${from} ORDER BY ${order} ${page}`);
    return work({ ...answer, relation: shown.name, found, total });
  });
}

const WHY =
  'The table is behind or ahead of history, or has counts from a release that kept none; `taxiway status` says which.';

interface Origin {
  readonly pipeline: Pipeline;
  /** Several detectors may report to one table. */
  readonly jobs: readonly Job[];
  readonly shown: BoundRelation;
}

function originOf(pipelines: readonly Pipeline[], relation: Table | View, as: string | undefined): Origin {
  const { name } = 'source' in relation ? relation.source : relation;
  const writes = (job: Job): boolean => tablesOf(job).some((table) => table.name === name);
  const pipeline = pipelines.find(({ jobs }) => jobs.some(writes));
  if (!pipeline) throw new UsageError(`No job here writes ${name}.`);
  const jobs = pipeline.jobs.filter(writes);
  const relations = eventRelationsOf(pipeline);
  const wanted = as ?? jobs.find((job) => job.kind === 'aggregate')?.relation;
  const shown = wanted === undefined ? relations[0] : relations.find((one) => one.name === wanted);
  if (shown) return { pipeline, jobs, shown };
  const names = relations.map((one) => one.name).join(' or ');
  throw new UsageError(`The events behind ${relation.name} can be shown as ${names}, and not as ${wanted}.`);
}

function filteredOf(shown: BoundRelation): Filtered {
  const columns = Object.entries(typesOf(shown)).filter(([, type]) => type !== 'map');
  return { name: shown.name, columns: Object.fromEntries(columns) as Filtered['columns'] };
}

/** The columns that `only` and `sort` may name. */
export function shownAs(pipelines: readonly Pipeline[], relation: Table | View, as?: string): Filtered {
  return filteredOf(originOf(pipelines, relation, as).shown);
}

function clausesOf(shown: BoundRelation, { only = [], sort }: ExplainRequest): { from: string; order: string } {
  const filtered = filteredOf(shown);
  const conditionOf = (filter: Filter): string => {
    const bounds = boundsOf(filter);
    if (bounds) return `(${bounds.map(conditionOf).join(filter.comparison === '!=' ? ' OR ' : ' AND ')})`;
    const column = columnNamed(filtered, filter.column);
    return `${quotedName(column)} ${filter.comparison} ${literalOf(filter.value, filtered.columns[column] as SqlType)}`;
  };
  const time = Object.entries(shown.columns).find(([, { type, near }]) => type === 'instant' && near)?.[0];
  const first = sort && `${quotedName(columnNamed(filtered, sort.column))} ${sort.isDescending ? 'DESC' : 'ASC'}`;
  // By every column in the end, so that pages never overlap.
  const rest = [...(time ? [time] : []), 'file', 'line', ...Object.keys(filtered.columns)].map(quotedName);
  return {
    from: `FROM ${quotedName(shown.name)} WHERE ${only.map(conditionOf).join(' AND ') || 'true'}`,
    order: [...(first ? [first] : []), ...new Set(rest)].join(),
  };
}

function literalOf(value: Filter['value'], type: SqlType): string {
  if (typeof value !== 'number') return quotedText(String(value));
  return type === 'day' ? `'${formatDay(value)}'` : type === 'instant' ? `'${formatInstant(value)}'` : String(value);
}
