import type { Pipeline } from '../../streams/index.ts';
import { flightSpan, sameFlight } from './across-files.ts';
import { cascades } from './cascades.ts';
import { delayDaily } from './delay-daily.ts';
import { type EnrichedFlight, enrichFlight } from './enrich.ts';
import { type FlightEvent, flightEventShape } from './event.ts';
import { forecast } from './forecast.ts';
import { flightGaps } from './gaps.ts';
import type { FlightLookup } from './input/lookup.ts';
import { flightSource } from './input/source.ts';
import { stateDaily } from './state-daily.ts';
import { surge } from './surge.ts';

export const flights: Pipeline<FlightEvent, FlightLookup, EnrichedFlight> = {
  name: 'flights',
  topicPrefix: 'flight',
  eventShape: flightEventShape,
  markFields: {
    flight: '',
    tailNumber: '',
    origin: '',
    destination: '',
    scheduledDeparture: 0,
    scheduledArrival: 0,
    departure: null,
  },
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
  jobs: [stateDaily, delayDaily, forecast, surge, cascades],
};
