/** A query's result, as rows to print or to write. */
import type { DuckDBType, DuckDBValue } from '@duckdb/node-api';
import { exactNumber } from '../streams/exact-number.ts';
import { DAY_MS, EARLIEST_EVENT_MS, LATEST_EVENT_MS } from '../streams/time.ts';
import { type DuckDb, type DuckDbApi, quotedName } from './duckdb.ts';
import type { Cells, OutputCell, OutputType, Rows } from './output/columns.ts';
import { copyToParquet } from './output/parquet.ts';

export interface Answer extends Rows {
  readonly count: number;
}

/** How a column of one of DuckDB's types is read. */
interface Reading {
  readonly type: OutputType;
  /** The type that it is cast to first, if any. */
  readonly as?: string;
  cellOf(value: NonNullable<DuckDBValue>): OutputCell;
}

const TABLE = '"taxiway answer"';

/**
 * Runs the query to its end before it gives a row, so that a failure can never pass for a short answer. Rows beyond the
 * memory limit wait on disk. The query begins on the second line of the statement.
 */
export async function answerTo(database: DuckDb, select: string): Promise<Answer> {
  const { api, connection } = database;
  const isBare = /^\s*(describe|desc|summarize|show)\b/i.test(select);
  const query = isBare ? `FROM (\n${select.replace(/[\s;]+$/, '')}\n)` : `\n${select}`;
  await connection.run(`CREATE OR REPLACE TABLE ${TABLE} AS ${query}`);
  const count = Number((await connection.runAndReadAll(`SELECT count(*) FROM ${TABLE}`)).getRows()[0]?.[0]);
  const empty = await connection.run(`FROM ${TABLE} LIMIT 0`);
  const [names, types] = [empty.columnNames(), empty.columnTypes()];
  const readings = types.map((type) => readingOf(api, type));
  const castTo = (casts: readonly (string | undefined)[]): string => {
    const cells = names.map(quotedName).map((name, at) => (casts[at] ? `${name}::${casts[at]} AS ${name}` : name));
    return `SELECT ${cells} FROM ${TABLE}`;
  };

  async function* pages(): AsyncIterable<Cells[]> {
    let given = 0;
    for await (const chunk of await connection.stream(castTo(readings.map(({ as }) => as)))) {
      given += chunk.rowCount;
      yield chunk.getRows().map((row) => row.map((value, at) => (value === null ? null : readings[at]?.cellOf(value))));
    }
    if (given !== count) throw new Error(`DuckDB gave ${given} of the answer's ${count} rows`);
  }
  // Parquet has no integer as wide as a sum's, and DuckDB would write a double.
  const sumsAs = (wide: string): string =>
    castTo(types.map(({ typeId }) => (typeId === api.DuckDBTypeId.HUGEINT ? wide : undefined)));
  return {
    count,
    columns: names.map((name, at) => [name, (readings[at] as Reading).type]),
    pages: { [Symbol.asyncIterator]: () => pages()[Symbol.asyncIterator]() },
    saveAsParquet: (path) =>
      copyToParquet(database, sumsAs('BIGINT'), path).catch(() =>
        copyToParquet(database, sumsAs('DECIMAL(38,0)'), path),
      ),
  };
}

function readingOf({ DuckDBTypeId }: DuckDbApi, type: DuckDBType): Reading {
  const name = type.alias === 'JSON' ? 'JSON' : (DuckDBTypeId[type.typeId] as string);
  if (name === 'BOOLEAN') return { type: 'boolean', cellOf: (value) => value as boolean };
  if (/^U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?$/.test(name)) return { type: 'integer', cellOf: numberOf };
  if (type.typeId === DuckDBTypeId.DECIMAL) return { type: `decimal(${type.scale})`, cellOf: numberOf };
  if (name === 'DOUBLE') return { type: 'double', cellOf: (value) => value as number };
  // By its digits, as 0.1 would otherwise become 0.10000000149.
  if (name === 'FLOAT') return { type: 'double', as: 'VARCHAR::DOUBLE', cellOf: (value) => value as number };
  if (name === 'DATE') return { type: 'day', cellOf: dayOf };
  if (name === 'TIMESTAMP_TZ') return { type: 'instant', cellOf: (value) => timeOf(value, 'Z') };
  if (name.startsWith('TIMESTAMP'))
    return { type: 'local-time', as: 'TIMESTAMP', cellOf: (value) => timeOf(value, '') };
  if (/^(LIST|ARRAY|STRUCT|MAP|JSON)$/.test(name)) return { type: 'json', as: 'JSON', cellOf: jsonOf };
  return { type: 'text', as: 'VARCHAR', cellOf: String };
}

function numberOf(value: DuckDBValue): OutputCell {
  return typeof value === 'number' ? value : exactNumber(String(value));
}

/** DuckDB writes NaN and Infinity bare, which is no JSON. */
function jsonOf(value: DuckDBValue): string {
  return String(value).replace(/"(?:[^"\\]|\\.)*"|(NaN|-?Infinity)/g, (text, bare) => (bare ? `"${bare}"` : text));
}

/** JavaScript's dates cannot show what lies far off, such as `infinity`. */
function isNear(timeMs: number): boolean {
  return timeMs >= EARLIEST_EVENT_MS - 600_000 * DAY_MS && timeMs < LATEST_EVENT_MS;
}

function dayOf(value: DuckDBValue): OutputCell {
  const { days } = value as { days: number };
  return isNear(days * DAY_MS) ? days : String(value);
}

function timeOf(value: DuckDBValue, zone: string): OutputCell {
  const { micros } = value as { micros: bigint };
  const rest = ((micros % 1000n) + 1000n) % 1000n;
  const timeMs = Number((micros - rest) / 1000n);
  if (!isNear(timeMs)) return String(value);
  return rest === 0n ? timeMs : new Date(timeMs).toISOString().replace('Z', String(rest).padStart(3, '0') + zone);
}
