import type { ReferenceRow } from '../../../streams/index.ts';
import {
  bounded,
  type Cells,
  detail,
  missing,
  nameKey,
  optionalInteger,
  optionalText,
  PlainLines,
  type Positions,
  plain,
  type ReferenceTable,
  referenceRows,
  type TableFormat,
} from '../../input/index.ts';
import { UNKNOWN_BOROUGH } from './lookup.ts';

type Role = 'id' | 'borough' | 'name';

const MAX_NAME_TEXT = 200;
const BOROUGHS = ['Bronx', 'Brooklyn', 'EWR', 'Manhattan', 'Queens', 'Staten Island', UNKNOWN_BOROUGH];

const format: TableFormat<ReferenceRow, unknown, Role> = {
  name: 'taxi zones',
  columns: { id: ['LocationID', 'zone_id'], borough: ['Borough'], name: ['Zone', 'zone_name'] },
  details: ['name'],
  needs: (): Role[] => ['id', 'borough'],
  parse: parseZone,
};

/** The TLC's table has two more columns, the zone's name and its kind of service. */
const lines = new PlainLines(
  format.columns,
  { widths: [2, 3, 4], looks: {}, indexes: { id: 0, borough: 1, name: 2 } },
  'id',
);

/** Rows are keyed by zone id, with `borough` and `name`. */
export const zonesTable: ReferenceTable = {
  name: 'zones',
  help: 'boroughs of taxi zones (LocationID, Borough), to add to the built-in ones or to override them',
  formats: [format],
  parseLine(line: string): readonly ReferenceRow[] {
    const row = lines.split(line);
    return row ? parseZone(row, lines.at) : [];
  },
};

function parseZone(row: Cells, at: Positions<Role>): ReferenceRow[] {
  const id = optionalInteger(row, at.id) ?? missing(at.id);
  const written = optionalText(row, at.borough);
  const borough = written && bounded(usualSpelling(written), at.borough);
  return referenceRows('zones', String(id), {
    borough: borough || undefined,
    name: detail(row, at.name, optionalText)?.slice(0, MAX_NAME_TEXT),
  });
}

function usualSpelling(borough: string): string {
  const key = nameKey(borough);
  return BOROUGHS.find((name) => nameKey(name) === key) ?? plain(borough);
}
