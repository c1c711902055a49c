import { expect, test } from 'vitest';
import { Turns } from './turns.ts';

test('work is done one at a time, a long queue is refused, and a failure holds nobody up', async () => {
  const turns = new Turns();
  let running = 0;
  const work = async (index) => {
    const beside = running++;
    await Promise.resolve();
    running--;
    if (index === 1) throw new Error('failed');
    return beside;
  };
  const ask = (index) => turns.take(() => work(index)).catch(({ message }) => message);
  expect(await Promise.all([0, 1, 2, 3, 4, 5].map(ask))).toEqual([0, 'failed', 0, 0, 0, expect.stringMatching(/busy/)]);
  expect(await ask(6)).toBe(0);
});
