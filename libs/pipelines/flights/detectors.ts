import type { Job } from '../../streams/index.ts';
import { cascades } from './cascades.ts';
import { disruptions } from './disruptions.ts';
import type { EnrichedFlight } from './enrich.ts';
import { forecast } from './forecast.ts';
import { surge } from './surge.ts';

export const flightDetectors: readonly Job<EnrichedFlight>[] = [forecast, surge, cascades, disruptions];
