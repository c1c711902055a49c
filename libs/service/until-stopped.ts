import { inScope } from './abort.ts';
import type { Warner } from './patience.ts';

const SIGNALS = ['SIGTERM', 'SIGINT'];
const STOP_DEADLINE_MS = 20_000;

/** While `work` runs, SIGTERM and SIGINT abort its signal. The same one again, or the deadline, ends the process. */
export function untilStopped<T>(log: Warner, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  return inScope(undefined, async (scope) => {
    const stop = (): void => {
      scope.abort();
      setTimeout(() => {
        log.warn('could not stop in time; uncommitted work will be done again');
        process.exit(1);
      }, STOP_DEADLINE_MS).unref();
    };
    for (const name of SIGNALS) process.once(name, stop);
    try {
      return await work(scope.signal);
    } finally {
      for (const name of SIGNALS) process.off(name, stop);
    }
  });
}
