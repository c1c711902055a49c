import { aggregate } from '../../streams/aggregate.ts';
import type { EnrichedFlight } from './enrich.ts';

export const stateDaily = aggregate<EnrichedFlight>({
  name: 'flight-state-daily',
  doc: 'Flights by state and local day. Only positive delays are summed.',
  key: { state: 'text', day: 'day' },
  sums: ['departures', 'departure_delay_min', 'arrivals', 'arrival_delay_min', 'cancellations'],
  assigner: {
    windowOf: ({ event, place }) => place.zone.dayOf(event.time),
    // A state's day is over when it is over in all of its zones.
    endOf: (day, { place, lookup }) => Math.max(...lookup.zonesOf(place.state).map((zone) => zone.endOfDay(day))),
  },
  count({ event: { kind }, place: { state }, delayMin }, add) {
    const lateMin = Math.max(delayMin, 0);
    if (kind === 'DEPARTURE') add(state, [1, lateMin, 0, 0, 0]);
    else if (kind === 'ARRIVAL') add(state, [0, 0, 1, lateMin, 0]);
    else add(state, [0, 0, 0, 0, 1]);
  },
  describe: (state, day) => ({ state, day }),
  views: (source) => [
    {
      kind: 'rollup',
      name: 'flights_by_state_month',
      doc: 'Departures plus arrivals, by month and state.',
      source,
      key: { month: 'text', state: 'text' },
      values: { flights: 'integer' },
      groups: { month: { monthOf: 'day' }, state: { column: 'state' } },
      measures: { flights: { sum: ['departures', 'arrivals'] } },
      aboveZero: 'flights',
    },
  ],
});
