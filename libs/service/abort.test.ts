import { getEventListeners, once } from 'node:events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inScope, together } from './abort.ts';
import { pause } from './patience.ts';

it('ends a scope with its work, however that ends, and leaves nothing on the parent', async () => {
  const parent = new AbortController().signal;
  const signals = [];
  expect(await inScope(parent, async ({ signal }) => signals.push(signal) && signal.aborted)).toBe(false);
  const failing = inScope(parent, async ({ signal }) => signals.push(signal) && Promise.reject(new Error('failed')));
  await expect(failing).rejects.toThrow('failed');
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  expect([parent.aborted, getEventListeners(parent, 'abort')]).toEqual([false, []]);
});

it("passes on the parent's reason, given before or during the work", async () => {
  expect(await inScope(AbortSignal.abort('before'), async ({ signal }) => signal.reason)).toBe('before');
  const parent = new AbortController();
  const reason = inScope(parent.signal, ({ signal }) => pause(3_600_000, signal).then(() => signal.reason));
  parent.abort('during');
  expect(await reason).toBe('during');
});

it('throws the first failure, in any order of events, once all have stopped', async () => {
  const plans = fc.array(fc.constantFrom('succeed', 'fail', 'wait')).map((kinds) => [...kinds, 'fail']);
  const property = fc.asyncProperty(fc.scheduler(), plans, async (scheduler, kinds) => {
    const failures = [];
    let running = 0;
    const works = kinds.map((kind, index) => async (signal) => {
      running++;
      if (kind === 'wait') await once(signal, 'abort');
      await scheduler.schedule(Promise.resolve());
      running--;
      if (kind === 'succeed') return;
      failures.push(index);
      throw index;
    });
    const outcome = await scheduler.waitFor(together(undefined, works).catch((error) => ({ error, running })));
    expect(outcome).toEqual({ error: failures[0], running: 0 });
  });
  await fc.assert(property, { seed: 1 });
});

it('takes failures after a stop for part of the stop', async () => {
  const parent = new AbortController();
  const all = together(parent.signal, [(signal) => once(signal, 'abort').then(() => signal.throwIfAborted())]);
  parent.abort();
  await expect(all).resolves.toBeUndefined();
});
