import { aggregate, daysIn } from '../../streams/aggregate.ts';
import { type EnrichedTaxi, NEW_YORK } from './enrich.ts';

export const boroughDaily = aggregate<EnrichedTaxi>({
  name: 'taxi-borough-daily',
  doc: 'Taxi trips and passengers by borough and New York day.',
  key: { borough: 'text', day: 'day' },
  sums: ['departures', 'arrivals', 'passengers_departed', 'passengers_arrived'],
  assigner: daysIn(NEW_YORK),
  count({ borough, event: { kind, passengers } }, add) {
    if (borough !== undefined) add(borough, kind === 'START' ? [1, 0, passengers, 0] : [0, 1, 0, passengers]);
  },
  describe: (borough, day) => ({ borough, day }),
});
