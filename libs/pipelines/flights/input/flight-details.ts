/** The columns that both kinds of flight file may have, and a row can do without. */

import type { Remarks } from '../../input/index.ts';
import { type Cells, detail, optionalCode, type Positions, signedDetail, wholeDetail } from '../../input/index.ts';
import type { FlightEvent } from '../event.ts';

export const detailColumns = {
  distance: ['DISTANCE'],
  taxiOut: ['TAXI_OUT'],
  taxiIn: ['TAXI_IN'],
  airTime: ['AIR_TIME'],
  carrierDelay: ['CARRIER_DELAY', 'AIRLINE_DELAY', 'DELAY_DUE_CARRIER'],
  weatherDelay: ['WEATHER_DELAY', 'DELAY_DUE_WEATHER'],
  nasDelay: ['NAS_DELAY', 'AIR_SYSTEM_DELAY', 'DELAY_DUE_NAS'],
  securityDelay: ['SECURITY_DELAY', 'DELAY_DUE_SECURITY'],
  lateAircraftDelay: ['LATE_AIRCRAFT_DELAY', 'DELAY_DUE_LATE_AIRCRAFT'],
  cancellationCode: ['CANCELLATION_CODE', 'CANCELLATION_REASON', 'CancelationCode', 'CancelationReason'],
};
type DetailRole = keyof typeof detailColumns;

export const DETAIL_ROLES = Object.keys(detailColumns) as DetailRole[];

/** Every event is made here, so that all have one shape in memory. */
export function flightEvent(
  kind: FlightEvent['kind'],
  time: number,
  flight: string,
  tailNumber: string,
  origin: string,
  destination: string,
  scheduledDeparture: number,
  scheduledArrival: number,
): FlightEvent {
  return {
    kind,
    time,
    feed: '',
    mark: null,
    flight,
    tailNumber,
    origin,
    destination,
    scheduledDeparture,
    scheduledArrival,
    departure: null,
    distanceMiles: null,
    taxiOutMin: null,
    diverted: null,
    taxiInMin: null,
    airTimeMin: null,
    carrierDelayMin: null,
    weatherDelayMin: null,
    nasDelayMin: null,
    securityDelayMin: null,
    lateAircraftDelayMin: null,
    cancellationCode: null,
    extra: null,
  };
}

/** Those that only its kind has, but for `diverted`. */
export function addDetails(event: FlightEvent, row: Cells, at: Positions<DetailRole>, remarks?: Remarks): void {
  if (event.kind === 'DEPARTURE') {
    event.taxiOutMin ??= wholeDetail(row, at.taxiOut, remarks);
  } else if (event.kind === 'CANCELLATION') {
    event.cancellationCode ??= detail(row, at.cancellationCode, optionalCode, remarks);
  } else {
    event.taxiInMin ??= wholeDetail(row, at.taxiIn, remarks);
    event.airTimeMin ??= wholeDetail(row, at.airTime, remarks);
    // A flight's causes add up to its delay, even where the records make one of them negative.
    event.carrierDelayMin ??= signedDetail(row, at.carrierDelay, remarks);
    event.weatherDelayMin ??= signedDetail(row, at.weatherDelay, remarks);
    event.nasDelayMin ??= signedDetail(row, at.nasDelay, remarks);
    event.securityDelayMin ??= signedDetail(row, at.securityDelay, remarks);
    event.lateAircraftDelayMin ??= signedDetail(row, at.lateAircraftDelay, remarks);
  }
}
