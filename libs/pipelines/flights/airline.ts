import type { EnrichedFlight } from './enrich.ts';

/** `B6` and `9E` have a digit of their own, and BTS writes `PA (1)` for an earlier holder of a code. */
const AIRLINE = /^(?:[A-Z]\d|\d[A-Z]|[^\d#(]+)(?: ?\(\d+\))?/;
const [DIGIT_ZERO, DIGIT_NINE, ASCII] = [48, 57, 128];

/** Where a digit comes third, the first two characters decide. Several jobs ask for each event. */
const byFirstTwo = Array<string | undefined>(ASCII * ASCII).fill(undefined);

/** The airline's code, such as `WN`; `unknown` if the event has none. */
export function airlineOf({ event: { flight } }: EnrichedFlight): string {
  const first = flight.charCodeAt(0);
  const second = flight.charCodeAt(1);
  const third = flight.charCodeAt(2);
  if (!(third >= DIGIT_ZERO && third <= DIGIT_NINE) || (first | second) >= ASCII) return airlineIn(flight);
  byFirstTwo[first * ASCII + second] ??= airlineIn(flight.slice(0, 3));
  return byFirstTwo[first * ASCII + second] as string;
}

function airlineIn(flight: string): string {
  return AIRLINE.exec(flight)?.[0].trim() || 'unknown';
}

/** What follows the airline's code, such as `335`; null if the event has no number. */
export function flightNumberOf({ event }: EnrichedFlight): string | null {
  const number = event.flight.replace(AIRLINE, '').trim();
  // A row without a number has `#` and its line in that place.
  return number === '' || number.startsWith('#') ? null : number;
}
