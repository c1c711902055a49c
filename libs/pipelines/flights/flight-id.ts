import { MINUTE_MS } from '../../streams/time.ts';
import type { EnrichedFlight } from './enrich.ts';

/**
 * Tells apart the flights to one airport: 52 bits of hash over number, tail, origin and scheduled departure. Only
 * flights that are in the air together are ever compared; among 1,000 the chance of a clash is 1 in 9 billion.
 * Detector state holds these numbers, so the function must never change.
 */
export function flightId({ event, origin }: EnrichedFlight): number {
  let high = Math.floor(event.scheduledDeparture / MINUTE_MS) | 0;
  let low = ~high;
  const mix = (unit: number): void => {
    high = Math.imul(high ^ unit, 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low ^ unit, 0x85ebca6b);
    low ^= low >>> 13;
  };
  for (const text of [event.flight, event.tailNumber, origin.code]) {
    mix(text.length);
    for (let index = 0; index < text.length; index++) mix(text.charCodeAt(index));
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
