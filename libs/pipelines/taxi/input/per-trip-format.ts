import { Rejection } from '../../../streams/rejection.ts';
import type { Cells } from '../../input/cells.ts';
import type { DateReader } from '../../input/date-reader.ts';
import { has, type Layout, type Positions, type TableFormat } from '../../input/format.ts';
import { quote } from '../../input/values.ts';
import type { TaxiEvent } from '../event.ts';
import {
  NEW_YORK,
  PASSENGER_NAMES,
  passengersIn,
  placeIn,
  TIMESTAMP_LOOK,
  taxiEvent,
  ZONE_LOOK,
} from './taxi-fields.ts';

const columns = {
  start: ['tpep_pickup_datetime', 'lpep_pickup_datetime', 'pickup_datetime', 'Trip_Pickup_DateTime'],
  end: ['tpep_dropoff_datetime', 'lpep_dropoff_datetime', 'dropoff_datetime', 'Trip_Dropoff_DateTime'],
  passengers: PASSENGER_NAMES,
  startZone: ['PULocationID', 'pickup_location_id'],
  endZone: ['DOLocationID', 'dropoff_location_id'],
  startLongitude: ['pickup_longitude', 'Start_Lon'],
  startLatitude: ['pickup_latitude', 'Start_Lat'],
  endLongitude: ['dropoff_longitude', 'End_Lon'],
  endLatitude: ['dropoff_latitude', 'End_Lat'],
};
type Role = keyof typeof columns;

const ZONES: readonly Role[] = ['startZone', 'endZone'];
const COORDINATES: readonly Role[] = ['startLongitude', 'startLatitude', 'endLongitude', 'endLatitude'];
const TIME_LOOKS = { 1: TIMESTAMP_LOOK, 2: TIMESTAMP_LOOK };
const STORE_AND_FORWARD_LOOK = /^[YN]$/i;

const yellowLayout: Layout<Role> = {
  widths: [17, 18, 19, 20],
  looks: { ...TIME_LOOKS, 6: STORE_AND_FORWARD_LOOK, 7: ZONE_LOOK, 8: ZONE_LOOK },
  indexes: { start: 1, end: 2, passengers: 3, startZone: 7, endZone: 8 },
};

const greenLayout: Layout<Role> = {
  widths: [19, 20, 21],
  looks: { ...TIME_LOOKS, 3: STORE_AND_FORWARD_LOOK, 5: ZONE_LOOK, 6: ZONE_LOOK, 7: /^\d$/ },
  indexes: { start: 1, end: 2, startZone: 5, endZone: 6, passengers: 7 },
};

/** The TLC's yellow and green trip records. */
export const perTripFormat: TableFormat<TaxiEvent, unknown, Role> = {
  name: 'taxi trips, one row per trip',
  columns,
  layouts: [yellowLayout, greenLayout],
  needs(at: Positions<Role>): Role[] {
    const places = [ZONES, COORDINATES].filter((roles) => roles.some((role) => has(at[role])));
    return ['start', 'end', 'passengers', ...(places.length > 0 ? places.flat() : ZONES)];
  },
  parse(row: Cells, at: Positions<Role>, dates: DateReader): TaxiEvent[] {
    const start = dates.instant(row, at.start, NEW_YORK);
    let end = dates.instant(row, at.end, NEW_YORK);
    if (end < start) end = NEW_YORK.laterInstantOf(NEW_YORK.wallTime(end));
    if (end < start) {
      const [from, to] = [at.start, at.end].map(({ name, index }) => `${name} ${quote(row.text(index))}`);
      throw new Rejection('ends-before-start', `${to} is before ${from}`);
    }
    const trip = String(row.line);
    const passengers = passengersIn(row, at.passengers);
    return [
      taxiEvent('START', start, trip, passengers, placeIn(row, at.startZone, at.startLongitude, at.startLatitude)),
      taxiEvent('END', end, trip, passengers, placeIn(row, at.endZone, at.endLongitude, at.endLatitude)),
    ];
  },
};
