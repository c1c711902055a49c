import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { quoted, toSql } from '../../../libs/sinks/mysql/cells.ts';
import type { Aggregate } from '../../../libs/streams/aggregate.ts';
import type { ColumnType } from '../../../libs/streams/table.ts';
import { DAY_MS } from '../../../libs/streams/time.ts';
import { jobsOf } from '../../../libs/topology/schema.ts';
import type { Tables } from '../tables.ts';
import type { Series, SeriesPoint } from './answers.ts';
import { isOwn, jsonCell, measuresOf, windowOf } from './any-table.ts';
import { withFinality } from './endpoint.ts';
import { DAY, KEY, MONTH, NAME, pick, type Values } from './parameters.ts';
import { periodsBySize, rowsOfPeriod } from './periods.ts';

const MAX_KEYS = 500;

export const SERIES_CHOICE = { table: NAME, measure: NAME, key: KEY, month: MONTH, day: DAY };

/** One measure by window, merged over all keys or over those with one value in the first text column of the key. */
export async function readSeries(
  tables: Tables,
  pipelines: readonly Pipeline[],
  chosen: Values<typeof SERIES_CHOICE>,
): Promise<Series> {
  const aggregates = jobsOf(pipelines).filter(
    (job): job is Aggregate => job.kind === 'aggregate' && isOwn(job.table) && measuresOf(job.table).length > 0,
  );
  const { table, measures } = pick('table', chosen.table, aggregates, (job) => job.table.name);
  const measure = pick('measure', chosen.measure, measuresOf(table), String);
  // A mean or a percentile is kept as a sum too, but two of them cannot be added. Nor can what a SELECT works out.
  const plain = measures.find(({ name, tally }) => name === measure && !tally && table.values[name] !== 'double');
  const kind = plain?.kind ?? null;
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
  const merged = kind ? `${kind}(${quoted(measure)})` : `IF(COUNT(*) = 1, MAX(${quoted(measure)}), NULL)`;
  let keys: string[] = [];
  let { key } = chosen;
  const answer = await rowsOfPeriod(periods, chosen[unit], async (period) => {
    const bounds = boundsOf(period, type);
    if (keyColumn) {
      const sql = `SELECT DISTINCT ${quoted(keyColumn)} AS one ${from} ${within}
        AND ${quoted(keyColumn)} IS NOT NULL ORDER BY one LIMIT ${MAX_KEYS}`;
      keys = (await tables.rows<{ one: string }>(table.name, sql, bounds)).map(({ one }) => one);
    }
    if (kind === null) key ??= keys[0];
    const filter = key === undefined ? [] : [key];
    const sql = `SELECT ${window} AS start, ${merged} AS value, MIN(is_final) AS is_final
      ${from} ${within} ${filter.length > 0 ? `AND ${quoted(keyColumn ?? '')} = ?` : ''} GROUP BY 1 ORDER BY 1`;
    const rows = withFinality(await tables.rows<SeriesPoint>(table.name, sql, [...bounds, ...filter]));
    return rows.map((row) => ({ ...row, start: jsonCell(row.start, type) as string }));
  });
  return { ...answer, table: table.name, measure, kind, unit, key_column: keyColumn ?? null, key: key ?? null, keys };
}

function boundsOf(period: string, type: ColumnType): unknown[] {
  const start = new Date(period);
  if (type === 'instant') return [+start, +start + DAY_MS].map((instant) => toSql(instant, type));
  const end = Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + 1);
  return [+start, end].map((instant) => toSql(instant / DAY_MS, type));
}
