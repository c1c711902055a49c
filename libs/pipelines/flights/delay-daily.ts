import { aggregate, DAY_MS, rollup, type Table, type View } from '../../streams/index.ts';
import { aircraftOf, type EnrichedFlight, minutesBetween } from './enrich.ts';
import { localDays } from './local-days.ts';

export const delayDaily = aggregate<EnrichedFlight>({
  name: 'flight-delay-daily',
  doc: 'Signed delays of the flights that arrived on a day, by weekday of scheduled departure and age of the plane.',
  where: ({ event }) => event.kind === 'ARRIVAL' && event.departure !== null,
  key: { day: localDays, weekday: { integer: weekdayOf }, plane_age: ageOf },
  measures: {
    flights: 'count',
    elapsed_delay_min: {
      sum: ({ event, delayMin }) => delayMin - minutesBetween(event.scheduledDeparture, event.departure as number),
    },
    arrival_delay_min: { sum: ({ delayMin }) => delayMin },
  },
  views: (table) => [
    delayBy(table, 'weekday', 'Average delays by weekday of the scheduled departure; 1 is Monday.'),
    delayBy(table, 'plane_age', 'Average delays of new, standard (11 to 20 years) and old planes.'),
  ],
});

function scheduledDay({ event, origin }: EnrichedFlight): number {
  return origin.zone.dayOf(event.scheduledDeparture);
}

function weekdayOf(flight: EnrichedFlight): number {
  // Day 0 was a Thursday, and days before it are negative.
  return (((scheduledDay(flight) % 7) + 10) % 7) + 1;
}

function ageOf(flight: EnrichedFlight): string {
  const aircraft = aircraftOf(flight.event);
  const built = aircraft === undefined ? undefined : flight.lookup.yearBuilt(aircraft);
  if (built === undefined) return 'unknown';
  const age = yearOf(scheduledDay(flight)) - built;
  return age <= 10 ? 'new' : age <= 20 ? 'standard' : 'old';
}

const latest = { day: 0, year: 1970 };

/** A `Date` for each event would cost more than the rest of the job. */
function yearOf(day: number): number {
  if (day !== latest.day) Object.assign(latest, { day, year: new Date(day * DAY_MS).getUTCFullYear() });
  return latest.year;
}

function delayBy(table: Table, column: string, doc: string): View {
  return rollup(table, {
    name: `delay_by_${column}`,
    doc,
    by: [column],
    measures: {
      flights: { sum: 'flights' },
      avg_elapsed_delay_min: { mean: 'elapsed_delay_min', per: 'flights' },
      avg_arrival_delay_min: { mean: 'arrival_delay_min', per: 'flights' },
    },
  });
}
