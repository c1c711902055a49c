import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { withLock } from './lock.mjs';
import { scratchFolder } from './testing/scratch.ts';

test('waiters take over from a killed holder one at a time', async () => {
  const path = join(scratchFolder(), 'lock');
  const script = `import { withLock } from ${JSON.stringify(new URL('lock.mjs', import.meta.url))};
    await withLock(process.argv[1], () => new Promise(() => { console.log('held'); setInterval(() => {}, 1000); }));`;
  const holder = spawn(process.execPath, ['--input-type=module', '-e', script, path]);
  onTestFinished(() => void holder.kill('SIGKILL'));
  await once(holder.stdout, 'data');

  const steps: string[] = [];
  const waitedFor: number[] = [];
  const work = async () => {
    steps.push('in');
    await sleep(70);
    steps.push('out');
  };
  const waiters = [1, 2, 3].map(() => withLock(path, work, (pid) => waitedFor.push(pid)));
  expect(waitedFor).toEqual([holder.pid, holder.pid, holder.pid]);
  expect(steps).toEqual([]);
  holder.kill('SIGKILL');
  await Promise.all(waiters);
  expect(steps.join(' ')).toBe('in out in out in out');
});

test('work that fails frees the lock', async () => {
  const path = join(scratchFolder(), 'lock');
  await expect(withLock(path, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await withLock(path, async () => 'next')).toBe('next');
});
