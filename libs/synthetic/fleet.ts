import { MINUTE_MS } from '../streams/time.ts';
import { AIRPORTS, type Airport, distanceKm, HUBS } from './airports.ts';
import type { SyntheticOptions } from './options.ts';
import { Random, repeatByWeight } from './random.ts';

/** Times are minutes after midnight at the aircraft's hub. */
export interface Leg {
  readonly origin: Airport;
  readonly destination: Airport;
  readonly departureMin: number;
  readonly arrivalMin: number;
}

export interface Aircraft {
  readonly tailNumber: string;
  readonly carrier: string;
  readonly firstFlightNumber: number;
  /** On the first day; undefined if the plane table does not know it. */
  readonly ageYears: number | undefined;
  readonly hub: Airport;
  /** Flown every day: from its overnight stop through the hub, out and back, and home again. */
  readonly legs: readonly Leg[];
}

interface Spoke {
  readonly airport: Airport;
  readonly weight: number;
  readonly flightMin: number;
  /** How far its clock is ahead of the hub's, in winter. */
  readonly aheadMin: number;
}

interface Base {
  readonly hub: Airport;
  readonly weight: number;
  readonly carrier: string;
  readonly spokes: readonly Spoke[];
  readonly firstBankMin: number;
  /** How far from the middle of a bank its arrivals lie. */
  readonly bankReachMin: number;
}

export const MIN_TURNAROUND_MIN = 30;
const PLANNED_TURNAROUND_MIN = 45;
const BANK_INTERVAL_MIN = 120;
/** Both keep clear of midnight and of the hour in which clocks change, even where summer time shifts them. */
const FIRST_DEPARTURE_MIN = 5 * 60 + 30;
const LAST_DEPARTURE_MIN = 22 * 60 + 30;
const WINTER_INSTANT = Date.UTC(2020, 0, 1);
/** No real airline code has four letters, and no US registration starts with S. */
const CARRIERS = ['SYNA', 'SYNB', 'SYNC', 'SYND', 'SYNE', 'SYNF'];

/** The aircraft that fly `rowsPerDay` legs a day. Planned again on each call, so no fleet is held in memory. */
export function fleetPlanner({ seed, rowsPerDay }: SyntheticOptions): () => Generator<Aircraft> {
  const bases = repeatByWeight(HUBS.map((hub, index) => baseAt(hub, index, rowsPerDay)));
  // The first aircraft spend the night at one airport each, so that chance leaves no state without flights.
  const firstHomes = AIRPORTS.map((airport, index) => {
    const serving = bases.filter(({ hub }) => spokeOf(hub, airport).weight > 0);
    const base = new Random(seed, index).pick(serving);
    return { base, home: spokeOf(base.hub, airport) };
  });
  return function* () {
    const random = new Random(seed);
    for (let serial = 1, planned = 0; planned < rowsPerDay; serial++) {
      const first = firstHomes[serial - 1];
      const base = first?.base ?? random.pick(bases);
      const legs = planRotation(base, first?.home ?? random.pick(base.spokes), random).slice(0, rowsPerDay - planned);
      yield {
        tailNumber: `SYN${String(serial).padStart(5, '0')}`,
        carrier: base.carrier,
        firstFlightNumber: 1 + (planned % 9900),
        ageYears: random.chance(0.06) ? undefined : Math.floor(Math.abs(random.scatter(36))),
        hub: base.hub,
        legs,
      };
      planned += legs.length;
    }
  };
}

function baseAt(hub: Airport, index: number, rowsPerDay: number): Base {
  const spokes = AIRPORTS.map((airport) => spokeOf(hub, airport));
  return {
    hub,
    weight: hub.weight,
    carrier: CARRIERS[index % CARRIERS.length] as string,
    spokes: repeatByWeight(spokes),
    firstBankMin: 7 * 60 + 30 + ((index * 25) % 60),
    // Runways limit the rate of landings, so more traffic makes longer banks.
    bankReachMin: Math.min(BANK_INTERVAL_MIN, 5 + rowsPerDay / 220),
  };
}

function spokeOf(hub: Airport, airport: Airport): Spoke {
  const km = distanceKm(hub, airport);
  return {
    airport,
    weight: km < 200 || km > 4400 ? 0 : Math.ceil(Math.min(airport.weight, 4) * (2000 / (km + 400)) ** 2),
    flightMin: Math.round(35 + km / 13),
    aheadMin: (airport.zone.offsetAt(WINTER_INSTANT) - hub.zone.offsetAt(WINTER_INSTANT)) / MINUTE_MS,
  };
}

function planRotation(base: Base, home: Spoke, random: Random): Leg[] {
  let landed = inbound(base, home, FIRST_DEPARTURE_MIN - home.aheadMin + random.integer(0, 90), random);
  const legs = [landed];
  for (let tries = 0; tries < 3; tries++) {
    const spoke = random.pick(base.spokes);
    const out = outbound(base, spoke, landed.arrivalMin, random);
    const back = inbound(base, spoke, out.arrivalMin + PLANNED_TURNAROUND_MIN, random);
    const leavesTooLate = back.departureMin + spoke.aheadMin > LAST_DEPARTURE_MIN;
    if (leavesTooLate || back.arrivalMin + PLANNED_TURNAROUND_MIN > LAST_DEPARTURE_MIN) continue;
    legs.push(out, back);
    landed = back;
  }
  legs.push(outbound(base, home, landed.arrivalMin, random));
  return legs;
}

/** The leg that lands in the first bank that the aircraft can reach. */
function inbound(base: Base, spoke: Spoke, readyMin: number, random: Random): Leg {
  const firstSlotMin = base.firstBankMin + Math.round(random.scatter(base.bankReachMin));
  const banksMissed = Math.max(0, Math.ceil((readyMin + spoke.flightMin - firstSlotMin) / BANK_INTERVAL_MIN));
  const arrivalMin = firstSlotMin + banksMissed * BANK_INTERVAL_MIN;
  return { origin: spoke.airport, destination: base.hub, departureMin: arrivalMin - spoke.flightMin, arrivalMin };
}

function outbound(base: Base, spoke: Spoke, landedMin: number, random: Random): Leg {
  const departureMin = landedMin + PLANNED_TURNAROUND_MIN + random.integer(0, 20);
  return { origin: base.hub, destination: spoke.airport, departureMin, arrivalMin: departureMin + spoke.flightMin };
}
