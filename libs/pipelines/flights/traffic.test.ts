import fc from 'fast-check';
import { expect, it } from 'vitest';
import { STEP_MS, Traffic } from './traffic.ts';

const STEPS = 30;
const STRAY_MS = 1_000_000 * STEP_MS;

const time = fc.nat(2 * STEPS).map((halfSteps) => (halfSteps * STEP_MS) / 2);
const span = fc.tuple(time, time).map((ends) => ({ afterMs: Math.min(...ends), throughMs: Math.max(...ends) }));
const sighting = fc.record({ flight: fc.nat(7), heading: span, arriving: span });
const covers = ({ afterMs, throughMs }, stepMs) => afterMs < stepMs && stepMs <= throughMs;

it('counts each flight once at each step, with or without a stray date among them', () => {
  fc.assert(
    fc.property(
      fc.array(sighting, { maxLength: 40, size: 'max' }),
      time,
      fc.integer({ min: 2, max: 6 }),
      fc.boolean(),
      (sightings, dueAfterMs, min, hasStray) => {
        const due = { afterMs: dueAfterMs, throughMs: Infinity };
        const traffic = new Traffic(due);
        for (const { flight, heading, arriving } of sightings) traffic.count(flight, heading, arriving);
        const stray = { afterMs: STRAY_MS, throughMs: STRAY_MS + STEP_MS };
        if (hasStray) traffic.count(99, stray, stray);

        const distinct = (some) => new Set(some.map(({ flight }) => flight)).size;
        const expected = Array.from({ length: STEPS + 1 }, (_, step) => {
          const stepMs = step * STEP_MS;
          const heading = sightings.filter((one) => covers(due, stepMs) && covers(one.heading, stepMs));
          const arriving = heading.filter((one) => covers(one.arriving, stepMs));
          return { stepMs, heading: distinct(heading), arriving: distinct(arriving) };
        });
        expect(traffic.busySteps(min)).toEqual(expected.filter(({ arriving }) => arriving >= min));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
