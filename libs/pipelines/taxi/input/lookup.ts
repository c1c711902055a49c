import type { ReferenceRow } from '../../../streams/reference.ts';
import { mergeRows } from '../../input/reference-row.ts';

export const UNKNOWN_BOROUGH = 'Unknown';

/** The `zones` reference rows. */
export class TaxiLookup {
  readonly hasZones: boolean;
  readonly #boroughs = new Map<number, string | undefined>();

  constructor(rows: readonly ReferenceRow[]) {
    for (const [id, fields] of mergeRows(rows, 'zones')) this.#boroughs.set(Number(id), fields.borough);
    this.hasZones = this.#boroughs.size > 0;
  }

  borough(zoneId: number): string {
    return this.#boroughs.get(zoneId) ?? UNKNOWN_BOROUGH;
  }
}
