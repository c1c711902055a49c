import { setTimeout as sleep } from 'node:timers/promises';
import { UnavailableError } from './errors.ts';

export interface Warner {
  warn(message: string): void;
}

const FIRST_PAUSE_MS = 20;
const LONGEST_PAUSE_MS = 1000;
const QUIET_MS = 1000;
const WARNING_INTERVAL_MS = 10_000;

/** How long to go on trying while a server is unavailable, and whom to tell. */
export class Patience {
  readonly log: Warner;
  readonly #limitMs: number;
  #warnedAt = 0;

  constructor(limitMs: number, log: Warner) {
    this.#limitMs = limitMs;
    this.log = log;
  }

  /** `attempt` must be safe to repeat. A long one says when it has got further, which renews the patience. */
  async retry<T>(attempt: (madeProgress: () => void) => Promise<T>, signal?: AbortSignal): Promise<T> {
    let failingSince: number | undefined;
    for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS)) {
      signal?.throwIfAborted();
      try {
        return await attempt(() => {
          failingSince = undefined;
        });
      } catch (error) {
        signal?.throwIfAborted();
        const now = Date.now();
        failingSince ??= now;
        if (!(error instanceof UnavailableError) || now - failingSince >= this.#limitMs) throw error;
        // Leaders move and coordinators load all the time; only what lasts is worth a line.
        if (now - failingSince >= QUIET_MS && now - this.#warnedAt >= WARNING_INTERVAL_MS) {
          this.#warnedAt = now;
          this.log.warn(`${error.message}; trying again`);
        }
      }
      await pause(pauseMs * (0.5 + Math.random()), signal);
    }
  }
}

/** Ends early, without an error, when the signal aborts. */
export async function pause(durationMs: number, signal?: AbortSignal): Promise<void> {
  await sleep(durationMs, undefined, { signal }).catch(() => undefined);
}
