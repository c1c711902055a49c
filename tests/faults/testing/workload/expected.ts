/** The right rows, by the naive computation, which shares no code with Taxiway. */
import * as naive from '../../../../libs/topology/testing/naive.ts';
import { WORLDS } from './worlds.ts';

const HOUR = 3_600_000;
const RULES = { flightWindow: 120, planes: 3, taxiWindow: 4, people: 8 };
/** Low enough for feeds this small to have anomalies all along. */
export const THRESHOLDS = {
  TAXIWAY_FLIGHT_WINDOW: String(RULES.flightWindow),
  TAXIWAY_FLIGHT_PLANES: String(RULES.planes),
  TAXIWAY_TAXI_WINDOW: String(RULES.taxiWindow),
  TAXIWAY_TAXI_PEOPLE: String(RULES.people),
};

const NEW_YORK_HOUR = new Intl.DateTimeFormat('en', {
  timeZone: 'America/New_York',
  hour: 'numeric',
  hourCycle: 'h23',
});

function delayDaily(flights, planes) {
  const ageOf = ({ tailNumber, scheduledDeparture }) => {
    if (!planes.has(tailNumber)) return 'unknown';
    const years = new Date(scheduledDeparture).getUTCFullYear() - planes.get(tailNumber);
    return years <= 10 ? 'new' : years <= 20 ? 'standard' : 'old';
  };
  return ['new', 'standard', 'old', 'unknown'].flatMap((age) =>
    naive.delayDaily(flights.filter((flight) => ageOf(flight) === age)).map((row) => ({ ...row, plane_age: age })),
  );
}

function terminalHourly(trips) {
  const rows = new Map();
  for (const trip of trips.filter(({ terminal }) => terminal)) {
    for (const { time } of WORLDS.taxi.eventsOf([trip]).filter(({ borough }) => borough === 'Queens')) {
      const key = { hour_start: time - (time % HOUR), terminal: trip.terminal };
      const visits = (rows.get(JSON.stringify(key))?.visits ?? 0) + 1;
      rows.set(JSON.stringify(key), { ...key, local_hour: Number(NEW_YORK_HOUR.format(time)), visits });
    }
  }
  return [...rows.values()];
}

const RULES_OF = {
  flights: {
    sums: (flights, planes) => ({
      flight_state_daily: naive.stateDaily(flights),
      flight_delay_daily: delayDaily(flights, planes),
    }),
    findings(flights) {
      const cascades = naive.cascades(flights);
      return {
        flight_anomalies: naive.flightAnomalies(flights, RULES.flightWindow, RULES.planes),
        flight_cascades: cascades,
        cascade_stops: naive.cascadeStops(cascades),
      };
    },
  },
  taxi: {
    sums: (trips) => ({
      taxi_borough_daily: naive.boroughDaily(WORLDS.taxi.eventsOf(trips)),
      jfk_terminal_hourly: terminalHourly(trips),
    }),
    findings: (trips) => ({
      taxi_anomalies: naive.taxiAnomalies(WORLDS.taxi.eventsOf(trips), RULES.taxiWindow, RULES.people),
    }),
  },
};

/** One pipeline's rows, by table. `things` are the flights or trips that count, from files and from the live feed. */
export function expectedRows(pipeline, things, planes) {
  const { sums, findings } = RULES_OF[pipeline];
  const final = ([name, rows]) => [name, rows.map((row) => ({ ...row, is_final: true }))];
  return new Map([...Object.entries(sums(things, planes)).map(final), ...Object.entries(findings(things))]);
}
