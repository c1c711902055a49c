import { expect, test } from 'vitest';
import { ShareDone } from './share-done.ts';

const EVENTS = 100_000;

/** Each stage passes so many events in a tick, and counts its input in a unit of its own, from an offset of its own. */
test.each([
  ['enrichment', [1000, 9000, 9000, 9000]],
  ['anomaly detection', [5000, 9000, 700, 9000]],
  ['the sink', [9000, 9000, 9000, 500]],
])('the share is that of the events which have passed every stage, when %s is the slowest', (_name, speeds) => {
  const done = new ShareDone(EVENTS);
  let [enriched, summed, checked, stored] = [0, 0, 0, 0];
  const reading = (from, passed, unit) => ({ end: 700 + from / unit, position: 700 + passed / unit });
  while (stored < EVENTS) {
    const operators = new Map([
      ['aggregation', reading(enriched, summed, 500)],
      ['anomaly-detection', reading(enriched, checked, 100)],
    ]);
    const sinks = new Map([['mysql-sink', reading(Math.min(summed, checked), stored, 20)]]);
    expect(done.update(EVENTS - enriched, [operators, sinks])).toBeCloseTo(stored / EVENTS, 2);
    enriched = Math.min(enriched + speeds[0], EVENTS);
    summed = Math.min(summed + speeds[1], enriched);
    checked = Math.min(checked + speeds[2], enriched);
    stored = Math.min(stored + speeds[3], summed, checked);
  }
});

test('what was done before the wait began counts, and a stage that is given nothing holds nothing back', () => {
  const idle = new Map([['mysql-sink', { end: 40, position: 40 }]]);
  expect(new ShareDone(EVENTS).update(25_000, [idle])).toBe(0.75);
});
