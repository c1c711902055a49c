import { type ReferenceRow, TimeZone } from '../../../streams/index.ts';
import {
  badValue,
  bounded,
  type Cells,
  type Column,
  has,
  missing,
  optionalCode,
  optionalFlag,
  optionalId,
  optionalText,
  type Positions,
  parseDecimal,
  plain,
  type ReferenceTable,
  referenceRows,
  type TableFormat,
} from '../../input/index.ts';
import { STATE_CODES } from './airports.generated.ts';
import { builtInAirport } from './built-in-airports.ts';
import { BTS_ID } from './lookup.ts';

const MAX_NAME_TEXT = 200;
const MAX_CODES_OF_ID = 20;

const columns = {
  code: ['IATA', 'IATA_CODE', 'faa'],
  name: ['Name', 'Airport', 'AirportName'],
  city: ['City'],
  state: ['State'],
  // Some files call both the offset and the zone `Timezone`; the second of two like names gets a 1.
  zone: ['TimezoneName', 'tzone', 'tz', 'TzDatabaseTimeZone', 'Timezone.1', 'Timezone'],
  btsId: ['AIRPORT_ID'],
  isLatest: ['AIRPORT_IS_LATEST'],
  btsState: ['AIRPORT_STATE_CODE'],
  openFlightsMark: ['DST', 'ICAO'],
  icao: ['ICAO', 'ICAO_CODE'],
};
type Role = keyof typeof columns;

const byIataCode: TableFormat<ReferenceRow, unknown, Role> = {
  name: 'airports',
  columns,
  details: ['icao'],
  needs: (at: Positions<Role>): Role[] =>
    [at.name, at.city, at.zone, at.btsId].some(has) ? ['code'] : ['code', 'state'],
  parse: parseAirport,
};

/** In BTS's tables `AIRPORT` is the code, where in others it is the name. */
const byBtsId: TableFormat<ReferenceRow, unknown, Role> = {
  name: 'BTS airport ids',
  columns: { ...columns, code: ['AIRPORT'], name: ['Name', 'AirportName'] },
  details: ['icao'],
  needs: (): Role[] => ['code', 'btsId'],
  parse: parseAirport,
};

/** BTS's L_AIRPORT_ID and L_AIRPORT, which join on the description. */
const byDescription: TableFormat<ReferenceRow, unknown, 'key' | 'description'> = {
  name: 'BTS airport descriptions',
  columns: { key: ['Code'], description: ['Description'] },
  needs: () => ['key', 'description'],
  parse(row, at): ReferenceRow[] {
    const key = optionalId(row, at.key) ?? missing(at.key);
    const description = nameIn(row, at.description);
    // An airport's reads "Utica, NY: Oneida County". BTS's other tables have the same two columns.
    return description?.includes(': ') ? referenceRows('airports', key, { description }) : [];
  },
};

/**
 * Rows are keyed by code, with `name`, `city`, `state`, `zone` and `icao`; or by BTS id, with `code` and `formerCodes`.
 * Either kind may have BTS's `description`.
 */
export const airportsTable: ReferenceTable = {
  name: 'airports',
  help: 'airports to add to the built-in table or to override it, or BTS airport ids',
  formats: [byIataCode, byBtsId, byDescription],
  settle: gatherCodes,
  isUsedInReading: true,
};

function parseAirport(row: Cells, at: Positions<Role>): ReferenceRow[] {
  const code = optionalCode(row, at.code) ?? missing(at.code);
  if (BTS_ID.test(code)) throw badValue(row, at.code, 'is a BTS id, not an airport code');
  // OpenFlights has an `Airport ID` too, in a numbering of its own.
  const written = has(at.openFlightsMark) ? undefined : optionalId(row, at.btsId);
  const id = written !== undefined && BTS_ID.test(written) ? written : undefined;
  if (optionalFlag(row, at.isLatest) === false) {
    // A code that was given up may have gone to an airport elsewhere.
    const itsState = optionalCode(row, at.btsState);
    const hasMoved = itsState !== undefined && itsState !== builtInAirport(code)?.state;
    return id && !hasMoved ? referenceRows('airports', id, { formerCodes: code }) : [];
  }
  const state = optionalCode(row, at.state);
  const rows = referenceRows('airports', code, {
    name: nameIn(row, at.name),
    city: nameIn(row, at.city),
    state: state && (STATE_CODES.get(state) ?? state),
    zone: zoneIn(row, at.zone),
    icao: /^[A-Z]{4}$/i.exec(row.text(at.icao.index))?.[0].toUpperCase(),
  });
  return id ? [...rows, ...referenceRows('airports', id, { code })] : rows;
}

/** An id keeps every code that it has had, the latest first, as the look-up may know only one of them. */
function gatherCodes(rows: readonly ReferenceRow[]): ReferenceRow[] {
  const codesById = new Map<string, { current: string[]; former: string[] }>();
  return rows.map((row) => {
    const { code, formerCodes } = row.fields;
    if (code === undefined && formerCodes === undefined) return row;
    const codes = codesById.get(row.key) ?? { current: [], former: [] };
    codesById.set(row.key, codes);
    if (code) codes.current = [...new Set([code, ...codes.current])].slice(0, MAX_CODES_OF_ID);
    if (formerCodes) codes.former = [...new Set([formerCodes, ...codes.former])].slice(0, MAX_CODES_OF_ID);
    const [latest = '', ...others] = new Set([...codes.current, ...codes.former]);
    const fields = others.length > 0 ? { code: latest, formerCodes: others.join(' ') } : { code: latest };
    return { ...row, fields: fields as Record<string, string> };
  });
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
