import type { Aggregate } from '../../streams/aggregate.ts';
import { LIVE_FEED, publicFeed } from '../../streams/feed.ts';
import { cellOf } from '../../streams/measures.ts';
import { Rejection } from '../../streams/rejection.ts';
import { formatInstant } from '../../streams/time.ts';
import { type Batch, type PartialRow, partialsOf } from '../shuffle/batch.ts';
import type { Claim } from '../shuffle/claims.ts';
import { hasDay } from '../shuffle/day-set.ts';
import type { FeedView, Operator, OperatorOutput, StateSize } from '../shuffle/operator-task.ts';
import { RowStore } from './row-store.ts';
import { addShare, earlyShares, isReplaced, overflowIn, totalOf } from './shares.ts';
import { Sweep } from './sweep.ts';
import type { Timing, Trigger } from './trigger.ts';
import type { RowState, Share } from './window-state.ts';

/** Of the rows that a claim closes or searches. The rest wait for the next step. */
const ROWS_PER_STEP = 20_000;

/**
 * Keeps the rows of one aggregate, closed ones too: that is what makes corrections and backfills exact. Events in
 * history are kept as a share for each UTC day, which a claim on that day replaces. Nothing is ever subtracted.
 */
export class WindowOperator implements Operator {
  readonly #job: Aggregate<never>;
  readonly #trigger: Trigger;
  readonly #rows: RowStore;
  readonly #openByFeed = new Map<string, Set<RowState>>();
  readonly #sweeps = new Map<string, Sweep>();
  readonly #changed = new Set<RowState>();
  readonly #justClosed = new Set<RowState>();
  #refused: Parameters<OperatorOutput['reject']>[] = [];
  /** Set in a step in which the live clock has moved, if the job bounds correction. */
  #sealThroughMs: number | undefined;

  constructor(job: Aggregate<never>, trigger: Trigger, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    this.#trigger = trigger;
    this.#rows = new RowStore(job, state);
    for (const row of this.#rows.loose) {
      for (const { feed } of row.open) this.#openRowsOf(feed).add(row);
      // What mode C held back is shown as soon as mode A takes over.
      if (trigger.showsOpenFeeds && row.open.length > 0) this.#changed.add(row);
    }
  }

  get name(): string {
    return this.#job.name;
  }

  get openWindows(): number {
    return [...this.#openByFeed.values()].reduce((sum, rows) => sum + rows.size, 0);
  }

  size(): StateSize {
    return { job: this.name, ...this.#rows.size() };
  }

  /**
   * What unfinished feeds have brought on the claimed days no longer counts. One that has nothing left in a row lets go
   * of it, or the row could not be withdrawn for as long as that feed is stalled.
   */
  takeOver(feed: string, { days }: Claim): void {
    const isTaken = ({ day }: Share): boolean => day !== null && hasDay(days, day);
    for (const [other, rows] of [...this.#openByFeed]) {
      for (const row of rows) {
        const open = row.open.find((one) => one.feed === other);
        // Without shares, the row was opened by a sweep, for settled ones that are to go.
        if (!open || !(open.shares.length > 0 ? open.shares : row.settled).some(isTaken)) continue;
        open.shares = open.shares.filter((share) => !isTaken(share));
        this.#open(row, feed);
        if (other === feed || open.shares.length > 0) continue;
        if (row.settled.some((share) => share.day !== null && !isTaken(share))) continue;
        row.open = row.open.filter((one) => one !== open);
        rows.delete(row);
      }
    }
  }

  add(batch: Batch, view: FeedView): void {
    const { claim } = view;
    for (const partial of partialsOf(batch)) {
      if (claim && !hasDay(claim.days, partial.day)) continue;
      const row = this.#rowFor(partial, view);
      if (!row) continue;
      const share = { day: claim ? partial.day : null, serial: claim?.serial ?? 0, sums: partial.sums };
      addShare(this.#open(row, view.feed), share, this.#job.measures);
      row.end = Math.max(row.end, partial.end);
      if (hasPassed(view.clock, row)) this.#settle(row, view);
    }
  }

  advance(view: FeedView): boolean {
    const { feed, clock, claim } = view;
    let hasMore = claim !== undefined && this.#sweep(feed, claim, clock);
    let closed = 0;
    for (const row of this.#openByFeed.get(feed) ?? []) {
      if (!hasPassed(clock, row)) continue;
      // Only a claim keeps its clock until its work is done.
      if (claim && closed++ >= ROWS_PER_STEP) {
        hasMore = true;
        break;
      }
      this.#settle(row, view);
    }
    if (clock === Infinity && !hasMore) for (const byFeed of [this.#openByFeed, this.#sweeps]) byFeed.delete(feed);
    this.#sealThroughMs = this.#sealedByClock(view) ?? this.#sealThroughMs;
    return hasMore;
  }

  flush(output: OperatorOutput): void {
    for (const row of this.#changed) {
      const isClosing = this.#justClosed.has(row);
      if (isClosing || this.#trigger.showsOpenFeeds) this.#fire(row, isClosing, output);
    }
    this.#rows.save(this.#changed, output.changes);
    if (this.#sealThroughMs !== undefined) this.#rows.closed.sealThrough(this.#sealThroughMs, output.changes);
    for (const refused of this.#refused) output.reject(...refused);
    this.#changed.clear();
    this.#justClosed.clear();
    this.#refused = [];
    this.#sealThroughMs = undefined;
  }

  /** The windows that end by this instant can no longer be corrected. Only the live clock has a say. */
  #sealedByClock({ feed, clock }: FeedView): number | undefined {
    const { correctableMs } = this.#job;
    const applies = correctableMs !== undefined && publicFeed(feed) === LIVE_FEED && Number.isFinite(clock);
    return applies ? clock - correctableMs : undefined;
  }

  /** Undefined if the partial cannot be counted, which is then reported. */
  #rowFor(partial: PartialRow, view: FeedView): RowState | undefined {
    const { name, measures } = this.#job;
    const { key, window, end, sums } = partial;
    if (sums.length > measures.length) {
      throw new Error(`The job ${name} was sent more measures than it has here; give every service the same plug-ins.`);
    }
    const known = this.#rows.get(key, window);
    if (end <= (this.#sealedByClock(view) ?? -Infinity) || (!known && this.#rows.closed.isSealed(window))) {
      const cause = `the window that ended at ${formatInstant(end)} is past the job's correctableMs`;
      return this.#refuse(partial, view, 'window-sealed', cause);
    }
    const row = known ?? { key, window, end, revision: 0, hasFired: false, shown: null, settled: [], open: [] };
    const overflow = overflowIn(row, sums, measures);
    return overflow ? this.#refuse(partial, view, 'sum-too-large', `${overflow} would no longer be exact`) : row;
  }

  #refuse({ key, sums }: PartialRow, { feed }: FeedView, reason: string, cause: string): undefined {
    const { name, measures } = this.#job;
    const amounts = measures.map((measure, index) => `${measure.name} ${cellOf(measure, sums[index])}`).join(', ');
    this.#refused.push([feed, new Rejection(reason, `${cause}; not counted: ${amounts}`), `${name}: ${key}`]);
  }

  /** Returns the feed's shares. */
  #open(row: RowState, feed: string): Share[] {
    let open = row.open.find((one) => one.feed === feed);
    if (!open) {
      this.#rows.loosen(row);
      open = { feed, shares: [] };
      row.open.push(open);
      this.#openRowsOf(feed).add(row);
    }
    this.#changed.add(row);
    return open.shares;
  }

  #sweep(feed: string, claim: Claim, clock: number): boolean {
    const sweep = this.#sweeps.get(feed) ?? new Sweep();
    this.#sweeps.set(feed, sweep);
    return sweep.advance(this.#rows, claim, clock, ROWS_PER_STEP / 2, (row) => this.#open(row, feed));
  }

  #settle(row: RowState, { feed, claim }: FeedView): void {
    if (claim) row.settled = row.settled.filter((share) => !isReplaced(share, claim));
    const shares = row.open.find((one) => one.feed === feed)?.shares ?? [];
    for (const share of shares) addShare(row.settled, share, this.#job.measures);
    row.open = row.open.filter((one) => one.feed !== feed);
    this.#openByFeed.get(feed)?.delete(row);
    this.#changed.add(row);
    this.#justClosed.add(row);
  }

  #fire(row: RowState, isClosing: boolean, output: OperatorOutput): void {
    const { table, measures } = this.#job;
    const shares = this.#trigger.showsOpenFeeds ? [...row.settled, ...earlyShares(row)] : row.settled;
    if (shares.length === 0) {
      // While a feed may still bring something, the row stays as it is.
      if (!row.shown || row.open.length > 0) return;
      output.withdraw(table, this.#job.describe(row.key, row.window));
      Object.assign(row, { revision: row.revision + 1, shown: null, hasFired: false });
      return;
    }
    const now = { sums: totalOf(shares, measures), isFinal: row.open.length === 0 };
    const timing: Timing = row.hasFired ? 'LATE' : isClosing ? 'ON_TIME' : 'EARLY';
    if (timing !== 'ON_TIME' && row.shown?.isFinal === now.isFinal && isSame(row.shown.sums, now.sums)) return;
    row.revision++;
    row.hasFired ||= isClosing;
    row.shown = now;
    const result = this.#job.describe(row.key, row.window);
    for (const [index, measure] of measures.entries()) result[measure.name] = cellOf(measure, now.sums[index]);
    output.emit(table, Object.assign(result, { revision: row.revision, is_final: now.isFinal, timing }));
  }

  #openRowsOf(feed: string): Set<RowState> {
    const rows = this.#openByFeed.get(feed) ?? new Set();
    this.#openByFeed.set(feed, rows);
    return rows;
  }
}

function isSame(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((amount, index) => amount === b[index]);
}

function hasPassed(clock: number, row: RowState): boolean {
  return clock >= row.end;
}
