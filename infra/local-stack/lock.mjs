// Plain JavaScript, because scripts/bootstrap.mjs needs it before anything is built.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startTimeOf } from './process-identity.mjs';

/**
 * Runs `work` while no other holder of the lock at `path` does. `onWait` hears once who is in the way.
 *
 * The lock is a folder with one file, named after its holder. A rename replaces only an empty folder, and a dead
 * holder's file is removed by its name, so two waiters can never both take over.
 */
export async function withLock(path, work, onWait) {
  const self = `${process.pid}_${startTimeOf(process.pid)}_${randomUUID()}`;
  let announced = false;
  while (!tryLock(path, self)) {
    for (const holder of readdirSync(path)) {
      const [pid, startTime] = holder.split('_');
      if (!startTime || startTimeOf(Number(pid)) !== startTime) {
        rmSync(join(path, holder), { force: true });
      } else if (!announced) {
        announced = true;
        onWait?.(Number(pid));
      }
    }
    await sleep(50);
  }
  try {
    return await work();
  } finally {
    rmSync(join(path, self), { force: true });
  }
}

function tryLock(path, self) {
  const draft = `${path}.${self}`;
  mkdirSync(draft, { recursive: true });
  writeFileSync(join(draft, self), '');
  try {
    renameSync(draft, path);
    return true;
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (error.code === 'ENOTEMPTY' || error.code === 'EEXIST') return false;
    throw error;
  }
}
