import type { EnrichedFlight } from './enrich.ts';

/** `B6` and `9E` have a digit of their own, and BTS writes `PA (1)` for an earlier holder of a code. */
const AIRLINE = /^(?:[A-Z]\d|\d[A-Z]|[^\d#(]+)(?: ?\(\d+\))?/;

/** The airline's code, such as `WN`; `unknown` if the event has none. */
export function airlineOf({ event }: EnrichedFlight): string {
  return AIRLINE.exec(event.flight)?.[0].trim() || 'unknown';
}
