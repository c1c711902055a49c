import { Rejection } from '../../../streams/index.ts';
import type { Remarks } from '../../input/index.ts';
import {
  type Cells,
  type DateReader,
  has,
  type Layout,
  type Positions,
  quote,
  type TableFormat,
} from '../../input/index.ts';
import type { TaxiEvent } from '../event.ts';
import {
  addPickup,
  LATITUDE_LOOK,
  LONGITUDE_LOOK,
  NEW_YORK,
  optionalZoneIn,
  PASSENGER_NAMES,
  passengersIn,
  placeIn,
  TIMESTAMP_LOOK,
  taxiEvent,
  ZONE_LOOK,
} from './taxi-fields.ts';
import { addDetails, DETAIL_ROLES, detailColumns } from './trip-details.ts';

export const tripColumns = {
  start: ['tpep_pickup_datetime', 'lpep_pickup_datetime', 'pickup_datetime', 'Trip_Pickup_DateTime'],
  end: ['tpep_dropoff_datetime', 'lpep_dropoff_datetime', 'dropoff_datetime', 'Trip_Dropoff_DateTime'],
  passengers: PASSENGER_NAMES,
  startZone: ['PULocationID', 'pickup_location_id'],
  endZone: ['DOLocationID', 'dropoff_location_id'],
  startLongitude: ['pickup_longitude', 'Start_Lon'],
  startLatitude: ['pickup_latitude', 'Start_Lat'],
  endLongitude: ['dropoff_longitude', 'End_Lon'],
  endLatitude: ['dropoff_latitude', 'End_Lat'],
  ...detailColumns,
};
type Role = keyof typeof tripColumns;

const ZONES: readonly Role[] = ['startZone', 'endZone'];
const COORDINATES: readonly Role[] = ['startLongitude', 'startLatitude', 'endLongitude', 'endLatitude'];
const TIME_LOOKS = { 1: TIMESTAMP_LOOK, 2: TIMESTAMP_LOOK };
const TIME_LOOK = /\d:\d\d|^\d{9}|^\d{5}[.,]/;
const ID_LOOK = /^\d{1,3}(?:\.0*)?$/;
const STORE_AND_FORWARD_LOOK = /^[YN]$/i;

/** In every layout the fare is followed by an extra and a tax, and then by the tip and the tolls. */
function amountsAt(fare: number, total: number): Layout<Role>['indexes'] {
  return { fare, tip: fare + 3, tolls: fare + 4, total };
}

/** Empty fields may follow the narrower of two layouts, so the wider is known by its last one. */
function endsAt(width: number, wider: number): Layout<Role>['looks'] {
  return width === wider ? { [width - 1]: /./ } : {};
}

const yellowLayout: Layout<Role> = {
  widths: [17, 18, 19, 20],
  looks: { ...TIME_LOOKS, 6: STORE_AND_FORWARD_LOOK, 7: ZONE_LOOK, 8: ZONE_LOOK },
  indexes: { start: 1, end: 2, passengers: 3, miles: 4, startZone: 7, endZone: 8, payment: 9, ...amountsAt(10, 16) },
};

const greenLayout: Layout<Role> = {
  widths: [19, 20, 21],
  looks: { ...TIME_LOOKS, 3: STORE_AND_FORWARD_LOOK, 5: ZONE_LOOK, 6: ZONE_LOOK, 7: /^\d$/ },
  indexes: { start: 1, end: 2, startZone: 5, endZone: 6, passengers: 7, miles: 8, ...amountsAt(9, 16), payment: 17 },
};

/** In 2015 a surcharge came in before the total. */
const yellowCoordinatesLayouts = [19, 18].map(
  (width): Layout<Role> => ({
    widths: [width],
    looks: {
      ...TIME_LOOKS,
      5: LONGITUDE_LOOK,
      6: LATITUDE_LOOK,
      9: LONGITUDE_LOOK,
      10: LATITUDE_LOOK,
      ...endsAt(width, 19),
    },
    indexes: {
      start: 1,
      end: 2,
      passengers: 3,
      startLongitude: 5,
      startLatitude: 6,
      endLongitude: 9,
      endLatitude: 10,
      miles: 4,
      payment: 11,
      ...amountsAt(12, width - 1),
    },
  }),
);

const greenCoordinatesLayouts = [21, 20].map(
  (width): Layout<Role> => ({
    widths: [width],
    looks: {
      ...TIME_LOOKS,
      5: LONGITUDE_LOOK,
      6: LATITUDE_LOOK,
      7: LONGITUDE_LOOK,
      8: LATITUDE_LOOK,
      9: /^\d$/,
      ...endsAt(width, 21),
    },
    indexes: {
      start: 1,
      end: 2,
      startLongitude: 5,
      startLatitude: 6,
      endLongitude: 7,
      endLatitude: 8,
      passengers: 9,
      miles: 10,
      ...amountsAt(11, width - 3),
      payment: width - 2,
    },
  }),
);

/** The trips of 2013 as they were released on request, and as the DEBS 2015 challenge joined them to their fares. */
const medallionLayouts: Layout<Role>[] = [
  {
    widths: [14],
    looks: { 5: TIMESTAMP_LOOK, 6: TIMESTAMP_LOOK, 10: LONGITUDE_LOOK, 11: LATITUDE_LOOK },
    indexes: {
      start: 5,
      end: 6,
      passengers: 7,
      miles: 9,
      startLongitude: 10,
      startLatitude: 11,
      endLongitude: 12,
      endLatitude: 13,
    },
  },
  {
    widths: [17],
    looks: { 2: TIMESTAMP_LOOK, 3: TIMESTAMP_LOOK, 6: LONGITUDE_LOOK, 7: LATITUDE_LOOK, 10: /^[A-Z]{3}$/i },
    indexes: {
      start: 2,
      end: 3,
      miles: 5,
      startLongitude: 6,
      startLatitude: 7,
      endLongitude: 8,
      endLatitude: 9,
      payment: 10,
      ...amountsAt(11, 16),
    },
  },
];

/** For-hire records: the two times stand at `start`, with the two zones after them. */
function forHireLayout(width: number, firstLook: RegExp, start: number, details = {}): Layout<Role> {
  const [end, startZone, endZone] = [start + 1, start + 2, start + 3];
  const zoneLook = /^\d{0,3}$/;
  return {
    widths: [width],
    looks: { 0: firstLook, [start]: TIMESTAMP_LOOK, [end]: TIMESTAMP_LOOK, [startZone]: zoneLook, [endZone]: zoneLook },
    indexes: { start, end, startZone, endZone, ...details },
  };
}

/** The TLC's yellow, green and for-hire trip records. */
export const perTripFormat: TableFormat<TaxiEvent, unknown, Role> = {
  name: 'taxi trips, one row per trip',
  columns: tripColumns,
  details: DETAIL_ROLES,
  layouts: [
    yellowLayout,
    greenLayout,
    ...yellowCoordinatesLayouts,
    ...greenCoordinatesLayouts,
    ...medallionLayouts,
    forHireLayout(6, /^B\d{5}$/i, 1),
    forHireLayout(7, /^HV\d{4}$/i, 2),
    forHireLayout(24, /^HV\d{4}$/i, 5, { miles: 9, fare: 11, tolls: 12, tip: 17 }),
  ],
  looks: { start: TIME_LOOK, end: TIME_LOOK, startZone: ID_LOOK, endZone: ID_LOOK },
  needs(at: Positions<Role>): Role[] {
    const places = [ZONES, COORDINATES].filter((roles) => roles.some((role) => has(at[role])));
    return ['start', 'end', ...(places.length > 0 ? places.flat() : ZONES)];
  },
  parse(row: Cells, at: Positions<Role>, dates: DateReader, _lookup: unknown, remarks?: Remarks): TaxiEvent[] {
    const start = dates.instant(row, at.start, NEW_YORK);
    let end = dates.instant(row, at.end, NEW_YORK);
    if (end < start) end = NEW_YORK.laterInstantOf(NEW_YORK.wallTime(end));
    if (end < start) {
      const [from, to] = [at.start, at.end].map(({ name, index }) => `${name} ${quote(row.text(index))}`);
      throw new Rejection('ends-before-start', `${to} is before ${from}`);
    }
    const trip = String(row.line);
    const passengers = passengersIn(row, at.passengers);
    // For-hire records have no passengers, and most bases leave a zone out.
    const isForHire = !has(at.passengers) && !has(at.startLongitude);
    const from = isForHire
      ? optionalZoneIn(row, at.startZone)
      : placeIn(row, at.startZone, at.startLongitude, at.startLatitude);
    const to = isForHire ? optionalZoneIn(row, at.endZone) : placeIn(row, at.endZone, at.endLongitude, at.endLatitude);
    const last = taxiEvent('END', end, trip, passengers, to);
    addPickup(last, start, from);
    addDetails(last, row, at, remarks);
    return [taxiEvent('START', start, trip, passengers, from), last];
  },
};
