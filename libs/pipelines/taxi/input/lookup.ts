import type { ReferenceRow } from '../../../streams/index.ts';
import { mergeRows } from '../../input/index.ts';
import { BoroughMap } from './borough-map.ts';
import { ZONE_IDS } from './built-in-zones.ts';

export const UNKNOWN_BOROUGH = 'Unknown';

/** Made when the first point is looked up, as most files have none. */
let boroughMap: BoroughMap | undefined;

/** The built-in boroughs, with the `zones` reference rows laid over them. */
export class TaxiLookup {
  readonly #boroughs = new Map<number, string>();

  constructor(rows: readonly ReferenceRow[]) {
    for (const [borough, ids] of Object.entries(ZONE_IDS)) for (const id of ids) this.#boroughs.set(id, borough);
    for (const [id, { borough }] of mergeRows(rows, 'zones')) if (borough) this.#boroughs.set(Number(id), borough);
  }

  borough(zoneId: number): string {
    return this.#boroughs.get(zoneId) ?? UNKNOWN_BOROUGH;
  }

  boroughAt(longitude: number, latitude: number): string {
    boroughMap ??= new BoroughMap();
    return boroughMap.boroughAt(longitude, latitude) ?? UNKNOWN_BOROUGH;
  }
}
