import { LayoutChangedError } from '../kafka/cluster.ts';
import { UnavailableError } from '../service/errors.ts';
import { pause, type Warner } from '../service/patience.ts';

const INTERVAL_MS = 10_000;

/** Work that only saves time or space. It never fails: a refusal is told once, and the chore is tried again later. */
export async function repeatChore(
  what: string,
  log: Warner,
  signal: AbortSignal,
  chore: () => Promise<void>,
  intervalMs = INTERVAL_MS,
): Promise<void> {
  let hasWarned = false;
  for (;;) {
    // Unevenly, so that replicas do not all do the same at once.
    await pause(intervalMs * (0.75 + Math.random() / 2), signal);
    if (signal.aborted) return;
    await chore().catch((error: Error) => {
      if (hasWarned || signal.aborted || error instanceof UnavailableError || error instanceof LayoutChangedError)
        return;
      hasWarned = true;
      log.warn(`Cannot ${what}: ${error.message}`);
    });
  }
}
