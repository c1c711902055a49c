import { MINUTE_MS } from '../../streams/time.ts';
import type { EnrichedFlight } from './enrich.ts';

const HIGH = 0x9e3779b1 | 0;
const LOW = 0x85ebca6b | 0;

/**
 * Tells apart the flights to one airport: 52 bits of hash over number, tail, origin and scheduled departure. Only
 * flights that are in the air together are ever compared; among 1,000 the chance of a clash is 1 in 9 billion.
 * Detector state holds these numbers, so the function must never change.
 */
export function flightId({ event, origin }: EnrichedFlight): number {
  const minute = Math.floor(event.scheduledDeparture / MINUTE_MS) | 0;
  const high = hash(hash(hash(minute, event.flight, HIGH), event.tailNumber, HIGH), origin.code, HIGH);
  const low = hash(hash(hash(minute, event.flight, LOW), event.tailNumber, LOW), origin.code, LOW);
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

function hash(seed: number, text: string, multiplier: number): number {
  let state = Math.imul(seed, multiplier) ^ text.length;
  for (let index = 0; index < text.length; index++) {
    state = Math.imul(state ^ (state >>> 15), multiplier) ^ text.charCodeAt(index);
  }
  return Math.imul(state ^ (state >>> 15), multiplier);
}
