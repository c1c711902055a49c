import { expect, test } from 'vitest';
import { CORRECTED, correctionDueMs, correctionsSettled, liveEvents, ROUNDS_BACK } from './live-events.ts';

const events = liveEvents(ROUNDS_BACK + 30, true);
const corrections = events.filter(({ event }) => event.kind === 'CANCELLATION');

test('after the first rounds a second has 1,000 events, of which ten cancel earlier departures', () => {
  const second = events.filter(({ dueMs }) => dueMs >= 6000 && dueMs < 7000);
  expect([second.length, second.filter((one) => corrections.includes(one)).length]).toEqual([1000, 10]);
  for (const [number, { dueMs, event }] of corrections.entries()) {
    expect(dueMs).toBe(correctionDueMs(number));
    expect(events.find((one) => one.event.flight === event.flight).event).toEqual({ ...event, kind: 'DEPARTURE' });
  }
});

test.each([0, 12, 30])('the totals tell that %i corrections have replaced their departures', (replaced) => {
  const departures = events.filter(({ event }) => event.origin === CORRECTED.airport && event.kind === 'DEPARTURE');
  expect(correctionsSettled(departures.length - replaced, corrections.length)).toBe(replaced);
});
