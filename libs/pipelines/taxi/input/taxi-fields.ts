import { TimeZone } from '../../../streams/index.ts';
import { type Cells, type Column, has, missing, optionalDecimal, optionalInteger } from '../../input/index.ts';
import type { TaxiEvent } from '../event.ts';

export const NEW_YORK = TimeZone.named('America/New_York');
export const PASSENGER_NAMES = ['passenger_count', 'passengerCnt', 'passengers'];

/** What cells look like in a file without a header. */
export const TIMESTAMP_LOOK = /\d[T ]\d\d?:\d\d/;
export const ZONE_LOOK = /^\d{1,3}$/;
export const LONGITUDE_LOOK = /^-7[34]\.\d+$/;
export const LATITUDE_LOOK = /^4[01]\.\d+$/;

export type Place = Pick<TaxiEvent, 'zoneId' | 'longitude' | 'latitude'>;

/** Coordinates may be empty, as the publisher's zeros are; a zone may only where the file has coordinates too. */
export function placeIn(row: Cells, zone: Column | undefined, longitude?: Column, latitude?: Column): Place {
  const zoneId = zone && optionalInteger(row, zone);
  if (zone && zoneId === undefined && !(longitude && has(longitude))) missing(zone);
  const east = longitude && optionalDecimal(row, longitude);
  const north = latitude && optionalDecimal(row, latitude);
  if (east === undefined || north === undefined) return { zoneId: zoneId ?? null, longitude: null, latitude: null };
  return { zoneId: zoneId ?? null, longitude: east, latitude: north };
}

export function optionalZoneIn(row: Cells, zone: Column): Place {
  return { zoneId: optionalInteger(row, zone) ?? null, longitude: null, latitude: null };
}

export function passengersIn(row: Cells, column: Column): number {
  return optionalInteger(row, column) ?? 0;
}

/** Written out, since a spread is several times slower. */
export function taxiEvent(
  kind: TaxiEvent['kind'],
  time: number,
  trip: string,
  passengers: number,
  { zoneId, longitude, latitude }: Place,
): TaxiEvent {
  return {
    kind,
    time,
    feed: '',
    mark: null,
    trip,
    passengers,
    zoneId,
    longitude,
    latitude,
    pickupTime: null,
    pickupZoneId: null,
    pickupLongitude: null,
    pickupLatitude: null,
    milesHundredths: null,
    fareCents: null,
    tipCents: null,
    tollsCents: null,
    totalCents: null,
    paymentType: null,
    extra: null,
  };
}

export function addPickup(end: TaxiEvent, time: number | null, place: Place | null): void {
  end.pickupTime = time;
  end.pickupZoneId = place?.zoneId ?? null;
  end.pickupLongitude = place?.longitude ?? null;
  end.pickupLatitude = place?.latitude ?? null;
}
