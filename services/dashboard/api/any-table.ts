/** Any table or view, by its declaration. Names reach SQL only from there, never from a request. */
import { PIPELINES } from '../../../libs/pipelines/index.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { filterOf } from '../../../libs/query/filters.ts';
import { isNumeric, printedColumnsOf } from '../../../libs/query/output/columns.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { fromSql, quoted, toSql } from '../../../libs/sinks/mysql/cells.ts';
import { boundsOf, type Filter } from '../../../libs/sinks/mysql/select.ts';
import { type ColumnType, columnsOf, type Table, type View } from '../../../libs/streams/table.ts';
import { formatDay, formatInstant } from '../../../libs/streams/time.ts';
import { relationsOf } from '../../../libs/topology/schema.ts';
import type { Stream } from '../stream.ts';
import type { Tables } from '../tables.ts';
import type { JsonCell, Page, TableAbout } from './answers.ts';
import { pick } from './parameters.ts';

export type Relation = Table | View;

export const DEFAULT_ROWS = 100;

export interface Choice {
  readonly where?: Readonly<Record<string, string>>;
  /** The rows whose window starts on this day, in UTC. */
  readonly day?: string;
  readonly sort?: string;
  readonly offset?: number;
  readonly limit?: number;
}

const BUILT_IN = relationsOf(PIPELINES);

export async function relationNamed(stream: Stream, table: string): Promise<Relation> {
  const builtIn = BUILT_IN.find(({ name }) => name === table);
  return builtIn ?? pick('table', table, relationsOf(await stream.pipelines()), ({ name }) => name);
}

export function isOwn(relation: Relation): boolean {
  return !BUILT_IN.some(({ name }) => name === relation.name);
}

export function windowOf({ key }: Relation): [column: string, type: ColumnType] | undefined {
  return Object.entries(key).find(([, type]) => type === 'day' || type === 'instant');
}

export function measuresOf(relation: Relation): string[] {
  if (relation.kind !== 'revised' || !windowOf(relation)) return [];
  return Object.entries(relation.values).flatMap(([name, type]) =>
    isNumeric(type) && name !== 'revision' ? name : [],
  );
}

export function describeTables(pipelines: readonly Pipeline[]): TableAbout[] {
  return relationsOf(pipelines).map((relation) => ({
    name: relation.name,
    doc: relation.doc,
    kind: relation.kind === 'revised' ? 'aggregate' : relation.kind === 'reported' ? 'findings' : 'view',
    is_own: isOwn(relation),
    columns: Object.keys(columnsOf(relation)),
    types: Object.fromEntries(printedColumnsOf(relation)),
    key: Object.keys(relation.key),
    window: windowOf(relation)?.[0] ?? null,
    measures: measuresOf(relation),
  }));
}

export function jsonCell(value: unknown, type: ColumnType): JsonCell {
  if (value === null) return null;
  const cell = fromSql(value, type);
  return type === 'instant' ? formatInstant(cell as number) : type === 'day' ? formatDay(cell as number) : cell;
}

/** A month or a day stands for all its instants. */
export function filtersOf(relation: Relation, { where = {}, day }: Choice): Filter[] {
  const wanted = Object.entries(where);
  if (day !== undefined) {
    const [column] = windowOf(relation) ?? [];
    if (!column) throw new UsageError(`${relation.name} has no day or instant in its key.`);
    wanted.push([column, day]);
  }
  const filtered = { name: relation.name, columns: columnsOf(relation) };
  return wanted.map(([column, text]) => filterOf(filtered, column, text));
}

function versionedBy(relation: Relation): string {
  return ('source' in relation ? relation.source : relation).name;
}

/** Without a sort, the latest window comes first. */
export async function readPage(tables: Tables, relation: Relation, chosen: Choice): Promise<Page> {
  const { offset = 0, limit = DEFAULT_ROWS } = chosen;
  const columns = Object.entries(columnsOf(relation));
  const window = windowOf(relation);
  const sort = chosen.sort ?? (window && `-${window[0]}`);
  const order = Object.keys(relation.key).map(quoted);
  if (sort) {
    const [column] = pick('sort', sort.replace('-', ''), columns, ([name]) => name);
    order.unshift(`${quoted(column)} IS NULL`, `${quoted(column)} ${sort.startsWith('-') ? 'DESC' : 'ASC'}`);
  }
  const filters = filtersOf(relation, chosen).flatMap((filter) => boundsOf(filter) ?? filter);
  const conditions = filters.map(({ column, comparison }) => `${quoted(column)} ${comparison} ?`);
  const source = `FROM ${quoted(relation.name)} WHERE ${conditions.join(' AND ') || 'TRUE'}`;
  const values = filters.map(({ column, value }) => toSql(value, columnsOf(relation)[column] as ColumnType));
  const sql = `SELECT ${columns.map(([name]) => quoted(name))} ${source}
    ${order.length > 0 ? `ORDER BY ${order}` : ''} LIMIT ${limit} OFFSET ${offset}`;
  const [rows, [counted]] = await Promise.all([
    tables.rows<Record<string, unknown>>(versionedBy(relation), sql, values),
    tables.rows<{ total: number }>(versionedBy(relation), `SELECT COUNT(*) AS total ${source}`, values),
  ]);
  return {
    types: Object.fromEntries(printedColumnsOf(relation)),
    rows: rows.map((row) => Object.fromEntries(columns.map(([name, type]) => [name, jsonCell(row[name], type)]))),
    total: Number(counted?.total),
  };
}
