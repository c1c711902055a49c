import fc from 'fast-check';
import { expect } from 'vitest';
import { MINUTE_MS } from '../../streams/time.ts';
import * as naive from '../../topology/testing/naive.ts';

/** The evening before the clocks go forward. */
export const START = Date.UTC(2015, 2, 7, 22);
const CODES = Object.keys(naive.AIRPORTS);

/** Mostly on the five-minute marks, where the edges of the windows are. */
export const minutes = (min, max) =>
  fc
    .oneof(
      { weight: 4, arbitrary: fc.integer({ min: min / 5, max: max / 5 }).map((n) => n * 5) },
      fc.integer({ min, max }),
    )
    .map((n) => n * MINUTE_MS);
export const many = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: 'max' });

export const rotation = fc.record({
  tailNumber: fc.constantFrom('N1', 'n1', 'N2', 'N3', 'N4', '', '000', 'UNKNOWN'),
  first: fc.constantFrom(...CODES),
  start: minutes(0, 720),
  legs: many(
    fc.record({
      to: fc.constantFrom(...CODES),
      turn: fc.oneof(minutes(0, 90), minutes(340, 380)),
      duration: minutes(30, 200),
      delay: minutes(-10, 60),
      lost: minutes(-20, 240),
      fate: fc.constantFrom(...Array(8).fill('arrives'), 'cancelled', 'diverted'),
    }),
    5,
  ),
});

export function flightsOf(rotations) {
  return rotations.flatMap(({ tailNumber, first, start, legs }, number) => {
    let [origin, ready] = [first, START + start];
    return legs.map(({ to, turn, duration, delay, lost, fate }, leg) => {
      const departed = ready + turn;
      const scheduledDeparture = departed - delay;
      const flight = {
        flight: `ZZ${number}-${leg}`,
        tailNumber,
        origin,
        destination: to,
        scheduledDeparture,
        scheduledArrival: scheduledDeparture + duration,
      };
      [origin, ready] = [to, departed + duration + lost];
      return {
        ...flight,
        departed: fate === 'cancelled' ? null : departed,
        arrived: fate === 'arrives' ? ready : null,
      };
    });
  });
}

export function eventsOf({ departed, arrived, ...flight }) {
  const event = (kind, time, departure = null) => ({ ...flight, kind, time, departure, mark: null });
  if (departed === null) return [event('CANCELLATION', flight.scheduledDeparture)];
  return [event('DEPARTURE', departed), ...(arrived === null ? [] : [event('ARRIVAL', arrived, departed)])];
}

/** Order aside, and in the columns that `expected` has; a row that came twice fails. */
export function expectRows(actual, expected) {
  const names = Object.keys(expected[0] ?? {});
  const lines = (rows) => rows.map((row) => JSON.stringify(names.map((name) => row[name]))).sort();
  expect(lines(actual)).toEqual(lines(expected));
}

/** `below(n)` gives a whole number under n, the same series for the same seed. */
export function diceOf(seed) {
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 997 });
  let thrown = 0;
  return (limit) => (dice[thrown++ % dice.length] + thrown) % limit;
}
