import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 200;
/** Far above any recovery, so that only a hang fails, and never a slow machine. */
const GIVE_UP_MS = 150_000;

/** Returns the first truthy result of `probe`. */
export async function until(what, probe, signal = undefined) {
  const deadline = Date.now() + GIVE_UP_MS;
  for (;;) {
    signal?.throwIfAborted();
    const result = await probe();
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
    await sleep(POLL_MS);
  }
}
