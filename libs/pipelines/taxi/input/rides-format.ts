import {
  badValue,
  type Cells,
  type DateReader,
  missing,
  optionalCode,
  optionalId,
  type Positions,
  type TableFormat,
} from '../../input/index.ts';
import type { TaxiEvent } from '../event.ts';
import { NEW_YORK, PASSENGER_NAMES, passengersIn, placeIn, taxiEvent } from './taxi-fields.ts';

const columns = {
  trip: ['rideId'],
  kind: ['isStart'],
  firstTime: ['startTime'],
  secondTime: ['endTime'],
  startLongitude: ['startLon'],
  startLatitude: ['startLat'],
  endLongitude: ['endLon'],
  endLatitude: ['endLat'],
  passengers: PASSENGER_NAMES,
};
type Role = keyof typeof columns;

const ROLES = Object.keys(columns) as Role[];

/** The `nycTaxiRides` files of the Flink training. They have no header; the names are those of its TaxiRide class. */
export const ridesFormat: TableFormat<TaxiEvent, unknown, Role> = {
  name: 'nycTaxiRides',
  columns,
  layouts: [
    {
      widths: [9, 11],
      looks: { 1: /^(?:START|END)$/i, 2: /\d/, 4: /\d/, 5: /\d/ },
      indexes: Object.fromEntries(ROLES.map((role, index) => [role, index])),
    },
  ],
  needs: (): Role[] => ROLES.filter((role) => role !== 'trip' && role !== 'passengers'),
  parse(row: Cells, at: Positions<Role>, dates: DateReader): TaxiEvent[] {
    const kind = optionalCode(row, at.kind) ?? missing(at.kind);
    if (kind !== 'START' && kind !== 'END') throw badValue(row, at.kind, 'is not START or END');
    const trip = optionalId(row, at.trip) ?? '';
    const passengers = passengersIn(row, at.passengers);
    const time = dates.instant(row, at.firstTime, NEW_YORK);
    if (kind === 'START') {
      return [taxiEvent(kind, time, trip, passengers, placeIn(row, undefined, at.startLongitude, at.startLatitude))];
    }
    // Editions of the file differ in which of the two times comes first.
    const end = Math.max(time, dates.instant(row, at.secondTime, NEW_YORK));
    return [taxiEvent(kind, end, trip, passengers, placeIn(row, undefined, at.endLongitude, at.endLatitude))];
  },
};
