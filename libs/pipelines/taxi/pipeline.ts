import type { Pipeline } from '../../streams/index.ts';
import { sameTrip } from './across-files.ts';
import { boroughDaily } from './borough-daily.ts';
import { type EnrichedTaxi, enrichTaxi } from './enrich.ts';
import { type TaxiEvent, taxiEventShape } from './event.ts';
import { exodus } from './exodus.ts';
import { taxiGaps } from './gaps.ts';
import type { TaxiLookup } from './input/lookup.ts';
import { taxiSource } from './input/source.ts';
import { jfkTerminals } from './jfk-terminals.ts';

export const taxi: Pipeline<TaxiEvent, TaxiLookup, EnrichedTaxi> = {
  name: 'taxi',
  topicPrefix: 'taxi',
  eventShape: taxiEventShape,
  markFields: { trip: '', passengers: 0, zoneId: null, longitude: null, latitude: null },
  source: taxiSource,
  liveDisorder: {
    name: 'taxi-disorder',
    help: 'how far out of order live taxi events may be',
    default: '1d',
    kind: 'duration',
  },
  enrich: enrichTaxi,
  identify: (event) => event.trip,
  sameness: sameTrip,
  gaps: taxiGaps,
  jobs: [boroughDaily, exodus, jfkTerminals],
};
