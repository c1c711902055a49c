import type { Gap } from '../../streams/index.ts';
import { aircraftOf, type EnrichedFlight } from './enrich.ts';

export const flightGaps: readonly Gap<EnrichedFlight>[] = [
  {
    jobs: ['flight-cascades'],
    cause: 'they are arrivals without a tail number',
    applies: ({ event }) => event.kind === 'ARRIVAL' && aircraftOf(event) === undefined,
  },
  {
    jobs: ['flight-delay-daily', 'flight-cascades'],
    cause: 'they are arrivals that do not say when the flight left',
    applies: ({ event }) => event.kind === 'ARRIVAL' && event.departure === null,
  },
  {
    jobs: ['flight-forecast', 'flight-surge'],
    cause: 'they are departures that do not say when the flight was to arrive',
    applies: ({ event }) => event.kind === 'DEPARTURE' && event.scheduledArrival === event.scheduledDeparture,
  },
];
