/** The clock times of a row that holds a whole flight. */
import { DAY_MS, HOUR_MS, MINUTE_MS, Rejection, type TimeZone } from '../../../streams/index.ts';
import {
  badValue,
  type Cells,
  type Column,
  checkedInstant,
  has,
  optionalInteger,
  optionalText,
  parseTimeOfDay,
} from '../../input/index.ts';

const MAX_DELAY_MIN = 30 * 24 * 60;
const LAST_SCHEDULED_HHMM = 2400;
/** Data Expo counts on past midnight, as in 2515. */
const LAST_ACTUAL_HHMM = 4800;

/** The scheduled time since midnight. Where that is missing or 0, it is the actual time less the delay. */
export function scheduledClock(
  row: Cells,
  scheduled: Column,
  actual: Column,
  delay: Column,
  zeroIsUnknown: boolean,
): number | undefined {
  const written = optionalClock(row, scheduled, LAST_SCHEDULED_HHMM);
  if (written) return written;
  const delayMs = optionalDelayMs(row, delay);
  const actualMs = delayMs === undefined ? undefined : optionalClock(row, actual, LAST_ACTUAL_HHMM);
  if (delayMs === undefined || actualMs === undefined) return zeroIsUnknown ? undefined : written;
  return (((actualMs - delayMs) % DAY_MS) + DAY_MS) % DAY_MS;
}

export function unscheduled(scheduled: Column, actual: Column): never {
  const names = [scheduled, actual].filter(has).map(({ name }) => name);
  const detail = names.length > 1 ? `neither ${names.join(' nor ')} has a time` : `${names[0]} has no value`;
  throw new Rejection('missing-value', detail);
}

/** The time since midnight of `hhmm` or `hh:mm`; `2400` is a whole day. */
function optionalClock(row: Cells, column: Column, lastHhmm: number): number | undefined {
  if (Number.isNaN(row.number(column.index))) {
    const withColon = parseTimeOfDay(optionalText(row, column) ?? '');
    if (withColon !== undefined) return withColon;
  }
  const hhmm = optionalInteger(row, column, 0, lastHhmm);
  if (hhmm === undefined) return undefined;
  if (hhmm % 100 >= 60) throw badValue(row, column, 'is not a time written as hhmm');
  return Math.floor(hhmm / 100) * HOUR_MS + (hhmm % 100) * MINUTE_MS;
}

/** The first instant from `earliest` on at which the zone's clocks show this time of day. */
export function firstShowing(clockMs: number, zone: TimeZone, earliest: number): number {
  for (let wallTime = zone.dayOf(earliest) * DAY_MS + (clockMs % DAY_MS); ; wallTime += DAY_MS) {
    const earlier = zone.instantOf(wallTime);
    if (earlier >= earliest) return earlier;
    const later = zone.laterInstantOf(wallTime);
    if (later >= earliest) return later;
  }
}

export function delayed(scheduled: number, row: Cells, column: Column): number | undefined {
  const delayMs = optionalDelayMs(row, column);
  return delayMs === undefined ? undefined : checkedInstant(scheduled + delayMs, column);
}

function optionalDelayMs(row: Cells, column: Column): number | undefined {
  const delayMin = optionalInteger(row, column, -MAX_DELAY_MIN, MAX_DELAY_MIN);
  return delayMin === undefined ? undefined : delayMin * MINUTE_MS;
}
