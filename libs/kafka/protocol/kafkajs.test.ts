import { afterEach, expect, it, vi } from 'vitest';
import { StockRequestQueue } from '../testing/stock-kafkajs.ts';

afterEach(() => vi.useRealTimers());

const newQueue = () => new StockRequestQueue({ maxInFlightRequests: null, logger: { debug() {} } });

function wakeUpsInAnIdleSecond() {
  vi.useFakeTimers();
  const queue = newQueue();
  queue.checkPendingRequests();
  let wakeUps = 0;
  for (; wakeUps < 1000 && vi.getTimerCount() > 0; wakeUps++) vi.advanceTimersToNextTimer();
  vi.clearAllTimers();
  return wakeUps;
}

it('lets an idle connection sleep, and still sends what a quota held back', async () => {
  expect(wakeUpsInAnIdleSecond()).toBe(1000);
  await import('./kafkajs.ts');
  expect(wakeUpsInAnIdleSecond()).toBe(0);

  const queue = newQueue();
  const sendRequest = vi.fn();
  queue.maybeThrottle(500);
  queue.push({ entry: { correlationId: 1 }, expectResponse: true, sendRequest });
  vi.advanceTimersByTime(499);
  expect(sendRequest).not.toHaveBeenCalled();
  vi.advanceTimersByTime(2);
  expect(sendRequest).toHaveBeenCalledOnce();
});
