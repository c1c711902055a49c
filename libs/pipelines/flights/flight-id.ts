import { MINUTE_MS } from '../../streams/index.ts';
import type { EnrichedFlight } from './enrich.ts';

/**
 * Tells apart the flights to one airport: 52 bits of hash over number, tail, origin and scheduled departure. Only
 * flights that are in the air together are ever compared; among 1,000 the chance of a clash is 1 in 9 billion.
 * Detector state holds these numbers, so the function must never change.
 */
export function flightId(flight: EnrichedFlight): number {
  flight.id ||= hashOf(flight);
  return flight.id;
}

function hashOf({ event, origin }: EnrichedFlight): number {
  let high = Math.imul(Math.floor(event.scheduledDeparture / MINUTE_MS), 0x9e3779b1);
  let low = ~high;
  for (let field = 0; field < 3; field++) {
    const text = field === 0 ? event.flight : field === 1 ? event.tailNumber : origin.code;
    // The length ends the text, so that no character can move to the next field unnoticed.
    for (let index = 0; index <= text.length; index++) {
      const unit = index < text.length ? text.charCodeAt(index) : ~index;
      high = Math.imul(high ^ (high >>> 15) ^ unit, 0x9e3779b1);
      low = Math.imul(low ^ (low >>> 13) ^ unit, 0x85ebca6b);
    }
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
