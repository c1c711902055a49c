import type { Remarks } from '../../input/index.ts';
import {
  badValue,
  type Cells,
  type DateReader,
  detail,
  missing,
  optionalCode,
  optionalDecimal,
  optionalId,
  type Positions,
  type TableFormat,
} from '../../input/index.ts';
import type { TaxiEvent } from '../event.ts';
import { addPickup, NEW_YORK, PASSENGER_NAMES, passengersIn, placeIn, taxiEvent } from './taxi-fields.ts';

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
/** These files write 1970-01-01 for a time that is not known. */
const UNKNOWN_BEFORE = Date.UTC(1971, 0, 1);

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
  parse(row: Cells, at: Positions<Role>, dates: DateReader, _lookup: unknown, remarks?: Remarks): TaxiEvent[] {
    const kind = optionalCode(row, at.kind) ?? missing(at.kind);
    if (kind !== 'START' && kind !== 'END') throw badValue(row, at.kind, 'is not START or END');
    const trip = optionalId(row, at.trip) ?? '';
    const passengers = passengersIn(row, at.passengers);
    const time = dates.instant(row, at.firstTime, NEW_YORK);
    if (kind === 'START') {
      return [taxiEvent(kind, time, trip, passengers, placeIn(row, undefined, at.startLongitude, at.startLatitude))];
    }
    // Editions of the file differ in which of the two times comes first.
    const otherTime = dates.instant(row, at.secondTime, NEW_YORK);
    const to = placeIn(row, undefined, at.endLongitude, at.endLatitude);
    const end = taxiEvent(kind, Math.max(time, otherTime), trip, passengers, to);
    const start = Math.min(time, otherTime);
    const longitude = detail(row, at.startLongitude, optionalDecimal, remarks);
    const latitude = detail(row, at.startLatitude, optionalDecimal, remarks);
    const from = longitude === null || latitude === null ? null : { zoneId: null, longitude, latitude };
    addPickup(end, start < UNKNOWN_BEFORE ? null : start, from);
    return [end];
  },
};
