import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { startTimeOf } from '../../infra/local-stack/process-identity.mjs';
import { until } from './testing/until.ts';

const GUARD = new URL('testing/leave-nothing.mjs', import.meta.url).href;
const SUITE = `
  import { spawn } from 'node:child_process';
  import { leaveNothingBehind } from ${JSON.stringify(GUARD)};
  leaveNothingBehind();
  const [frozen, detached] = [spawn('sleep', ['600']), spawn('sleep', ['600'], { detached: true })];
  frozen.kill('SIGSTOP');
  setImmediate(() => console.log(process.pid, frozen.pid, detached.pid));`;

test.each(['the worker', 'the runner'])('a SIGKILL of %s leaves no process behind', async (victim) => {
  const runner = spawn('sh', ['-c', '"$0" --input-type=module --eval "$1"; exec sleep 600', process.execPath, SUITE]);
  try {
    const [line] = await once(createInterface(runner.stdout), 'line');
    const pids = line.split(' ').map(Number);
    expect(pids.filter((pid) => startTimeOf(pid))).toHaveLength(3);
    process.kill(victim === 'the worker' ? pids[0] : runner.pid, 'SIGKILL');
    await until('all have gone', () => !pids.some((pid) => startTimeOf(pid)));
  } finally {
    runner.kill('SIGKILL');
  }
});
