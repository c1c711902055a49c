import { MINUTE_MS } from '../../streams/time.ts';

/** A gap is skipped if it is long both in event time and in waiting. */
const LONG_GAP_MS = 10 * MINUTE_MS;
const LONG_WAIT_MS = 2000;
/** The producer commits this often even with nothing due, which shows that it is alive. */
const MAX_WAIT_MS = 2000;
const MIN_WAIT_MS = 20;

/** Replays event time at a multiple of wall time. */
export class Pacer {
  readonly #speed: number;
  #anchor: { readonly eventMs: number; readonly wallMs: number } | undefined;

  constructor(speed: number) {
    this.#speed = speed;
  }

  /** How long to wait, and up to what event time things are due by then. */
  plan(nextDue: number, nowMs: number): { readonly waitMs: number; readonly dueThrough: number } {
    const reached = this.#anchor ? this.#anchor.eventMs + (nowMs - this.#anchor.wallMs) * this.#speed : -Infinity;
    const gapMs = nextDue - reached;
    if (gapMs > LONG_GAP_MS && gapMs / this.#speed > LONG_WAIT_MS) {
      this.#anchor = { eventMs: nextDue, wallMs: nowMs };
      return { waitMs: 0, dueThrough: nextDue };
    }
    const waitMs = gapMs <= 0 ? 0 : Math.min(Math.max(gapMs / this.#speed, MIN_WAIT_MS), MAX_WAIT_MS);
    return { waitMs, dueThrough: reached + waitMs * this.#speed };
  }
}
