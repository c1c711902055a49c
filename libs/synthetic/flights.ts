import { DAY_MS, formatDay, HOUR_MS, MINUTE_MS } from '../streams/time.ts';
import { AIRPORTS, type Airport, distanceKm } from './airports.ts';
import { labelledCsv } from './file-text.ts';
import { type Aircraft, fleetPlanner, type Leg, MIN_TURNAROUND_MIN } from './fleet.ts';
import { DETAILS_HEADER, detailCells, type Outcome } from './flight-details.ts';
import type { SyntheticOptions } from './options.ts';
import { Random } from './random.ts';

const HEADER =
  'FL_DATE,OP_UNIQUE_CARRIER,OP_CARRIER_FL_NUM,TAIL_NUM,ORIGIN,DEST,' +
  `CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,CANCELLED,DIVERTED,${DETAILS_HEADER}`;
const STORM_RADIUS_KM = 700;
const MAX_DELAY_MIN = 360;
const GREAT_STORM = { airport: 'ORD', fromHour: 13, untilHour: 20 };

/** How bad the weather is at each airport that a storm reaches, from 0 to 1. */
type Weather = ReadonlyMap<Airport, number>;

/** One row per flight, in the layout of a BTS download: day by day, and within a day aircraft by aircraft. */
export function syntheticFlights(options: SyntheticOptions): Iterable<string> {
  return labelledCsv(HEADER, flightRows(options));
}

function* flightRows(options: SyntheticOptions): Generator<string> {
  const fleet = fleetPlanner(options);
  for (let day = options.firstDay; day < options.firstDay + options.days; day++) {
    const random = new Random(options.seed, day);
    const detailsRandom = new Random(options.seed, day, 1);
    const weather = drawWeather(random);
    const date = formatDay(day);
    for (const aircraft of fleet()) {
      // Counted back from noon, so that the timetable keeps its local times on a day when the clocks change.
      const midnight = aircraft.hub.zone.instantOf(day * DAY_MS + 12 * HOUR_MS) - 12 * HOUR_MS;
      let flightNumber = aircraft.firstFlightNumber;
      let readyMin = 0;
      for (const leg of aircraft.legs) {
        const leaves = midnight + leg.departureMin * MINUTE_MS;
        const usual = drawDelays(aircraft, leg, readyMin, weather, random);
        const outcome =
          day === options.stormDay && isInGreatStorm(leg, leaves) ? stormBound(usual, detailsRandom) : usual;
        const { departure, arrival } = outcome;
        if (arrival !== undefined) readyMin = leg.arrivalMin + arrival + MIN_TURNAROUND_MIN;
        const flags = departure === undefined ? '1,0' : arrival === undefined ? '0,1' : '0,0';
        yield `${date},${aircraft.carrier},${flightNumber++},${aircraft.tailNumber},` +
          `${leg.origin.code},${leg.destination.code},` +
          `${hhmm(leg.origin, leaves)},${departure ?? ''},` +
          `${hhmm(leg.destination, midnight + leg.arrivalMin * MINUTE_MS)},${arrival ?? ''},${flags},` +
          detailCells(leg, outcome, detailsRandom);
      }
    }
  }
}

function drawWeather(random: Random): Weather {
  const weather = new Map<Airport, number>();
  for (let storms = random.integer(0, 2); storms > 0; storms--) {
    const centre = random.pick(AIRPORTS);
    const strength = 0.3 + 0.7 * random.fraction();
    for (const airport of AIRPORTS) {
      const severity = strength * (1 - distanceKm(centre, airport) / STORM_RADIUS_KM);
      if (severity > (weather.get(airport) ?? 0)) weather.set(airport, severity);
    }
  }
  return weather;
}

function drawDelays(aircraft: Aircraft, leg: Leg, readyMin: number, weather: Weather, random: Random): Outcome {
  const storm = Math.max(weather.get(leg.origin) ?? 0, weather.get(leg.destination) ?? 0);
  const faultChance = 0.16 + 0.002 * (aircraft.ageYears ?? 0);
  const faultMin = random.chance(faultChance) ? random.exponential(38) : 0;
  const weatherMin = random.chance(storm) ? random.exponential(60) : 0;
  const knockOnMin = readyMin - leg.departureMin;
  const departure = Math.round(Math.max(random.scatter(7) - 2, knockOnMin) + faultMin + weatherMin);
  const causes = { faultMin, weatherMin, knockOnMin, storm };
  if (departure > MAX_DELAY_MIN || random.chance(0.012 + 0.15 * storm)) return causes;
  if (random.chance(0.002 + 0.01 * storm)) return { ...causes, departure };
  return { ...causes, departure, arrival: departure + Math.round(random.scatter(16) - 9 + random.exponential(7)) };
}

function isInGreatStorm({ origin }: Leg, leaves: number): boolean {
  const hour = (origin.zone.wallTime(leaves) % DAY_MS) / HOUR_MS;
  return origin.code === GREAT_STORM.airport && hour >= GREAT_STORM.fromHour && hour < GREAT_STORM.untilHour;
}

/** About half of the flights are cancelled, and the rest wait for over an hour. */
function stormBound({ departure, arrival, ...causes }: Outcome, random: Random): Outcome {
  const waitMin = Math.round(70 + random.exponential(50));
  const worse = { ...causes, weatherMin: causes.weatherMin + waitMin, storm: 1 };
  if (departure === undefined || departure + waitMin > MAX_DELAY_MIN || random.chance(0.5)) return worse;
  return { ...worse, departure: departure + waitMin, arrival: arrival === undefined ? undefined : arrival + waitMin };
}

function hhmm(airport: Airport, instant: number): string {
  const wallTime = airport.zone.wallTime(instant);
  const minutes = Math.floor((wallTime - Math.floor(wallTime / DAY_MS) * DAY_MS) / MINUTE_MS);
  return String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
}
