import type { ReferenceRow } from '../../../streams/reference.ts';
import { TimeZone } from '../../../streams/time-zone.ts';
import type { ReferenceTable } from '../../event-source.ts';
import type { Cells, Column } from '../../input/cells.ts';
import { has, type Positions, type TableFormat } from '../../input/format.ts';
import { referenceRows } from '../../input/reference-row.ts';
import {
  badValue,
  bounded,
  missing,
  optionalCode,
  optionalFlag,
  optionalId,
  optionalText,
  parseDecimal,
  plain,
} from '../../input/values.ts';
import { STATE_CODES } from './airports.generated.ts';
import { BTS_ID } from './lookup.ts';

const MAX_NAME_TEXT = 200;

const columns = {
  code: ['IATA', 'IATA_CODE'],
  name: ['Name', 'Airport', 'AirportName'],
  city: ['City'],
  state: ['State'],
  // Some files call both the offset and the zone `Timezone`; the second of two like names gets a 1.
  zone: ['TimezoneName', 'tz', 'TzDatabaseTimeZone', 'Timezone.1', 'Timezone'],
  btsId: ['AIRPORT_ID'],
  isLatest: ['AIRPORT_IS_LATEST'],
  openFlightsMark: ['DST', 'ICAO'],
};
type Role = keyof typeof columns;

const byIataCode: TableFormat<ReferenceRow, unknown, Role> = {
  name: 'airports',
  columns,
  needs: (at: Positions<Role>): Role[] =>
    [at.name, at.city, at.zone, at.btsId].some(has) ? ['code'] : ['code', 'state'],
  parse: parseAirport,
};

/** In BTS's tables `AIRPORT` is the code, where in others it is the name. */
const byBtsId: TableFormat<ReferenceRow, unknown, Role> = {
  name: 'BTS airport ids',
  columns: { ...columns, code: ['AIRPORT'], name: ['Name', 'AirportName'] },
  needs: (): Role[] => ['code', 'btsId'],
  parse: parseAirport,
};

/** Rows are keyed by code, with `name`, `city`, `state` and `zone`; or by BTS id, with `code`. */
export const airportsTable: ReferenceTable = {
  name: 'airports',
  help: 'airports to add to the built-in table or to override it, or BTS airport ids (AIRPORT_ID, AIRPORT)',
  formats: [byIataCode, byBtsId],
  isUsedInReading: true,
};

function parseAirport(row: Cells, at: Positions<Role>): ReferenceRow[] {
  if (optionalFlag(row, at.isLatest) === false) return [];
  const code = optionalCode(row, at.code) ?? missing(at.code);
  if (BTS_ID.test(code)) throw badValue(row, at.code, 'is a BTS id, not an airport code');
  const state = optionalCode(row, at.state);
  const rows = referenceRows('airports', code, {
    name: nameIn(row, at.name),
    city: nameIn(row, at.city),
    state: state && (STATE_CODES.get(state) ?? state),
    zone: zoneIn(row, at.zone),
  });
  // OpenFlights has an `Airport ID` too, in a numbering of its own.
  const id = has(at.openFlightsMark) ? undefined : optionalId(row, at.btsId);
  return id !== undefined && BTS_ID.test(id) ? [...rows, ...referenceRows('airports', id, { code })] : rows;
}

function nameIn(row: Cells, column: Column): string | undefined {
  const text = optionalText(row, column);
  return text && bounded(text.normalize().replace(/\s+/g, ' '), column, MAX_NAME_TEXT);
}

/** Asking `Intl` is slow, and a file names the same few zones over and over. */
const checkedZones = new Set<string>();

function zoneIn(row: Cells, column: Column): string | undefined {
  const text = optionalText(row, column);
  // A bare number of hours says nothing of summer time.
  if (text === undefined || !Number.isNaN(parseDecimal(text))) return undefined;
  const name = plain(text);
  // `Intl` also takes the likes of EST and PST, some of which have no summer time.
  if (!checkedZones.has(name) && !(name.includes('/') && TimeZone.exists(name))) {
    throw badValue(row, column, 'is not a time zone such as America/Chicago');
  }
  checkedZones.add(name);
  return name;
}
