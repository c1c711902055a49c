import type { Pipeline } from '../../streams/index.ts';
import { flightSpan, sameFlight } from './across-files.ts';
import { flightAggregates } from './aggregates.ts';
import { flightDetectors } from './detectors.ts';
import { type EnrichedFlight, enrichFlight } from './enrich.ts';
import { type FlightEvent, flightEventShape, flightMarkFields, noFlightDetails } from './event.ts';
import { flightGaps } from './gaps.ts';
import type { FlightLookup } from './input/lookup.ts';
import { flightSource } from './input/source.ts';
import { flightRelations } from './relations.ts';

export const flights: Pipeline<FlightEvent, FlightLookup, EnrichedFlight> = {
  name: 'flights',
  topicPrefix: 'flight',
  eventShape: flightEventShape,
  markFields: flightMarkFields,
  source: flightSource,
  liveDisorder: {
    name: 'flight-disorder',
    help: 'how far out of order live flights may be',
    default: '5m',
    kind: 'duration',
  },
  enrich: enrichFlight,
  identify: (event) => `${event.flight} ${event.tailNumber} ${event.origin.trim()} ${event.scheduledDeparture}`,
  sameness: sameFlight,
  span: flightSpan,
  gaps: flightGaps,
  lazyFields: Object.keys(noFlightDetails),
  relations: flightRelations,
  jobs: [...flightAggregates, ...flightDetectors],
};
