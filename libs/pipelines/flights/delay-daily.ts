import { aggregate } from '../../streams/aggregate.ts';
import type { ColumnType, Table, View } from '../../streams/table.ts';
import { DAY_MS, HOUR_MS } from '../../streams/time.ts';
import { aircraftOf, type EnrichedFlight, minutesBetween } from './enrich.ts';

/** No clock on Earth is further behind UTC. */
const LAST_MIDNIGHT_MS = 12 * HOUR_MS;

export const delayDaily = aggregate<EnrichedFlight>({
  name: 'flight-delay-daily',
  doc: 'Signed delays of the flights that arrived on a day, by weekday of scheduled departure and age of the plane.',
  key: { day: 'day', weekday: 'integer', plane_age: 'text' },
  sums: ['flights', 'elapsed_delay_min', 'arrival_delay_min'],
  assigner: {
    windowOf: ({ event, place }) => place.zone.dayOf(event.time),
    endOf: (day) => (day + 1) * DAY_MS + LAST_MIDNIGHT_MS,
  },
  count(flight, add) {
    const { event, origin, delayMin } = flight;
    if (event.kind !== 'ARRIVAL' || event.departure === null) return;
    const scheduled = new Date(origin.zone.wallTime(event.scheduledDeparture));
    const key = `${scheduled.getUTCDay() || 7} ${ageOf(flight, scheduled.getUTCFullYear())}`;
    add(key, [1, delayMin - minutesBetween(event.scheduledDeparture, event.departure), delayMin]);
  },
  describe(key, day) {
    const [weekday, age] = key.split(' ') as [string, string];
    return { day, weekday: Number(weekday), plane_age: age };
  },
  views: (source) => [
    delayBy(source, 'weekday', 'integer', 'Average delays by weekday of the scheduled departure; 1 is Monday.'),
    delayBy(source, 'plane_age', 'text', 'Average delays of new, standard (11 to 20 years) and old planes.'),
  ],
});

function ageOf({ event, lookup }: EnrichedFlight, year: number): string {
  const aircraft = aircraftOf(event);
  const built = aircraft === undefined ? undefined : lookup.yearBuilt(aircraft);
  if (built === undefined) return 'unknown';
  return year - built <= 10 ? 'new' : year - built <= 20 ? 'standard' : 'old';
}

function delayBy(source: Table, column: string, type: ColumnType, doc: string): View {
  return {
    kind: 'rollup',
    name: `delay_by_${column}`,
    doc,
    source,
    key: { [column]: type },
    values: { flights: 'integer', avg_elapsed_delay_min: 'decimal', avg_arrival_delay_min: 'decimal' },
    groups: { [column]: { column } },
    measures: {
      flights: { sum: ['flights'] },
      avg_elapsed_delay_min: { sum: ['elapsed_delay_min'], per: 'flights' },
      avg_arrival_delay_min: { sum: ['arrival_delay_min'], per: 'flights' },
    },
  };
}
