import type { Gap } from '../../streams/sameness.ts';
import type { EnrichedTaxi } from './enrich.ts';

export const taxiGaps: readonly Gap<EnrichedTaxi>[] = [
  {
    jobs: ['jfk-terminal-hourly'],
    cause: 'they have no coordinates',
    applies: ({ event }) => event.longitude === null || event.latitude === null,
  },
  {
    jobs: ['taxi-anomalies'],
    cause: 'they have no passengers',
    applies: ({ event }) => event.passengers === 0,
  },
];
