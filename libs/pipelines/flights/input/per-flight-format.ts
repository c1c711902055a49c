import { DAY_MS, MINUTE_MS, Rejection } from '../../../streams/index.ts';
import type { Remark, Remarks } from '../../input/index.ts';
import {
  type Cells,
  checkedInstant,
  type DateReader,
  has,
  midnightOf,
  missing,
  optionalCode,
  optionalFlag,
  optionalId,
  optionalInteger,
  optionalText,
  type Positions,
  type TableFormat,
  wholeDetail,
} from '../../input/index.ts';
import type { FlightEvent } from '../event.ts';
import { FLIGHT_LOOKS, flightAdvice } from './flight-advice.ts';
import { addDetails, DETAIL_ROLES, detailColumns, flightEvent } from './flight-details.ts';
import {
  AIRLINE_NAMES,
  AIRPORT_LOOK,
  airlineIn,
  airportIn,
  FLIGHT_NUMBER_NAMES,
  flightName,
  TAIL_NAMES,
} from './flight-fields.ts';
import { delayed, firstShowing, scheduledClock, unscheduled } from './flight-times.ts';
import type { FlightLookup } from './lookup.ts';

/** In the records of these years a scheduled time of 0 means that none was recorded. */
const UNRECORDED = { from: Date.UTC(1995, 0, 1), until: Date.UTC(2000, 0, 1) };

const columns = {
  date: ['FL_DATE', 'FlightDate'],
  year: ['Year'],
  month: ['Month'],
  day: ['DayofMonth', 'Day'],
  airline: [...AIRLINE_NAMES, 'MKT_UNIQUE_CARRIER', 'Marketing_Airline_Network'],
  number: [...FLIGHT_NUMBER_NAMES, 'MKT_CARRIER_FL_NUM', 'Flight_Number_Marketing_Airline', 'flight'],
  tail: TAIL_NAMES,
  origin: ['ORIGIN', 'ORIGIN_AIRPORT', 'ORIGIN_AIRPORT_ID'],
  destination: ['DEST', 'DESTINATION_AIRPORT', 'Destination', 'DEST_AIRPORT_ID'],
  scheduledDeparture: ['CRS_DEP_TIME', 'SCHEDULED_DEPARTURE', 'sched_dep_time'],
  departure: ['DEP_TIME', 'DEPARTURE_TIME'],
  departureDelay: ['DEP_DELAY', 'DEPARTURE_DELAY'],
  scheduledArrival: ['CRS_ARR_TIME', 'SCHEDULED_ARRIVAL', 'sched_arr_time'],
  arrival: ['ARR_TIME', 'ARRIVAL_TIME'],
  arrivalDelay: ['ARR_DELAY', 'ARRIVAL_DELAY'],
  scheduledMinutes: ['CRS_ELAPSED_TIME', 'SCHEDULED_TIME'],
  cancelled: ['CANCELLED', 'Canceled'],
  diverted: ['DIVERTED'],
  ...detailColumns,
};
type Role = keyof typeof columns;

/** Any one of these tells when a flight was due. */
const ARRIVAL_ROLES = ['arrival', 'scheduledArrival', 'scheduledMinutes'] as const;

/** BTS's columns that would pass for a delay, a time or an airport. `DELAY_NEW` records an early flight as 0. */
const LOOKALIKES = [
  ...['DEP', 'ARR', 'Departure', 'Arrival'].flatMap((end) =>
    ['DELAY_NEW', 'DelayMinutes', 'DEL15', 'DELAY_GROUP', 'DelayGroups', 'TIME_BLK'].map((kind) => `${end}_${kind}`),
  ),
  'DIV_ARR_DELAY',
  ...['ELAPSED', 'ACTUAL_ELAPSED', 'FIRST_DEP'].map((kind) => `${kind}_TIME`),
  ...['ORIGIN', 'DEST'].flatMap((end) => ['CITY_NAME', 'STATE', 'STATE_ABR', 'WAC'].map((kind) => `${end}_${kind}`)),
];

const DAY_LOOKS = { 0: /^(?:19|20)\d\d$/, 1: /^\d\d?$/, 2: /^\d\d?$/ };
const DATE_LOOKS = { ...DAY_LOOKS, 3: /^[1-7]$/ };
const DATE_INDEXES = { year: 0, month: 1, day: 2 };

const dataExpoLayout = {
  widths: [29],
  looks: { ...DATE_LOOKS, 16: AIRPORT_LOOK, 17: AIRPORT_LOOK, 21: /^[01]$/, 23: /^[01]$/ },
  indexes: {
    ...DATE_INDEXES,
    departure: 4,
    scheduledDeparture: 5,
    arrival: 6,
    scheduledArrival: 7,
    airline: 8,
    number: 9,
    tail: 10,
    scheduledMinutes: 12,
    airTime: 13,
    arrivalDelay: 14,
    departureDelay: 15,
    origin: 16,
    destination: 17,
    distance: 18,
    taxiIn: 19,
    taxiOut: 20,
    cancelled: 21,
    cancellationCode: 22,
    diverted: 23,
    carrierDelay: 24,
    weatherDelay: 25,
    nasDelay: 26,
    securityDelay: 27,
    lateAircraftDelay: 28,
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
    departure: 10,
    departureDelay: 11,
    taxiOut: 12,
    scheduledMinutes: 14,
    airTime: 16,
    distance: 17,
    taxiIn: 19,
    scheduledArrival: 20,
    arrival: 21,
    arrivalDelay: 22,
    diverted: 23,
    cancelled: 24,
    cancellationCode: 25,
    nasDelay: 26,
    securityDelay: 27,
    carrierDelay: 28,
    lateAircraftDelay: 29,
    weatherDelay: 30,
  },
};

const nycflightsLayout = {
  widths: [19],
  looks: { ...DAY_LOOKS, 9: /^(?!\d+$)\w\w$/, 12: AIRPORT_LOOK, 13: AIRPORT_LOOK, 18: /\d:\d\d/ },
  indexes: {
    ...DATE_INDEXES,
    departure: 3,
    scheduledDeparture: 4,
    departureDelay: 5,
    arrival: 6,
    scheduledArrival: 7,
    arrivalDelay: 8,
    airline: 9,
    number: 10,
    tail: 11,
    origin: 12,
    destination: 13,
    airTime: 14,
    distance: 15,
  },
};

/** Data Expo 2009, Kaggle 2015, nycflights13 and BTS downloads. */
export const perFlightFormat: TableFormat<FlightEvent, FlightLookup, Role> = {
  name: 'flights, one row per flight',
  columns,
  details: DETAIL_ROLES,
  layouts: [dataExpoLayout, kaggleLayout, nycflightsLayout],
  lookalikes: LOOKALIKES,
  looks: FLIGHT_LOOKS,
  standIns: ['date', 'origin', 'destination'],
  advice: flightAdvice,
  needs: (at: Positions<Role>): Role[] => [
    ...(!has(at.date) && has(at.day) ? (['year', 'month', 'day'] as const) : (['date'] as const)),
    'origin',
    'destination',
    has(at.departure) ? 'departure' : 'scheduledDeparture',
    'departureDelay',
    ARRIVAL_ROLES.find((role) => has(at[role])) ?? 'scheduledArrival',
    'arrivalDelay',
  ],
  parse: parseFlight,
};

function parseFlight(
  row: Cells,
  at: Positions<Role>,
  dates: DateReader,
  lookup: FlightLookup,
  remarks?: Remarks,
): FlightEvent[] {
  const midnight = has(at.date) ? dateIn(row, at, dates, remarks) : midnightIn(row, at);
  const origin = airportIn(row, at.origin, lookup);
  const destination = airportIn(row, at.destination, lookup);
  const isCancelled = cancelledIn(row, at);
  const zeroIsUnknown = midnight >= UNRECORDED.from && midnight < UNRECORDED.until;
  const leavesAt =
    scheduledClock(row, at.scheduledDeparture, at.departure, at.departureDelay, zeroIsUnknown) ??
    (isCancelled ? 0 : noDeparture(row, at));
  const scheduledDeparture = origin.zone.instantOf(midnight + leavesAt);
  const landsAt = scheduledClock(row, at.scheduledArrival, at.arrival, at.arrivalDelay, zeroIsUnknown);
  const scheduledArrival =
    landsAt === undefined
      ? scheduledDeparture + scheduledMinutesIn(row, at) * MINUTE_MS
      : firstShowing(landsAt, destination.zone, scheduledDeparture);
  const flight = flightName(
    airlineIn(row, at.airline, remarks),
    optionalId(row, at.number) ?? `#${row.line}`,
    at.number,
  );
  const tailNumber = optionalCode(row, at.tail) ?? '';
  const time = isCancelled
    ? checkedInstant(scheduledDeparture, at.scheduledDeparture)
    : (delayed(scheduledDeparture, row, at.departureDelay) ?? missing(at.departureDelay));
  const kind = isCancelled ? 'CANCELLATION' : 'DEPARTURE';
  const [from, to] = [origin.code, destination.code];
  const first = flightEvent(kind, time, flight, tailNumber, from, to, scheduledDeparture, scheduledArrival);
  first.distanceMiles = wholeDetail(row, at.distance, remarks);
  addDetails(first, row, at, remarks);
  if (isCancelled) return [first];
  first.diverted = optionalFlag(row, at.diverted) ?? null;
  const landed = first.diverted ? undefined : delayed(scheduledArrival, row, at.arrivalDelay);
  if (landed === undefined) return [first];
  if (landsAt === undefined && scheduledArrival === scheduledDeparture) unscheduled(at.scheduledArrival, at.arrival);
  const arrival = flightEvent('ARRIVAL', landed, flight, tailNumber, from, to, scheduledDeparture, scheduledArrival);
  arrival.departure = time;
  arrival.distanceMiles = first.distanceMiles;
  addDetails(arrival, row, at, remarks);
  return [first, arrival];
}

/** R counts days from 1970. As a spreadsheet's serial numbers these would be before 1980, when no flights were recorded. */
const DAYS_SINCE_1970 = { from: 6000, until: 29_221 };
const countedDays: Remark = (rows) => `has a number of days since 1970 for a date in ${rows}`;

function dateIn(row: Cells, at: Positions<Role>, dates: DateReader, remarks?: Remarks): number {
  const days = row.number(at.date.index);
  if (!(days >= DAYS_SINCE_1970.from && days < DAYS_SINCE_1970.until))
    return dates.midnight(row, at.date, row.number(at.month.index));
  remarks?.add(countedDays);
  return Math.floor(days) * DAY_MS;
}

function midnightIn(row: Cells, at: Positions<Role>): number {
  const year = optionalInteger(row, at.year, 1900, 8999) ?? missing(at.year);
  const month = optionalInteger(row, at.month, 1, 12) ?? missing(at.month);
  const day = optionalInteger(row, at.day, 1, 31) ?? missing(at.day);
  const midnight = midnightOf(year, month, day);
  if (Number.isNaN(midnight)) throw new Rejection('bad-value', `month ${month} of ${year} has no day ${day}`);
  return midnight;
}

/** Without a column for it, a flight that never left is cancelled. */
function cancelledIn(row: Cells, at: Positions<Role>): boolean {
  if (has(at.cancelled)) return optionalFlag(row, at.cancelled) ?? missing(at.cancelled);
  return [at.departureDelay, at.departure, at.arrivalDelay].every((column) => !optionalText(row, column));
}

function noDeparture(row: Cells, at: Positions<Role>): never {
  if (!optionalText(row, at.departureDelay)) missing(at.departureDelay);
  return unscheduled(at.scheduledDeparture, at.departure);
}

/** For a flight with no time of arrival at all. 0 if unknown; the records have a few that are negative. */
function scheduledMinutesIn(row: Cells, at: Positions<Role>): number {
  return Math.max(0, optionalInteger(row, at.scheduledMinutes, -9999, 9999) ?? 0);
}
