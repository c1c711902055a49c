import { distanceKm } from './airports.ts';
import type { Leg } from './fleet.ts';
import type { Random } from './random.ts';

export const DETAILS_HEADER =
  'DISTANCE,TAXI_OUT,TAXI_IN,AIR_TIME,CANCELLATION_CODE,' +
  'CARRIER_DELAY,WEATHER_DELAY,NAS_DELAY,SECURITY_DELAY,LATE_AIRCRAFT_DELAY';
const KM_PER_MILE = 1.609;
/** From here on a flight is late, and BTS asks for the causes. */
const LATE_MIN = 15;

/** In minutes. A cancelled flight has neither delay, and a diverted one has no arrival delay. */
export interface Outcome {
  readonly departure?: number;
  readonly arrival?: number;
  readonly faultMin: number;
  readonly weatherMin: number;
  readonly knockOnMin: number;
  /** From 0 to 1. */
  readonly storm: number;
}

/** The cells under `DETAILS_HEADER`. As in real records, the times add up to the flight's, and the causes to its delay. */
export function detailCells(leg: Leg, outcome: Outcome, random: Random): string {
  const { departure, arrival, storm } = outcome;
  const miles = Math.round(distanceKm(leg.origin, leg.destination) / KM_PER_MILE);
  if (departure === undefined) return `${miles},,,,${random.chance(3 * storm) ? 'B' : random.pick([...'AAAC'])},,,,,`;
  const slowMin = Math.round(8 + leg.origin.weight / 6 + random.exponential(4 + 15 * storm));
  if (arrival === undefined) return `${miles},${slowMin},,,,,,,,`;
  const elapsedMin = leg.arrivalMin + arrival - leg.departureMin - departure;
  const taxiOut = Math.min(slowMin, Math.floor(elapsedMin / 2));
  const taxiIn = Math.min(Math.round(3 + random.exponential(3)), Math.floor(elapsedMin / 4));
  const causes = arrival < LATE_MIN ? ',,,,' : causesOf(arrival, outcome);
  return `${miles},${taxiOut},${taxiIn},${elapsedMin - taxiOut - taxiIn},,${causes}`;
}

function causesOf(delayMin: number, { faultMin, weatherMin, knockOnMin }: Outcome): string {
  let leftMin = delayMin;
  const [lateAircraft, weather, carrier] = [knockOnMin, weatherMin, faultMin].map((minutes) => {
    const share = Math.min(leftMin, Math.max(0, Math.round(minutes)));
    leftMin -= share;
    return share;
  });
  return `${carrier},${weather},${leftMin},0,${lateAircraft}`;
}
