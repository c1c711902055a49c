/** Synthetic flights and trips, as files and as live messages. The suite knows each one, and never parses them back. */

import { flightFiles, tripFiles } from '../../../../libs/history/testing/synthetic-files.ts';
import { AIRPORTS } from '../../../../libs/topology/testing/naive.ts';

const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
/** Files span less than 50 days from here, in which no clock changes. */
export const START = Date.UTC(2015, 0, 10);
/** All happens at multiples of this, so that a feed comes in bursts and leaves the machine time for faults. */
export const TICK = 30 * MINUTE;
/** The wall time of a tick, in a feed that is paced. */
export const TICK_WALL_MS = 750;

const TICKS_A_DAY = DAY / TICK;
const AIRCRAFT = 16;
const TRIPS_A_DAY = 120;
/** Each workload has aircraft of its own. */
const FLEETS = ['file', 'live', 'series'];
const FIRST_LIVE_NUMBER = 100_000;
const TERMINAL_CELLS = [71436, 71688, 71191, 70945, 70190, 70686];
/** A zone of each borough, in the order of `tripFiles`. */
const ZONE_IDS = [4, 7, 3];
const QUEENS = 1;

const tailOf = (fleet, aircraft) => `N${FLEETS.indexOf(fleet) + 1}${aircraft + 10}ZZ`;

/** When each aircraft was built. Only those of the series differ from one edition to the next. */
export function planesOf(edition) {
  return new Map(
    FLEETS.flatMap((fleet) =>
      Array.from({ length: AIRCRAFT - 1 }, (_, aircraft) => {
        const shift = fleet === 'series' ? 7 * edition : 0;
        return [tailOf(fleet, aircraft), 2014 - ((2 * aircraft + shift) % 31)];
      }),
    ),
  );
}

function withDelay(flight, delay) {
  const { fate, scheduledDeparture, scheduledArrival, lost } = flight;
  const departed = fate === 'cancelled' ? null : scheduledDeparture + delay * MINUTE;
  return { ...flight, delay, departed, arrived: fate === 'flown' ? scheduledArrival + (delay + lost) * MINUTE : null };
}

const flights = {
  ...flightFiles,
  timeOf: (flight) => flight.scheduledDeparture,
  generate(random, fleet, firstDay, days) {
    const all = [];
    for (let aircraft = 0; aircraft < AIRCRAFT; aircraft++) {
      let [at, origin] = [START + firstDay * DAY + random.integer(0, 6) * TICK, 'JFK'];
      while (at < START + (firstDay + days) * DAY) {
        const destination = random.pick(Object.keys(AIRPORTS).filter((code) => code !== origin));
        const scheduledArrival = at + random.integer(2, 8) * TICK;
        const fate = random.chance(0.94) ? 'flown' : random.pick(['cancelled', 'diverted']);
        const route = { origin, destination, scheduledDeparture: at, scheduledArrival };
        const flight = {
          number: all.length + (fleet === 'live' ? FIRST_LIVE_NUMBER : 1),
          tailNumber: tailOf(fleet, aircraft),
          ...route,
          fate,
        };
        all.push(withDelay({ ...flight, lost: random.pick([0, 0, 30]) }, random.pick([-30, 0, 0, 30, 60])));
        [at, origin] = [scheduledArrival + random.integer(3, 7) * TICK, destination];
      }
    }
    return all.sort((a, b) => a.scheduledDeparture - b.scheduledDeparture);
  },
  corrected: (flight) => withDelay(flight, flight.delay > 0 ? 0 : 90),
  /** Messages that the flight's own then replace: a repeat, or a departure that is a tick too early. */
  draftsOf(flight) {
    const [first] = flights.messagesOf(flight);
    if (flight.number % 7 === 0) return [first];
    return flight.number % 5 === 0 && flight.delay > 0
      ? [{ ...first, kind: 'DEPARTURE', time: first.time - TICK }]
      : [];
  },
  messagesOf({ number, tailNumber, origin, destination, scheduledDeparture, scheduledArrival, departed, arrived }) {
    const flight = { flight: `ZZ${number}`, tailNumber, origin, destination, scheduledDeparture, scheduledArrival };
    if (departed === null) return [{ kind: 'CANCELLATION', time: scheduledDeparture, ...flight }];
    const arrivals = arrived === null ? [] : [{ kind: 'ARRIVAL', time: arrived, departure: departed, ...flight }];
    return [{ kind: 'DEPARTURE', time: departed, ...flight }, ...arrivals];
  },
};

function placeOf(borough, terminal) {
  if (borough !== QUEENS || !terminal) return { zoneId: ZONE_IDS[borough] };
  const cell = TERMINAL_CELLS[terminal - 1];
  return { longitude: -74.05 + ((cell % 250) + 0.5) * 0.0014, latitude: 41 - (Math.floor(cell / 250) + 0.5) * 0.00125 };
}

const taxi = {
  ...tripFiles,
  timeOf: (trip) => trip.start,
  generate: (random, fleet, firstDay, days) =>
    Array.from({ length: days * TRIPS_A_DAY }, (_, number) => ({
      number,
      start: START + firstDay * DAY + random.integer(0, days * TICKS_A_DAY - 1) * TICK,
      minutes: 30 * random.integer(1, 4),
      from: random.integer(0, 2),
      to: random.integer(0, 2),
      passengers: random.integer(0, 4),
      // Files name zones, and only points lie at a terminal.
      terminal: fleet === 'live' ? random.integer(0, TERMINAL_CELLS.length) : 0,
    })).sort((a, b) => a.start - b.start),
  corrected: (trip) => ({ ...trip, passengers: trip.passengers + 3 }),
  draftsOf: () => [],
  messagesOf: ({ number, start, minutes, from, to, passengers, terminal }) => [
    { kind: 'START', time: start, trip: `t${number}`, passengers, ...placeOf(from, terminal) },
    { kind: 'END', time: start + minutes * MINUTE, trip: `t${number}`, passengers, ...placeOf(to, terminal) },
  ],
};

export const WORLDS = { flights, taxi };
