import type { Job } from '../../streams/index.ts';
import type { EnrichedTaxi } from './enrich.ts';
import { exodus } from './exodus.ts';

export const taxiDetectors: readonly Job<EnrichedTaxi>[] = [exodus];
