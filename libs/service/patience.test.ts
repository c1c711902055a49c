import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { OperationError, UnavailableError } from './errors.ts';
import { Patience } from './patience.ts';

// A pause moves the clock at once.
vi.mock('node:timers/promises', () => ({ setTimeout: async (ms) => vi.advanceTimersByTime(ms) }));
beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const LONGEST_PAUSE_MS = 1500;
const quiet = { warn() {} };

function awayFor(durationMs) {
  const backAt = Date.now() + durationMs;
  return async () => {
    if (Date.now() < backAt) throw new UnavailableError('away');
    return 'back';
  };
}

it('outlasts an outage within its limit, and gives up on a longer one soon after the limit', async () => {
  const property = fc.asyncProperty(fc.nat(60_000), fc.nat(60_000), async (limitMs, outageMs) => {
    const startedAt = Date.now();
    const outcome = await new Patience(limitMs, quiet).retry(awayFor(outageMs)).catch(({ message }) => message);
    if (outageMs <= limitMs) expect(outcome).toBe('back');
    if (outageMs > limitMs + LONGEST_PAUSE_MS) expect(outcome).toBe('away');
    expect(Date.now() - startedAt).toBeLessThanOrEqual(Math.min(limitMs, outageMs) + LONGEST_PAUSE_MS);
  });
  await fc.assert(property, { seed: 1 });
});

it('does not repeat what waiting cannot mend', async () => {
  const attempt = vi.fn().mockRejectedValue(new OperationError('wrong password'));
  await expect(new Patience(Infinity, quiet).retry(attempt)).rejects.toThrow('wrong password');
  expect(attempt).toHaveBeenCalledOnce();
});

it('is renewed by progress', async () => {
  const server = awayFor(60_000);
  const attempt = (madeProgress) => {
    madeProgress();
    return server();
  };
  expect(await new Patience(5000, quiet).retry(attempt)).toBe('back');
});

it('says nothing of a blip, and speaks every ten seconds of an outage', async () => {
  const warn = vi.fn();
  const patience = new Patience(Infinity, { warn });
  await patience.retry(awayFor(900));
  expect(warn).not.toHaveBeenCalled();
  await patience.retry(awayFor(30_000));
  expect(warn.mock.calls).toEqual(Array(3).fill(['away; trying again']));
});

it("stops with the signal's reason", async () => {
  const stop = new AbortController();
  const attempt = vi.fn(async () => {
    stop.abort(new Error('stopped'));
    throw new UnavailableError('away');
  });
  await expect(new Patience(Infinity, quiet).retry(attempt, stop.signal)).rejects.toThrow('stopped');
  expect(attempt).toHaveBeenCalledOnce();
});
