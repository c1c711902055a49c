import { DAY_MS } from '../streams/time.ts';
import { labelledCsv } from './file-text.ts';
import { fleetPlanner } from './fleet.ts';
import type { SyntheticOptions } from './options.ts';

/** The year in which each aircraft was built, for the flights generated with the same options. */
export function syntheticPlanes(options: SyntheticOptions): Iterable<string> {
  return labelledCsv('tailnum,year', planeRows(options));
}

function* planeRows(options: SyntheticOptions): Generator<string> {
  const year = new Date(options.firstDay * DAY_MS).getUTCFullYear();
  const fleet = fleetPlanner(options);
  for (const { tailNumber, ageYears } of fleet()) {
    yield `${tailNumber},${ageYears === undefined ? '' : year - ageYears}`;
  }
}
