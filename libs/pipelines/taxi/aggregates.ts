import type { Job } from '../../streams/index.ts';
import { boroughDaily } from './borough-daily.ts';
import type { EnrichedTaxi } from './enrich.ts';
import { jfkTerminals } from './jfk-terminals.ts';
import { flows, zoneDaily } from './trip-tables.ts';

export const taxiAggregates: readonly Job<EnrichedTaxi>[] = [boroughDaily, jfkTerminals, zoneDaily, flows];
