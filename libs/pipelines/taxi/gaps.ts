import type { Gap } from '../../streams/index.ts';
import type { EnrichedTaxi } from './enrich.ts';
import { pickupTimeOf } from './trip.ts';

export const taxiGaps: readonly Gap<EnrichedTaxi>[] = [
  {
    jobs: ['jfk-terminal-hourly'],
    cause: 'they have no coordinates',
    // The TLC writes zeros where a meter had no position.
    applies: ({ event }) => !event.longitude || !event.latitude,
  },
  {
    jobs: ['taxi-zone-daily', 'taxi-flows'],
    cause: 'they are ends that do not say when the trip started',
    applies: (trip) => trip.event.kind === 'END' && pickupTimeOf(trip) === null,
  },
  {
    jobs: ['taxi-anomalies'],
    cause: 'they have no passengers',
    applies: ({ event }) => event.passengers === 0,
  },
];
