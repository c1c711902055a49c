import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PERIOD_MS, Traffic } from './traffic.ts';

const TICKS = 30;
const STRAY_MS = 1_000_000 * PERIOD_MS;

const time = fc.nat(2 * TICKS).map((halves) => (halves * PERIOD_MS) / 2);
const span = fc.tuple(time, time).map((ends) => ({ afterMs: Math.min(...ends), throughMs: Math.max(...ends) }));
const sighting = fc.record({ flight: fc.nat(7), heading: span, arriving: span });
const covers = ({ afterMs, throughMs }, timeMs) => afterMs < timeMs && timeMs <= throughMs;

it('counts each flight once at each tick, with or without a stray date among them', () => {
  const traffic = new Traffic();
  fc.assert(
    fc.property(
      fc.array(sighting, { maxLength: 40, size: 'max' }),
      time,
      fc.integer({ min: 2, max: 6 }),
      fc.boolean(),
      (sightings, dueAfterMs, min, hasStray) => {
        const due = { afterMs: dueAfterMs, throughMs: Infinity };
        traffic.begin(due, sightings.length + 1);
        for (const { flight, heading, arriving } of sightings) traffic.count(flight, heading, arriving);
        const stray = { afterMs: STRAY_MS, throughMs: STRAY_MS + PERIOD_MS };
        if (hasStray) traffic.count(99, stray, stray);

        const distinct = (some) => new Set(some.map(({ flight }) => flight)).size;
        const expected = Array.from({ length: TICKS + 1 }, (_, tick) => {
          const timeMs = tick * PERIOD_MS;
          const heading = sightings.filter((one) => covers(due, timeMs) && covers(one.heading, timeMs));
          const arriving = heading.filter((one) => covers(one.arriving, timeMs));
          return { timeMs, heading: distinct(heading), arriving: distinct(arriving) };
        });
        expect(traffic.busyTimes(min)).toEqual(expected.filter(({ arriving }) => arriving >= min));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
