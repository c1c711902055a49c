import { type ReferenceRow, Rejection, TimeZone } from '../../../streams/index.ts';
import { mergeRows, quote } from '../../input/index.ts';
import { type AirportFields, builtInAirport, builtInZones, IATA_CODE, mainCodeOf } from './built-in-airports.ts';

export interface Airport {
  readonly code: string;
  readonly name: string;
  readonly city: string;
  readonly state: string;
  readonly zone: TimeZone;
}

interface OtherFields {
  readonly code?: string;
  /** Parted by spaces, the latest first. */
  readonly formerCodes?: string;
  readonly description?: string;
  readonly icao?: string;
}

export const BTS_ID = /^\d{5}$/;

const LETTERS = 26;
const LETTER_A = 65;
const NO_PLACE = 17_576;

/** Where a code stands among all that three capital letters can spell. */
function placeOf(code: string): number {
  if (code.length !== 3) return NO_PLACE;
  const first = code.charCodeAt(0) - LETTER_A;
  const second = code.charCodeAt(1) - LETTER_A;
  const third = code.charCodeAt(2) - LETTER_A;
  const isLetters = first >>> 0 < LETTERS && second >>> 0 < LETTERS && third >>> 0 < LETTERS;
  return isLetters ? (first * LETTERS + second) * LETTERS + third : NO_PLACE;
}

/** The built-in airports, with the `airports` and `planes` reference rows laid over them. */
export class FlightLookup {
  /** By code or by BTS id. */
  readonly #given: ReadonlyMap<string, AirportFields & OtherFields>;
  readonly #codesByDescription = new Map<string, string[]>();
  readonly #codesByIcao = new Map<string, string>();
  /** By BTS id, ICAO code or changed code. */
  readonly #byOtherKey = new Map<string, Airport>();
  readonly #yearsBuilt = new Map<string, number>();
  readonly #airports = new Map<string, Airport | null>();
  /** Every event asks for two airports, so those that have been found are numbered, by the place of their code. */
  readonly #numbers = new Uint16Array(NO_PLACE + 1);
  readonly #byNumber: (Airport | undefined)[] = [undefined];
  readonly #stateZones = new Map<string, readonly TimeZone[]>();
  readonly #soleZones = new Map<string, string | undefined>();

  constructor(rows: readonly ReferenceRow[]) {
    this.#given = mergeRows(rows, 'airports');
    for (const [key, { description, icao }] of this.#given) {
      if (icao) this.#codesByIcao.set(icao, key);
      if (description === undefined || BTS_ID.test(key)) continue;
      const codes = this.#codesByDescription.get(description);
      if (codes) codes.push(key);
      else this.#codesByDescription.set(description, [key]);
    }
    for (const [tail, fields] of mergeRows(rows, 'planes')) {
      const year = Number(fields.yearBuilt);
      if (year > 1900) this.#yearsBuilt.set(tail, year);
    }
  }

  /** By upper-case code; the same object each time. Undefined unless both its state and its zone are known. */
  airport(code: string): Airport | undefined {
    return this.#byNumber[this.#numbers[placeOf(code)] as number] ?? this.#findAirport(code);
  }

  #findAirport(code: string): Airport | undefined {
    const known = this.#airports.get(code);
    if (known !== undefined) return known ?? undefined;
    // Only codes from a bounded set are remembered, so that junk cannot fill the memory.
    if (!IATA_CODE.test(code) && !this.#given.has(code)) return undefined;
    const { name = code, city = '', state, zone = this.#soleZoneOf(state) } = this.#fieldsOf(code);
    // Reference rows outlive the process that checked them, and a zone that this one lacks must not stop it.
    const isPlaced = state && zone && (!this.#given.get(code)?.zone || TimeZone.exists(zone));
    const airport = isPlaced ? { code, name, city, state, zone: TimeZone.named(zone) } : undefined;
    this.#airports.set(code, airport ?? null);
    if (airport && placeOf(code) !== NO_PLACE) this.#numbers[placeOf(code)] = this.#byNumber.push(airport) - 1;
    return airport;
  }

  /** As `airport`, but also takes an ICAO code or a BTS id, and throws a `Rejection` that names `field`, the cause and the cure. */
  requireAirport(codeOrId: string, field: string): Airport {
    return (
      this.airport(codeOrId) ??
      this.#byOtherKey.get(codeOrId) ??
      this.#byOtherCode(codeOrId) ??
      this.#byId(codeOrId, field)
    );
  }

  zonesOf(state: string): readonly TimeZone[] {
    let zones = this.#stateZones.get(state);
    if (!zones) {
      const found = new Set<TimeZone>();
      for (const [code, zone] of builtInZones(state)) {
        if (!this.#given.has(code)) found.add(TimeZone.named(zone));
      }
      for (const code of this.#given.keys()) {
        const airport = this.airport(code);
        if (airport?.state === state) found.add(airport.zone);
      }
      zones = [...found];
      this.#stateZones.set(state, zones);
    }
    return zones;
  }

  /** By upper-case tail number. Only years after 1900. */
  yearBuilt(tailNumber: string): number | undefined {
    // Even an empty map would hash the text first.
    return this.#yearsBuilt.size === 0 ? undefined : this.#yearsBuilt.get(tailNumber);
  }

  #fieldsOf(code: string): AirportFields {
    return { ...builtInAirport(code), ...this.#given.get(code) };
  }

  #soleZoneOf(state: string | undefined): string | undefined {
    if (state === undefined) return undefined;
    if (!this.#soleZones.has(state)) {
      const zones = new Set(builtInZones(state).values());
      this.#soleZones.set(state, zones.size === 1 ? [...zones][0] : undefined);
    }
    return this.#soleZones.get(state);
  }

  #byOtherCode(other: string): Airport | undefined {
    const code = this.#codesByIcao.get(other) ?? mainCodeOf(other);
    const airport = code === undefined ? undefined : this.airport(code);
    if (airport) this.#byOtherKey.set(other, airport);
    return airport;
  }

  #byId(id: string, field: string): Airport {
    if (!BTS_ID.test(id)) throw this.#unknown(id, field);
    const { code, formerCodes, description } = this.#given.get(id) ?? {};
    const described = description === undefined ? undefined : this.#codesByDescription.get(description);
    const codes = [...(code ? [code] : []), ...(formerCodes?.split(' ') ?? []), ...(described ?? [])];
    if (codes[0] === undefined) {
      const cure = this.#cureForId(description);
      throw new Rejection('numeric-airport-id', `${field} ${id} is a BTS airport id, not an IATA code; ${cure}`);
    }
    const airport = codes.map((one) => this.airport(one) ?? this.#byOtherCode(one)).find(Boolean);
    if (!airport) throw this.#unknown(codes[0], field);
    this.#byOtherKey.set(id, airport);
    return airport;
  }

  #cureForId(description: string | undefined): string {
    const master = "a file with the columns AIRPORT_ID and AIRPORT, such as BTS's Master Coordinate table";
    if (!description) return `pass --airports ${master}, or both L_AIRPORT_ID.csv and L_AIRPORT.csv`;
    if (this.#codesByDescription.size === 0)
      return `pass --airports BTS's L_AIRPORT.csv too, which has the code of ${quote(description)}`;
    return `the two lists describe the airport differently, as no code has ${quote(description)}; pass --airports ${master}`;
  }

  #unknown(code: string, field: string): Rejection {
    const given = this.#given.get(code);
    let fault = 'is not a known airport; add it with --airports, giving its IATA, State and TimezoneName';
    if (given?.state) {
      fault = `has no time zone, and its state ${quote(given.state)} does not settle it; give it a TimezoneName in --airports`;
    } else if (given) {
      fault = 'has no state; give it a State in --airports';
    } else if (code.length > 4) {
      fault = 'is no IATA or ICAO code; if another column has the code, name it with --column';
    }
    return new Rejection('unknown-airport', `${field} ${quote(code)} ${fault}`);
  }
}
