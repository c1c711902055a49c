import type { Problem } from '../../service/problem.ts';
import { STUCK_AFTER_MS } from '../../service/stall-watch.ts';

export const DEAD_AFTER_MS = 60_000;
/** A service that is restarted looks well for a moment each time. */
const WELL_AFTER_MS = 30_000;
const COMPLAIN_EVERY_MS = 20_000;

/** Decides, for the service that is being waited for, between waiting, complaining and giving up. */
export class StageWatch {
  readonly #service: string;
  readonly #deadAfterMs: number;
  #lag = Infinity;
  #movedAt = 0;
  #quietSince = 0;
  #trouble: { readonly since: number; readonly at: number } | undefined;

  constructor(service: string, deadAfterMs = DEAD_AFTER_MS) {
    this.#service = service;
    this.#deadAfterMs = deadAfterMs;
  }

  sawLag(lag: number, now: number): void {
    if (lag >= this.#lag) return;
    this.#lag = lag;
    this.#movedAt = now;
    this.#quietSince = now;
    this.#trouble = undefined;
  }

  /** Whether it has been down, failing or stuck, and has made no progress, for too long. */
  isDead(problems: readonly Problem[], now: number): boolean {
    const problem = this.#ownOf(problems);
    if (!problem) return false;
    // A service says that it is stuck only once it has been so for a while.
    const began = problem.cause === 'service-stuck' ? Math.max(now - STUCK_AFTER_MS, this.#movedAt) : now;
    const since = this.#trouble && now - this.#trouble.at < WELL_AFTER_MS ? this.#trouble.since : began;
    this.#trouble = { since, at: now };
    return now - since >= this.#deadAfterMs;
  }

  complaint(problems: readonly Problem[], now: number): string | undefined {
    if (now - this.#quietSince < COMPLAIN_EVERY_MS) return undefined;
    this.#quietSince = now;
    const why = this.#ownOf(problems)?.message ?? 'It runs and reports no error; see its log.';
    const state = this.#lag > 0 ? `is ${this.#lag} offsets behind` : 'has yet to replay stored events';
    return `Still waiting for ${this.#service}, which ${state}. ${why}`;
  }

  #ownOf(problems: readonly Problem[]): Problem | undefined {
    return problems.find(({ cause, subject }) => cause.startsWith('service-') && subject === this.#service);
  }
}
