import { syntheticFlights } from './flights.ts';
import type { SyntheticOptions } from './options.ts';
import { syntheticPlanes } from './planes.ts';
import { syntheticTaxi } from './taxi.ts';
import { syntheticWords } from './words.ts';
import { syntheticZones } from './zones.ts';

export type SyntheticDataset = 'flights' | 'planes' | 'taxi' | 'zones' | 'words';

/** Each yields the text of one file in chunks of whole lines. The same options give the same text. */
export const SYNTHETIC_DATASETS: Record<SyntheticDataset, (options: SyntheticOptions) => Iterable<string>> = {
  flights: syntheticFlights,
  planes: syntheticPlanes,
  taxi: syntheticTaxi,
  zones: syntheticZones,
  words: syntheticWords,
};

const FLIGHTS_PER_DAY = 8000;
const TRIPS_PER_DAY = 12_000;

/** Enough for every anomaly rule to fire at its default setting. A reference table has the figure of its events. */
export const DEFAULT_ROWS_PER_DAY: Record<SyntheticDataset, number> = {
  flights: FLIGHTS_PER_DAY,
  planes: FLIGHTS_PER_DAY,
  taxi: TRIPS_PER_DAY,
  zones: TRIPS_PER_DAY,
  words: 5,
};
