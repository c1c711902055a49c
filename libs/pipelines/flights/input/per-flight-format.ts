import { Rejection } from '../../../streams/rejection.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../streams/time.ts';
import type { TimeZone } from '../../../streams/time-zone.ts';
import type { Cells, Column } from '../../input/cells.ts';
import { checkedInstant, type DateReader, midnightOf } from '../../input/date-reader.ts';
import { parseTimeOfDay } from '../../input/date-text.ts';
import { has, type Positions, type TableFormat } from '../../input/format.ts';
import {
  badValue,
  missing,
  optionalCode,
  optionalFlag,
  optionalId,
  optionalInteger,
  optionalText,
} from '../../input/values.ts';
import type { FlightEvent } from '../event.ts';
import {
  AIRLINE_NAMES,
  AIRPORT_LOOK,
  airportIn,
  FLIGHT_NUMBER_NAMES,
  flightName,
  TAIL_NAMES,
} from './flight-fields.ts';
import type { FlightLookup } from './lookup.ts';

const MAX_DELAY_MIN = 30 * 24 * 60;

const columns = {
  date: ['FL_DATE', 'FlightDate'],
  year: ['Year'],
  month: ['Month'],
  day: ['DayofMonth', 'Day'],
  airline: ['AIRLINE_CODE', ...AIRLINE_NAMES],
  number: FLIGHT_NUMBER_NAMES,
  tail: TAIL_NAMES,
  origin: ['ORIGIN', 'ORIGIN_AIRPORT', 'ORIGIN_AIRPORT_ID'],
  destination: ['DEST', 'DESTINATION_AIRPORT', 'Destination', 'DEST_AIRPORT_ID'],
  scheduledDeparture: ['CRS_DEP_TIME', 'SCHEDULED_DEPARTURE'],
  departureDelay: ['DEP_DELAY', 'DEPARTURE_DELAY'],
  scheduledArrival: ['CRS_ARR_TIME', 'SCHEDULED_ARRIVAL'],
  arrivalDelay: ['ARR_DELAY', 'ARRIVAL_DELAY'],
  cancelled: ['CANCELLED', 'Canceled'],
  diverted: ['DIVERTED'],
};
type Role = keyof typeof columns;

const DATE_LOOKS = { 0: /^(?:19|20)\d\d$/, 1: /^\d\d?$/, 2: /^\d\d?$/, 3: /^[1-7]$/ };
const DATE_INDEXES = { year: 0, month: 1, day: 2 };

const dataExpoLayout = {
  widths: [29],
  looks: { ...DATE_LOOKS, 16: AIRPORT_LOOK, 17: AIRPORT_LOOK, 21: /^[01]$/, 23: /^[01]$/ },
  indexes: {
    ...DATE_INDEXES,
    scheduledDeparture: 5,
    scheduledArrival: 7,
    airline: 8,
    number: 9,
    tail: 10,
    arrivalDelay: 14,
    departureDelay: 15,
    origin: 16,
    destination: 17,
    cancelled: 21,
    diverted: 23,
  },
};

const kaggleLayout = {
  widths: [31],
  looks: { ...DATE_LOOKS, 7: AIRPORT_LOOK, 8: AIRPORT_LOOK, 23: /^[01]$/, 24: /^[01]$/ },
  indexes: {
    ...DATE_INDEXES,
    airline: 4,
    number: 5,
    tail: 6,
    origin: 7,
    destination: 8,
    scheduledDeparture: 9,
    departureDelay: 11,
    scheduledArrival: 20,
    arrivalDelay: 22,
    diverted: 23,
    cancelled: 24,
  },
};

/** Data Expo 2009, Kaggle 2015 and BTS downloads. */
export const perFlightFormat: TableFormat<FlightEvent, FlightLookup, Role> = {
  name: 'flights, one row per flight',
  columns,
  layouts: [dataExpoLayout, kaggleLayout],
  needs: (at: Positions<Role>): Role[] => [
    ...(!has(at.date) && has(at.day) ? (['year', 'month', 'day'] as const) : (['date'] as const)),
    'origin',
    'destination',
    'scheduledDeparture',
    'departureDelay',
    'scheduledArrival',
    'arrivalDelay',
    'cancelled',
  ],
  parse: parseFlight,
};

function parseFlight(row: Cells, at: Positions<Role>, dates: DateReader, lookup: FlightLookup): FlightEvent[] {
  const midnight = has(at.date) ? dates.midnight(row, at.date, row.number(at.month.index)) : midnightIn(row, at);
  const origin = airportIn(row, at.origin, lookup);
  const destination = airportIn(row, at.destination, lookup);
  const scheduledDeparture = origin.zone.instantOf(midnight + clockIn(row, at.scheduledDeparture));
  const scheduledArrival = firstShowing(clockIn(row, at.scheduledArrival), destination.zone, scheduledDeparture);
  const flight = flightName(optionalCode(row, at.airline), optionalId(row, at.number) ?? `#${row.line}`, at.number);
  const tailNumber = optionalCode(row, at.tail) ?? '';
  const event = (kind: FlightEvent['kind'], time: number, departure: number | null): FlightEvent => ({
    kind,
    time,
    feed: '',
    mark: null,
    flight,
    tailNumber,
    origin: origin.code,
    destination: destination.code,
    scheduledDeparture,
    scheduledArrival,
    departure,
  });

  if (optionalFlag(row, at.cancelled) ?? missing(at.cancelled)) {
    return [event('CANCELLATION', checkedInstant(scheduledDeparture, at.scheduledDeparture), null)];
  }
  const departure = delayed(scheduledDeparture, row, at.departureDelay) ?? missing(at.departureDelay);
  const arrival = optionalFlag(row, at.diverted) ? undefined : delayed(scheduledArrival, row, at.arrivalDelay);
  if (arrival === undefined) return [event('DEPARTURE', departure, null)];
  return [event('DEPARTURE', departure, null), event('ARRIVAL', arrival, departure)];
}

function midnightIn(row: Cells, at: Positions<Role>): number {
  const year = optionalInteger(row, at.year, 1900, 8999) ?? missing(at.year);
  const month = optionalInteger(row, at.month, 1, 12) ?? missing(at.month);
  const day = optionalInteger(row, at.day, 1, 31) ?? missing(at.day);
  const midnight = midnightOf(year, month, day);
  if (Number.isNaN(midnight)) throw new Rejection('bad-value', `month ${month} of ${year} has no day ${day}`);
  return midnight;
}

/** The time since midnight of `hhmm` or `hh:mm`; `2400` is a whole day. */
function clockIn(row: Cells, column: Column): number {
  if (Number.isNaN(row.number(column.index))) {
    const withColon = parseTimeOfDay(optionalText(row, column) ?? missing(column));
    if (withColon !== undefined) return withColon;
  }
  const hhmm = optionalInteger(row, column, 0, 2400) ?? missing(column);
  if (hhmm % 100 >= 60) throw badValue(row, column, 'is not a time written as hhmm');
  return Math.floor(hhmm / 100) * HOUR_MS + (hhmm % 100) * MINUTE_MS;
}

/** The first instant from `earliest` on at which the zone's clocks show this time of day. */
function firstShowing(clockMs: number, zone: TimeZone, earliest: number): number {
  for (let wallTime = zone.dayOf(earliest) * DAY_MS + (clockMs % DAY_MS); ; wallTime += DAY_MS) {
    const earlier = zone.instantOf(wallTime);
    if (earlier >= earliest) return earlier;
    const later = zone.laterInstantOf(wallTime);
    if (later >= earliest) return later;
  }
}

function delayed(scheduled: number, row: Cells, column: Column): number | undefined {
  const delayMin = optionalInteger(row, column, -MAX_DELAY_MIN, MAX_DELAY_MIN);
  return delayMin === undefined ? undefined : checkedInstant(scheduled + delayMin * MINUTE_MS, column);
}
