import type { Job } from '../../streams/index.ts';
import type { EnrichedTaxi } from './enrich.ts';
import { exodus } from './exodus.ts';
import { unusualDemand } from './unusual.ts';

export const taxiDetectors: readonly Job<EnrichedTaxi>[] = [exodus, unusualDemand];
