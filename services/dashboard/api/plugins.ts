/** The tables that plug-ins add. Names reach SQL only from their declarations, never from a request. */

import { PIPELINES } from '../../../libs/pipelines/index.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { matching, wholeNumber } from '../../../libs/service/environment.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { fromSql, quoted, toSql } from '../../../libs/sinks/mysql/cells.ts';
import type { Aggregate } from '../../../libs/streams/aggregate.ts';
import { type ColumnType, columnsOf, type Table, type View } from '../../../libs/streams/table.ts';
import { DAY_MS, formatDay, formatInstant } from '../../../libs/streams/time.ts';
import { jobsOf, relationsOf } from '../../../libs/topology/schema.ts';
import type { Tables } from '../tables.ts';
import type { Answers, JsonCell, PluginTable, SeriesPoint } from './answers.ts';
import { type Endpoint, endpoint, withFinality } from './endpoint.ts';
import { CODE, DAY, MONTH } from './parameters.ts';
import { periodsBySize, rowsOfPeriod } from './periods.ts';

const NAME = matching(/^\w{1,64}$/, 'a name of letters, digits and underscores');
const DEFAULT_ROWS = 100;
const MAX_KEYS = 500;
const MERGES = { sum: 'SUM', min: 'MIN', max: 'MAX' } as const;

type Relation = Table | View;
type PluginPath = Extract<keyof Answers, `plugins/${string}`>;

export function pluginEndpoints(pipelines: readonly Pipeline[]): { [Path in PluginPath]: Endpoint<Answers[Path]> } {
  const builtIn = new Set(relationsOf(PIPELINES).map(({ name }) => name));
  const relations = relationsOf(pipelines).filter(({ name }) => !builtIn.has(name));
  const aggregates = jobsOf(pipelines).filter(
    (job): job is Aggregate => job.kind === 'aggregate' && relations.includes(job.table) && !!windowOf(job.table),
  );
  const describe = (relation: Relation): PluginTable => ({
    name: relation.name,
    doc: relation.doc,
    columns: Object.keys(columnsOf(relation)),
    measures: aggregates.find(({ table }) => table === relation)?.measures.map(({ name }) => name) ?? [],
  });
  return {
    'plugins/tables': endpoint({}, async () => ({ rows: relations.map(describe) })),
    'plugins/rows': endpoint({ table: NAME, limit: wholeNumber(1, 10_000) }, (tables, { table, limit }) =>
      latestRows(
        tables,
        pick('table', table, relations, ({ name }) => name),
        limit ?? DEFAULT_ROWS,
      ),
    ),
    'plugins/series': endpoint({ table: NAME, measure: NAME, key: CODE, month: MONTH, day: DAY }, (tables, chosen) =>
      series(
        tables,
        pick('table', chosen.table, aggregates, ({ table }) => table.name),
        chosen,
      ),
    ),
  };
}

/** The first is the default. */
function pick<T>(parameter: string, wanted: string | undefined, all: readonly T[], nameOf: (one: T) => string): T {
  const found = wanted === undefined ? all[0] : all.find((one) => nameOf(one) === wanted);
  if (found !== undefined) return found;
  if (all.length === 0) throw new UsageError(`No plug-in adds such a ${parameter}.`);
  throw new UsageError(`${parameter} must be one of ${all.map(nameOf).join(', ')}, not ${JSON.stringify(wanted)}.`);
}

function windowOf({ key }: Relation): [column: string, type: ColumnType] | undefined {
  return Object.entries(key).find(([, type]) => type === 'day' || type === 'instant');
}

function jsonCell(value: unknown, type: ColumnType): JsonCell {
  if (value === null) return null;
  const cell = fromSql(value, type);
  return type === 'instant' ? formatInstant(cell as number) : type === 'day' ? formatDay(cell as number) : cell;
}

async function latestRows(tables: Tables, relation: Relation, limit: number): Promise<Answers['plugins/rows']> {
  const columns = Object.entries(columnsOf(relation));
  const window = windowOf(relation);
  const order = [...(window ? [`${quoted(window[0])} DESC`] : []), ...Object.keys(relation.key).map(quoted)];
  const sql = `SELECT ${columns.map(([name]) => quoted(name)).join(', ')} FROM ${quoted(relation.name)}
    ${order.length > 0 ? `ORDER BY ${order.join(', ')}` : ''} LIMIT ${limit + 1}`;
  const source = 'source' in relation ? relation.source : relation;
  const rows = await tables.rows<Record<string, unknown>>(source.name, sql);
  return {
    rows: rows
      .slice(0, limit)
      .map((row) => Object.fromEntries(columns.map(([name, type]) => [name, jsonCell(row[name], type)]))),
    has_more: rows.length > limit,
  };
}

interface SeriesChoice {
  readonly measure?: string;
  readonly key?: string;
  readonly month?: string;
  readonly day?: string;
}

/** One measure by window, merged over all keys or over those with one value in the first text column of the key. */
async function series(tables: Tables, job: Aggregate, chosen: SeriesChoice): Promise<Answers['plugins/series']> {
  const { table } = job;
  const measure = pick('measure', chosen.measure, job.measures, ({ name }) => name);
  const [column, type] = windowOf(table) as [string, ColumnType];
  const [unit, other] = type === 'day' ? (['month', 'day'] as const) : (['day', 'month'] as const);
  if (chosen[other] !== undefined) throw new UsageError(`${table.name} is shown by ${unit}, not by ${other}.`);
  const keyColumn = Object.keys(table.key).find((name) => table.key[name] === 'text');
  if (chosen.key !== undefined && !keyColumn) throw new UsageError(`${table.name} has no key but its window.`);

  const [from, window] = [`FROM ${quoted(table.name)}`, quoted(column)];
  const format = unit === 'month' ? '%Y-%m' : '%Y-%m-%d';
  const sizes = `SELECT DATE_FORMAT(${window}, ?) AS period, COUNT(*) AS events, MIN(is_final) AS is_final ${from}
    GROUP BY 1 ORDER BY 1`;
  const periods = await tables.digest(table.name, sizes, [format], periodsBySize);
  const within = `WHERE ${window} >= ? AND ${window} < ?`;
  let keys: string[] = [];
  const answer = await rowsOfPeriod(periods, chosen[unit], async (period) => {
    const bounds = boundsOf(period, type);
    if (keyColumn) {
      const sql = `SELECT DISTINCT ${quoted(keyColumn)} AS one ${from} ${within} ORDER BY one LIMIT ${MAX_KEYS}`;
      keys = (await tables.rows<{ one: string }>(table.name, sql, bounds)).map(({ one }) => one);
    }
    const filter = chosen.key === undefined ? [] : [chosen.key];
    const sql = `SELECT ${window} AS start, ${MERGES[measure.kind]}(${quoted(measure.name)}) AS value,
      MIN(is_final) AS is_final ${from} ${within} ${filter.length > 0 ? `AND ${quoted(keyColumn ?? '')} = ?` : ''}
      GROUP BY 1 ORDER BY 1`;
    const rows = withFinality(await tables.rows<SeriesPoint>(table.name, sql, [...bounds, ...filter]));
    return rows.map((row) => ({ ...row, start: jsonCell(row.start, type) as string }));
  });
  const about = { table: table.name, measure: measure.name, kind: measure.kind, unit };
  return { ...answer, ...about, key_column: keyColumn ?? null, keys };
}

function boundsOf(period: string, type: ColumnType): unknown[] {
  const start = new Date(period);
  if (type === 'instant') return [+start, +start + DAY_MS].map((instant) => toSql(instant, type));
  const end = Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + 1);
  return [+start, end].map((instant) => toSql(instant / DAY_MS, type));
}
