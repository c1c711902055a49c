import { aggregate, rollup } from '../../streams/index.ts';
import type { EnrichedFlight } from './enrich.ts';

const isDeparture = ({ event }: EnrichedFlight): boolean => event.kind === 'DEPARTURE';
const isArrival = ({ event }: EnrichedFlight): boolean => event.kind === 'ARRIVAL';

export const stateDaily = aggregate<EnrichedFlight>({
  name: 'flight-state-daily',
  doc: 'Flights by state and local day. Only positive delays are summed.',
  key: {
    state: ({ place }) => place.state,
    day: {
      type: 'day',
      windowOf: ({ event, place }) => place.zone.dayOf(event.time),
      // A state's day is over when it is over in all of its zones.
      endOf: (day, { place, lookup }) => Math.max(...lookup.zonesOf(place.state).map((zone) => zone.endOfDay(day))),
    },
  },
  measures: {
    departures: { count: isDeparture },
    departure_delay_min: { sum: (flight) => (isDeparture(flight) ? Math.max(flight.delayMin, 0) : 0) },
    arrivals: { count: isArrival },
    arrival_delay_min: { sum: (flight) => (isArrival(flight) ? Math.max(flight.delayMin, 0) : 0) },
    cancellations: { count: ({ event }) => event.kind === 'CANCELLATION' },
  },
  views: (table) => [
    rollup(table, {
      name: 'flights_by_state_month',
      doc: 'Departures plus arrivals, by month and state.',
      by: ['month', 'state'],
      measures: { flights: { sum: ['departures', 'arrivals'] } },
      aboveZero: 'flights',
    }),
  ],
});
