import { DAY_MS, HOUR_MS, MINUTE_MS } from '../streams/time.ts';
import { TimeZone } from '../streams/time-zone.ts';
import { labelledCsv } from './file-text.ts';
import type { SyntheticOptions } from './options.ts';
import { Random, repeatByWeight } from './random.ts';
import { JFK_ZONE, ZONES } from './zones.ts';

const HEADER =
  'VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,trip_distance,PULocationID,DOLocationID,' +
  'pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude,' +
  'payment_type,fare_amount,tip_amount,tolls_amount,total_amount';

interface Stop {
  readonly zoneId: number;
  readonly longitude: number;
  readonly latitude: number;
}

const NEW_YORK = TimeZone.named('America/New_York');
/** The day in slices that hold equal numbers of trips: the busier an hour, the more slices it has. */
const DAY_SLICES = [6, 4, 3, 2, 2, 2, 4, 8, 10, 10, 9, 9, 10, 10, 10, 10, 10, 12, 14, 14, 13, 12, 11, 9].flatMap(
  (share, hour) => Array.from({ length: share }, (_, part) => ({ start: hour + part / share, length: 1 / share })),
);
const SURCHARGES_CENTS = 150;
const PASSENGERS = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 5];
const MANHATTAN = repeatByWeight(ZONES.filter(({ borough }) => borough === 'Manhattan'));
const OUTER_BOROUGHS = repeatByWeight(ZONES.filter(({ borough }) => borough !== 'Manhattan'));
/** The middle of each terminal's grid cell, from terminal 1 to 6. */
const TERMINALS = repeatByWeight([
  { longitude: -73.7889, latitude: 40.64312, weight: 3 },
  { longitude: -73.7861, latitude: 40.64187, weight: 2 },
  { longitude: -73.7819, latitude: 40.64437, weight: 5 },
  { longitude: -73.7763, latitude: 40.64562, weight: 4 },
  { longitude: -73.7833, latitude: 40.64937, weight: 2 },
  { longitude: -73.7889, latitude: 40.64687, weight: 4 },
]);

/** Yellow-cab trips in the TLC's layout, with zone ids and coordinates, in order of pick-up. */
export function syntheticTaxi(options: SyntheticOptions): Iterable<string> {
  return labelledCsv(HEADER, tripRows(options));
}

function* tripRows({ seed, firstDay, days, rowsPerDay }: SyntheticOptions): Generator<string> {
  for (let day = firstDay; day < firstDay + days; day++) {
    const random = new Random(seed, day);
    const faresRandom = new Random(seed, day, 1);
    const eveningRush = 0.33 + 0.06 * random.fraction();
    for (let trip = 0; trip < rowsPerDay; trip++) {
      const hour = hourAt((trip + random.fraction()) / rowsPerDay);
      const [from, to] = drawRoute(hour, eveningRush, random);
      const miles = 0.3 + Math.hypot((from.longitude - to.longitude) * 52, (from.latitude - to.latitude) * 69) * 1.3;
      const pickup = NEW_YORK.instantOf(day * DAY_MS + Math.floor(hour * HOUR_MS));
      const dropoff = pickup + (3 + miles * 2.2 + random.exponential(3)) * MINUTE_MS;
      yield `${random.integer(1, 2)},${localTime(pickup)},${localTime(dropoff)},${random.pick(PASSENGERS)},` +
        `${miles.toFixed(2)},${from.zoneId},${to.zoneId},${coordinates(from)},${coordinates(to)},` +
        fareCells(miles, faresRandom);
    }
  }
}

/** The time of day, in hours, by which this fraction of the day's trips has started. */
function hourAt(fraction: number): number {
  const position = fraction * DAY_SLICES.length;
  const { start, length } = DAY_SLICES[Math.floor(position)] as (typeof DAY_SLICES)[number];
  return start + (position % 1) * length;
}

/** People come into Manhattan in the morning, and many more leave it in the evening. */
function drawRoute(hour: number, eveningRush: number, random: Random): [from: Stop, to: Stop] {
  const centre = cityStop(MANHATTAN, random);
  if (random.chance(hour >= 18 && hour < 22 ? eveningRush : 0.07)) return [centre, cityStop(OUTER_BOROUGHS, random)];
  if (random.chance(hour >= 6 && hour < 10 ? 0.2 : 0.07)) return [cityStop(OUTER_BOROUGHS, random), centre];
  if (!random.chance(0.07)) return [centre, cityStop(MANHATTAN, random)];
  const terminal = stopNear(JFK_ZONE.id, random.pick(TERMINALS), 0.0005, random);
  return random.chance(0.55) ? [terminal, centre] : [centre, terminal];
}

function cityStop(zones: typeof ZONES, random: Random): Stop {
  const zone = random.pick(zones);
  return stopNear(zone.id, zone, 0.012, random);
}

function stopNear(zoneId: number, point: Omit<Stop, 'zoneId'>, reachDegrees: number, random: Random): Stop {
  return {
    zoneId,
    longitude: point.longitude + random.scatter(reachDegrees),
    latitude: point.latitude + random.scatter(reachDegrees),
  };
}

/** Invented prices. As in real records, only a card shows a tip. */
function fareCells(miles: number, random: Random): string {
  const isCard = random.chance(0.75);
  const fare = 300 + 70 * Math.ceil(miles * 5);
  const tip = isCard ? Math.round(fare * random.pick([0, 0.15, 0.2, 0.2, 0.25])) : 0;
  const tolls = miles > 8 && random.chance(0.6) ? 700 : 0;
  const amounts = [fare, tip, tolls, fare + tip + tolls + SURCHARGES_CENTS].map((cents) => (cents / 100).toFixed(2));
  return `${isCard ? 1 : 2},${amounts.join(',')}`;
}

function coordinates({ longitude, latitude }: Stop): string {
  return `${longitude.toFixed(6)},${latitude.toFixed(6)}`;
}

function localTime(instant: number): string {
  return new Date(NEW_YORK.wallTime(instant)).toISOString().slice(0, 19).replace('T', ' ');
}
