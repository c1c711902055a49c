import type { ReferenceRow } from '../../../streams/reference.ts';
import type { ReferenceTable } from '../../event-source.ts';
import type { Cells } from '../../input/cells.ts';
import { nameKey, type Positions, type TableFormat } from '../../input/format.ts';
import { referenceRows } from '../../input/reference-row.ts';
import { bounded, missing, optionalInteger, optionalText, plain } from '../../input/values.ts';
import { UNKNOWN_BOROUGH } from './lookup.ts';

type Role = 'id' | 'borough';

const BOROUGHS = ['Bronx', 'Brooklyn', 'EWR', 'Manhattan', 'Queens', 'Staten Island', UNKNOWN_BOROUGH];

const format: TableFormat<ReferenceRow, unknown, Role> = {
  name: 'taxi zones',
  columns: { id: ['LocationID', 'zone_id'], borough: ['Borough'] },
  needs: (): Role[] => ['id', 'borough'],
  parse(row: Cells, at: Positions<Role>): ReferenceRow[] {
    const id = optionalInteger(row, at.id) ?? missing(at.id);
    const written = optionalText(row, at.borough);
    const borough = written && bounded(usualSpelling(written), at.borough);
    return referenceRows('zones', String(id), { borough: borough || undefined });
  },
};

/** Rows are keyed by zone id, with `borough`. */
export const zonesTable: ReferenceTable = {
  name: 'zones',
  help: "the borough of each taxi zone (LocationID, Borough): the TLC's taxi_zone_lookup.csv",
  formats: [format],
};

function usualSpelling(borough: string): string {
  const key = nameKey(borough);
  return BOROUGHS.find((name) => nameKey(name) === key) ?? plain(borough);
}
