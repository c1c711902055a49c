import { HOUR_MS } from '../../../streams/index.ts';
import {
  badValue,
  type Cells,
  DateReader,
  type Layout,
  MONTH_FIRST,
  missing,
  optionalCode,
  optionalId,
  type ParsedLine,
  PlainLines,
  type Positions,
  type TableFormat,
} from '../../input/index.ts';
import { type FlightEvent, noFlightDetails } from '../event.ts';
import {
  AIRLINE_NAMES,
  AIRPORT_LOOK,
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
    arrival: 13,
    cancellation: 22,
    order: 23,
    type: 24,
  },
};

export const perEventFormat: TableFormat<FlightEvent, FlightLookup, Role> = {
  name: 'flights, one row per event',
  columns,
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
  parse: (row: Cells, at: Positions<Role>, dates: DateReader, lookup: FlightLookup): FlightEvent[] => [
    parseEvent(row, at, dates, lookup),
  ],
};

const lines = new PlainLines(columns, layout, 'type');
const lineDates = new DateReader(MONTH_FIRST);

export function parseFlightLine(line: string, lookup: FlightLookup): ParsedLine<FlightEvent> | undefined {
  const row = lines.split(line);
  if (!row) return undefined;
  const { at } = lines;
  const event = parseEvent(row, at, lineDates, lookup);
  const { zone } = airportIn(row, event.kind === 'ARRIVAL' ? at.destination : at.origin, lookup);
  const ordered = lineDates.optionalInstant(row, at.order, zone) ?? event.time;
  return { event, reading: zone.wallTime(ordered) + EARLIEST_ZONE_LAG_MS };
}

function parseEvent(row: Cells, at: Positions<Role>, dates: DateReader, lookup: FlightLookup): FlightEvent {
  const kind = kindIn(row, at);
  const origin = airportIn(row, at.origin, lookup);
  const destination = airportIn(row, at.destination, lookup);
  const scheduledDeparture = dates.instant(row, at.scheduledDeparture, origin.zone);
  let time: number;
  if (kind === 'DEPARTURE') time = dates.instant(row, at.departure, origin.zone);
  else if (kind === 'ARRIVAL') time = dates.instant(row, at.arrival, destination.zone);
  else time = dates.optionalInstant(row, at.cancellation, origin.zone) ?? scheduledDeparture;
  return {
    kind,
    time,
    feed: '',
    mark: null,
    flight: flightName(optionalCode(row, at.airline), optionalId(row, at.number) ?? '', at.number),
    tailNumber: optionalCode(row, at.tail) ?? '',
    origin: origin.code,
    destination: destination.code,
    scheduledDeparture,
    scheduledArrival: dates.instant(row, at.scheduledArrival, destination.zone),
    departure: kind === 'ARRIVAL' ? (dates.optionalInstant(row, at.departure, origin.zone) ?? null) : null,
    ...noFlightDetails,
  };
}

function kindIn(row: Cells, at: Positions<Role>): FlightEvent['kind'] {
  const type = optionalCode(row, at.type) ?? missing(at.type);
  if (type === 'D') return 'DEPARTURE';
  if (type === 'A') return 'ARRIVAL';
  if (type === 'C') return 'CANCELLATION';
  throw badValue(row, at.type, 'is not D, A or C');
}
