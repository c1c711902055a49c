import { aggregate, type Detector, HOUR_MS, hours, type Parameter, unusual } from '../../streams/index.ts';
import { type EnrichedTaxi, NEW_YORK } from './enrich.ts';

const TRIPS: Parameter = {
  name: 'unusual-trips',
  help: "by how many trips a borough's hour must differ from the usual to be unusual",
  default: '50',
  kind: { max: 1_000_000_000 },
};

export const unusualDemand: Detector<EnrichedTaxi> = unusual({
  name: 'taxi-unusual',
  doc: 'A spell of hours in which a borough had twice its usual departures, or half of them. It needs three earlier weeks.',
  of: aggregate<EnrichedTaxi>({
    name: 'taxi-borough-hourly',
    doc: 'Departures by borough and hour.',
    key: { borough: ({ borough }) => borough, hour: hours },
    measures: { departures: 'count' },
  }),
  measure: 'departures',
  // A file holds the trips that start in its month, and their ends run on into the next.
  where: ({ event }) => event.kind === 'START',
  timeZone: NEW_YORK,
  difference: TRIPS,
  gapMs: 6 * HOUR_MS,
  headline: ({ borough }) => `Unusual demand for taxis in ${borough}`,
  figures: ({ departures, usual, hours }) =>
    `${departures} departures in ${hours} unusual ${hours === 1 ? 'hour' : 'hours'}, against the usual ${usual}`,
});
