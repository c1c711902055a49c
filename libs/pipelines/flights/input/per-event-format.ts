import { HOUR_MS } from '../../../streams/index.ts';
import {
  badValue,
  type Cells,
  DateReader,
  detail,
  type Layout,
  MONTH_FIRST,
  missing,
  optionalCode,
  optionalFlag,
  optionalId,
  type ParsedLine,
  PlainLines,
  type Positions,
  Remarks,
  type TableFormat,
  wholeDetail,
} from '../../input/index.ts';
import type { FlightEvent } from '../event.ts';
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
import type { FlightLookup } from './lookup.ts';

/** Lines come ordered by local time, and no clock in the 50 states is ahead of UTC-4. */
const EARLIEST_ZONE_LAG_MS = 4 * HOUR_MS;

const columns = {
  airline: AIRLINE_NAMES,
  number: FLIGHT_NUMBER_NAMES,
  tail: TAIL_NAMES,
  origin: ['startAirport'],
  destination: ['destAirport'],
  scheduledDeparture: ['scheduledDepartureTime'],
  scheduledArrival: ['scheduledArrivalTime'],
  departure: ['departureTime'],
  arrival: ['arrivalTime'],
  cancellation: ['cancelationTime', 'cancellationTime'],
  order: ['orderColumn'],
  type: ['infoType'],
  diverted: ['diverted'],
  ...detailColumns,
};
type Role = keyof typeof columns;

const layout: Layout<Role> = {
  widths: [25],
  looks: { 3: AIRPORT_LOOK, 4: AIRPORT_LOOK, 5: /\d:\d\d/, 24: /^[DAC]$/i },
  indexes: {
    airline: 0,
    number: 1,
    tail: 2,
    origin: 3,
    destination: 4,
    scheduledDeparture: 5,
    scheduledArrival: 8,
    departure: 9,
    taxiOut: 10,
    distance: 11,
    taxiIn: 12,
    arrival: 13,
    diverted: 14,
    cancellationCode: 16,
    nasDelay: 17,
    securityDelay: 18,
    carrierDelay: 19,
    lateAircraftDelay: 20,
    weatherDelay: 21,
    cancellation: 22,
    order: 23,
    type: 24,
  },
};

export const perEventFormat: TableFormat<FlightEvent, FlightLookup, Role> = {
  name: 'flights, one row per event',
  columns,
  details: ['diverted', ...DETAIL_ROLES],
  layouts: [layout],
  needs: (): Role[] => [
    'origin',
    'destination',
    'scheduledDeparture',
    'scheduledArrival',
    'departure',
    'arrival',
    'type',
  ],
  parse: (
    row: Cells,
    at: Positions<Role>,
    dates: DateReader,
    lookup: FlightLookup,
    remarks?: Remarks,
  ): FlightEvent[] => [parseEvent(row, at, dates, lookup, remarks)],
};

const lines = new PlainLines(columns, layout, 'type');
const lineRemarks = new Remarks();
const lineDates = new DateReader(MONTH_FIRST);

export function parseFlightLine(line: string, lookup: FlightLookup): ParsedLine<FlightEvent> | undefined {
  const row = lines.split(line);
  if (!row) return undefined;
  const { at } = lines;
  lineRemarks.beginRow();
  const event = parseEvent(row, at, lineDates, lookup, lineRemarks);
  const { zone } = airportIn(row, event.kind === 'ARRIVAL' ? at.destination : at.origin, lookup);
  const ordered = lineDates.optionalInstant(row, at.order, zone) ?? event.time;
  return {
    event,
    reading: zone.wallTime(ordered) + EARLIEST_ZONE_LAG_MS,
    oddValues: lineRemarks.oddValues || undefined,
  };
}

function parseEvent(
  row: Cells,
  at: Positions<Role>,
  dates: DateReader,
  lookup: FlightLookup,
  remarks?: Remarks,
): FlightEvent {
  const kind = kindIn(row, at);
  const origin = airportIn(row, at.origin, lookup);
  const destination = airportIn(row, at.destination, lookup);
  const scheduledDeparture = dates.instant(row, at.scheduledDeparture, origin.zone);
  let time: number;
  if (kind === 'DEPARTURE') time = dates.instant(row, at.departure, origin.zone);
  else if (kind === 'ARRIVAL') time = dates.instant(row, at.arrival, destination.zone);
  else time = dates.optionalInstant(row, at.cancellation, origin.zone) ?? scheduledDeparture;
  const event = flightEvent(
    kind,
    time,
    flightName(airlineIn(row, at.airline, remarks), optionalId(row, at.number) ?? '', at.number),
    optionalCode(row, at.tail) ?? '',
    origin.code,
    destination.code,
    scheduledDeparture,
    dates.instant(row, at.scheduledArrival, destination.zone),
  );
  if (kind === 'ARRIVAL') event.departure = dates.optionalInstant(row, at.departure, origin.zone) ?? null;
  if (kind === 'DEPARTURE') event.diverted = detail(row, at.diverted, optionalFlag, remarks);
  event.distanceMiles = wholeDetail(row, at.distance, remarks);
  addDetails(event, row, at, remarks);
  return event;
}

function kindIn(row: Cells, at: Positions<Role>): FlightEvent['kind'] {
  const type = optionalCode(row, at.type) ?? missing(at.type);
  if (type === 'D') return 'DEPARTURE';
  if (type === 'A') return 'ARRIVAL';
  if (type === 'C') return 'CANCELLATION';
  throw badValue(row, at.type, 'is not D, A or C');
}
