import { TRANSACTION_TIMEOUT_MS } from '../kafka/transactional-writer.ts';

/** With a backlog, a step takes up to this many fetches: fewer commits, and more events combined in each. */
const MOST_FETCHES = 6;
const QUICK_COMMIT_MS = 1000;
const SLOW_COMMIT_MS = 3000;
const LONGEST_TIMEOUT_MS = 80_000;

/**
 * How much the tasks of one process take on. Where the machine or the broker is starved, transactions expire, and to
 * do the same steps again would starve it further. So steps shrink, and the next writers ask for more time.
 */
export class Pace {
  fetchesPerStep = MOST_FETCHES;
  /** For writers that are opened now. */
  transactionTimeoutMs = TRANSACTION_TIMEOUT_MS;

  get isFull(): boolean {
    return this.fetchesPerStep === MOST_FETCHES;
  }

  committed(durationMs: number): void {
    if (durationMs > SLOW_COMMIT_MS) this.fetchesPerStep = Math.ceil(this.fetchesPerStep / 2);
    if (durationMs > QUICK_COMMIT_MS) return;
    if (this.fetchesPerStep < MOST_FETCHES) this.fetchesPerStep++;
    else this.transactionTimeoutMs = TRANSACTION_TIMEOUT_MS;
  }

  /** One that failed soon was fenced or cut off, which says nothing of the load. */
  failed(durationMs: number): void {
    if (durationMs < TRANSACTION_TIMEOUT_MS) return;
    this.fetchesPerStep = 1;
    this.transactionTimeoutMs = Math.min(
      Math.max(this.transactionTimeoutMs, Math.ceil(durationMs) * 2),
      LONGEST_TIMEOUT_MS,
    );
  }
}
