import { AIRPORT_LINES } from './airports.generated.ts';

export interface AirportFields {
  readonly name?: string;
  readonly city?: string;
  readonly state?: string;
  /** An IANA name. */
  readonly zone?: string;
}

export const IATA_CODE = /^[A-Z]{3}$/;

/** Searches the table's text, which takes far less memory than an index of it. Callers keep what they find. */
export function builtInAirport(code: string): AirportFields | undefined {
  const start = IATA_CODE.test(code) ? AIRPORT_LINES.indexOf(`\n${code}|`) + 1 : 0;
  if (start === 0) return undefined;
  const [, state, zone, city, name] = AIRPORT_LINES.slice(start, AIRPORT_LINES.indexOf('\n', start)).split('|');
  return { name, city, state, zone };
}

/** The zone's name by the code of each airport in a state. */
export function builtInZones(state: string): Map<string, string> {
  const zones = new Map<string, string>();
  for (const [, code = '', itsState, zone = ''] of AIRPORT_LINES.matchAll(/\n(\w+)\|(\w+)\|([^|]+)/g)) {
    if (itsState === state) zones.set(code, zone);
  }
  return zones;
}

let mainCodes: Map<string, string> | undefined;

/** The code under which the table has an airport that is given by its ICAO code, or by one that it has changed to. */
export function mainCodeOf(otherCode: string): string | undefined {
  mainCodes ??= new Map(
    [...AIRPORT_LINES.matchAll(/^(\w+)\|.*\|([\w ]+)$/gm)].flatMap(([, code = '', others = '']) =>
      others.split(' ').map((other): [string, string] => [other, code]),
    ),
  );
  return mainCodes.get(otherCode);
}
