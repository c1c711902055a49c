import { aggregate, daysIn } from '../../streams/index.ts';
import { type EnrichedTaxi, NEW_YORK } from './enrich.ts';

export const boroughDaily = aggregate<EnrichedTaxi>({
  name: 'taxi-borough-daily',
  doc: 'Taxi trips and passengers by borough and New York day.',
  key: { borough: ({ borough }) => borough, day: daysIn(NEW_YORK) },
  measures: {
    departures: { count: ({ event }) => event.kind === 'START' },
    arrivals: { count: ({ event }) => event.kind === 'END' },
    passengers_departed: { sum: ({ event }) => (event.kind === 'START' ? event.passengers : 0) },
    passengers_arrived: { sum: ({ event }) => (event.kind === 'END' ? event.passengers : 0) },
  },
});
