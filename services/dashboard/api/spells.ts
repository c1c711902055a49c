import { DAY_MS, formatDay } from '../../../libs/streams/time.ts';
import { TimeZone } from '../../../libs/streams/time-zone.ts';
import type { Tables } from '../tables.ts';
import type { Spell } from './day-answers.ts';
import { isoInstant } from './periods.ts';

/** The spells that touch those days in their place's own time, oldest first. */
export async function spellsWithin<Row extends Spell>(
  tables: Tables,
  table: 'flight_disruptions' | 'taxi_unusual',
  [first, last]: readonly [string, string],
  airport?: string,
): Promise<Row[]> {
  const bounds = [formatDay(Date.parse(first) / DAY_MS - 1), formatDay(Date.parse(last) / DAY_MS + 2)];
  const sql = `SELECT * FROM ${table} WHERE ended_at > ? AND started_at < ? ${airport ? 'AND airport = ?' : ''}
    ORDER BY started_at`;
  const rows = await tables.rows<Row>(table, sql, airport ? [...bounds, airport] : bounds);
  return rows.map(inLocalDays).filter((spell) => spell.first_day <= last && spell.last_day >= first);
}

function inLocalDays<Row extends Spell>(row: Row): Row {
  const [started_at, ended_at] = [isoInstant(row.started_at), isoInstant(row.ended_at)];
  const zone = TimeZone.named(TimeZone.exists(row.time_zone) ? row.time_zone : 'UTC');
  const first_day = formatDay(zone.dayOf(Date.parse(started_at)));
  const last_day = formatDay(zone.dayOf(Date.parse(ended_at) - 1));
  return { ...row, started_at, ended_at, is_open: Boolean(row.is_open), first_day, last_day };
}
