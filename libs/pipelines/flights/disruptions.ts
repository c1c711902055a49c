import { type Detector, detector, HOUR_MS, type Parameter } from '../../streams/index.ts';
import type { EnrichedFlight } from './enrich.ts';

const LATE_MIN = 60;

const FLIGHTS: Parameter = {
  name: 'disruption-flights',
  help: "how many of an airport's flights in three hours must be cancelled or leave an hour late to make a disruption",
  default: '15',
  kind: { max: 1_000_000 },
};

const PERCENT: Parameter = {
  name: 'disruption-percent',
  help: "how many percent of the airport's flights in those hours they must be",
  default: '66',
  kind: { max: 100 },
};

export const disruptions: Detector<EnrichedFlight> = detector({
  name: 'flight-disruptions',
  doc: "A spell in which many of an airport's flights were cancelled or left an hour late.",
  where: ({ event }) => event.kind !== 'ARRIVAL',
  key: { airport: ({ origin }) => origin.code },
  periodMs: HOUR_MS,
  periods: 3,
  measures: {
    flights: 'count',
    cancelled: { count: ({ event }) => event.kind === 'CANCELLATION' },
    left_late: { count: ({ event, delayMin }) => event.kind === 'DEPARTURE' && delayMin >= LATE_MIN },
  },
  parameters: [FLIGHTS, PERCENT],
  when: ({ flights, cancelled, left_late }, setting) =>
    cancelled + left_late >= setting(FLIGHTS) && 100 * (cancelled + left_late) >= setting(PERCENT) * flights,
  spells: {
    timeZone: ({ origin }) => origin.zone,
    headline: ({ airport }) => `Disruption at ${airport}`,
    figures: ({ flights, cancelled, left_late }) =>
      `${cancelled} of ${flights} flights cancelled, and ${left_late} left an hour or more late`,
  },
});
