import type { Job } from '../../streams/index.ts';
import { delayDaily } from './delay-daily.ts';
import type { EnrichedFlight } from './enrich.ts';
import { onTimeByAirline, onTimeByOrigin, onTimeByRoute } from './on-time.ts';
import { stateDaily } from './state-daily.ts';

export const flightAggregates: readonly Job<EnrichedFlight>[] = [
  stateDaily,
  delayDaily,
  onTimeByAirline,
  onTimeByOrigin,
  onTimeByRoute,
];
