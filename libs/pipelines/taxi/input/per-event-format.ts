import {
  type Cells,
  DateReader,
  type Layout,
  MONTH_FIRST,
  missing,
  optionalFlag,
  optionalId,
  type ParsedLine,
  PlainLines,
  type Positions,
  Remarks,
  type TableFormat,
} from '../../input/index.ts';
import type { TaxiEvent } from '../event.ts';
import {
  addPickup,
  NEW_YORK,
  PASSENGER_NAMES,
  passengersIn,
  placeIn,
  TIMESTAMP_LOOK,
  taxiEvent,
  ZONE_LOOK,
} from './taxi-fields.ts';
import { addDetails, DETAIL_ROLES, detailColumns } from './trip-details.ts';

const columns = {
  trip: ['tripID'],
  isEnd: ['start_stop'],
  time: ['timestamp'],
  zone: ['locationID'],
  passengers: PASSENGER_NAMES,
  ...detailColumns,
  total: [...detailColumns.total, 'amount'],
};
type Role = keyof typeof columns;

const layout: Layout<Role> = {
  widths: [9],
  looks: { 1: /^[01]$/, 2: TIMESTAMP_LOOK, 3: ZONE_LOOK },
  indexes: { trip: 0, isEnd: 1, time: 2, zone: 3, passengers: 4, miles: 5, payment: 6, total: 7 },
};

export const perEventFormat: TableFormat<TaxiEvent, unknown, Role> = {
  name: 'taxi trips, one row per event',
  columns,
  details: DETAIL_ROLES,
  layouts: [layout],
  halves: {
    keyOf: ({ trip }) => trip,
    isSecond: ({ kind }) => kind === 'END',
    complete(end, start) {
      if (start.time <= end.time) addPickup(end, start.time, start);
      return start.time <= end.time;
    },
  },
  needs: (): Role[] => ['isEnd', 'time', 'zone'],
  parse: (row: Cells, at: Positions<Role>, dates: DateReader, _lookup: unknown, remarks?: Remarks): TaxiEvent[] => [
    parseEvent(row, at, dates, remarks),
  ],
};

const lines = new PlainLines(columns, layout, 'isEnd');
const lineRemarks = new Remarks();
const lineDates = new DateReader(MONTH_FIRST);

export function parseTaxiLine(line: string): ParsedLine<TaxiEvent> | undefined {
  const row = lines.split(line);
  if (!row) return undefined;
  lineRemarks.beginRow();
  const event = parseEvent(row, lines.at, lineDates, lineRemarks);
  return { event, reading: event.time, oddValues: lineRemarks.oddValues || undefined };
}

function parseEvent(row: Cells, at: Positions<Role>, dates: DateReader, remarks?: Remarks): TaxiEvent {
  const event = taxiEvent(
    (optionalFlag(row, at.isEnd) ?? missing(at.isEnd)) ? 'END' : 'START',
    dates.instant(row, at.time, NEW_YORK),
    optionalId(row, at.trip) ?? '',
    passengersIn(row, at.passengers),
    placeIn(row, at.zone),
  );
  if (event.kind === 'END') addDetails(event, row, at, remarks);
  return event;
}
