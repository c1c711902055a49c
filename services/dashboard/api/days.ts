import { DAY_MS, formatDay } from '../../../libs/streams/time.ts';
import type { Tables } from '../tables.ts';
import type { DaySize } from './day-answers.ts';
import { endpoint } from './endpoint.ts';

const TAIL_SHARE = 0.2;
const STRAY = { most: 10, share: 0.01 };

type Size = Omit<DaySize, 'is_covered'>;

/**
 * The tables do not say which days the input covers, so their sizes must. The *tail* of a file is a thin day beside a
 * full one, with no full one on its other side: a blizzard has those on both. A *stray* is a handful of rows in all.
 */
export function withCoverage(sizes: readonly Size[]): DaySize[] {
  const counts = new Map(sizes.map(({ day, count }) => [day, count]));
  const busiest = sizes.reduce((most, { count }) => Math.max(most, count), 0);
  return sizes.map((size) => {
    const countAt = (offset: number): number => counts.get(formatDay(Date.parse(size.day) / DAY_MS + offset)) ?? 0;
    const sides = [-1, 1].map((sign) => Math.max(...[1, 2, 3].map((days) => countAt(sign * days))));
    const thin = Math.max(...sides) * TAIL_SHARE;
    const isTail = size.count < thin && Math.min(...sides) < thin;
    const isStray = size.count < Math.min(STRAY.most, busiest * STRAY.share);
    const isUnderWay = !size.is_final && size.count > 0;
    return { ...size, is_covered: isUnderWay || (size.count > 0 && !isTail && !isStray) };
  });
}

function daysOf(tables: Tables, table: string, count: string): Promise<DaySize[]> {
  const sql = `SELECT day, SUM(${count}) AS count, MIN(is_final) AS is_final FROM ${table} GROUP BY day ORDER BY day`;
  return tables.digest(table, sql, [], (rows: Size[]) =>
    withCoverage(rows.map((row) => ({ ...row, is_final: Boolean(row.is_final) }))),
  );
}

export const days = endpoint(
  'The days with `flights` and with `taxi` trips: day, count, is_final, and is_covered, which is false where only ' +
    'the last or stray rows of a file reach the day.',
  {},
  async (tables) => {
    const [flights, taxi] = await Promise.all([
      daysOf(tables, 'flight_state_daily', 'departures + cancellations'),
      daysOf(tables, 'taxi_borough_daily', 'departures'),
    ]);
    return { flights, taxi };
  },
);
