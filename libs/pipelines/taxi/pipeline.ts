import type { Pipeline } from '../../streams/index.ts';
import { sameTrip } from './across-files.ts';
import { taxiAggregates } from './aggregates.ts';
import { taxiDetectors } from './detectors.ts';
import { type EnrichedTaxi, enrichTaxi } from './enrich.ts';
import { noTaxiDetails, type TaxiEvent, taxiEventShape, taxiMarkFields } from './event.ts';
import { taxiGaps } from './gaps.ts';
import type { TaxiLookup } from './input/lookup.ts';
import { taxiSource } from './input/source.ts';
import { taxiRelations } from './relations.ts';

export const taxi: Pipeline<TaxiEvent, TaxiLookup, EnrichedTaxi> = {
  name: 'taxi',
  topicPrefix: 'taxi',
  eventShape: taxiEventShape,
  markFields: taxiMarkFields,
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
  lazyFields: Object.keys(noTaxiDetails),
  relations: taxiRelations,
  jobs: [...taxiAggregates, ...taxiDetectors],
};
