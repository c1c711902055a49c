import { labelledCsv } from './file-text.ts';

export interface Zone {
  readonly id: number;
  readonly borough: string;
  readonly name: string;
  readonly longitude: number;
  readonly latitude: number;
  readonly weight: number;
}

/** Far above the TLC's ids, so that this table can never place a real trip in a borough. */
const FIRST_ID = 9001;

const PLACES: readonly (readonly [borough: string, name: string, lon: number, lat: number, weight: number])[] = [
  ['Queens', 'airport', -73.785, 40.645, 0],
  ['Manhattan', 'downtown', -74.005, 40.715, 3],
  ['Manhattan', 'midtown', -73.985, 40.755, 5],
  ['Manhattan', 'east side', -73.958, 40.773, 4],
  ['Manhattan', 'west side', -73.972, 40.79, 3],
  ['Brooklyn', 'north', -73.95, 40.71, 6],
  ['Brooklyn', 'south', -73.965, 40.64, 4],
  ['Queens', 'west', -73.92, 40.755, 5],
  ['Queens', 'east', -73.82, 40.73, 2],
  ['Bronx', 'centre', -73.89, 40.845, 3],
  ['Staten Island', 'centre', -74.13, 40.59, 1],
  ['EWR', 'airport', -74.177, 40.69, 1],
];

export const ZONES: readonly Zone[] = PLACES.map(([borough, place, longitude, latitude, weight], index) => ({
  id: FIRST_ID + index,
  borough,
  name: `Synthetic ${borough} ${place}`,
  longitude,
  latitude,
  weight,
}));

export const JFK_ZONE = ZONES[0] as Zone;

/** The zone table for synthetic trips. */
export function syntheticZones(): Iterable<string> {
  const rows = ZONES.map(({ id, borough, name }) => `${id},${borough},${name}`);
  return labelledCsv('LocationID,Borough,Zone', rows);
}
