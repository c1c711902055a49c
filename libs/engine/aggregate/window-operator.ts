import type { Aggregate } from '../../streams/aggregate.ts';
import { feedOfRun, isLiveFeed, LIVE_FEED, publicFeed } from '../../streams/feed.ts';
import { cellOf } from '../../streams/measures.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';
import type { Totals } from '../../streams/row-measures.ts';
import type { Row } from '../../streams/table.ts';
import { tooManyValues } from '../../streams/tally.ts';
import { formatInstant } from '../../streams/time.ts';
import { NO_END } from '../../streams/windows.ts';
import { type Batch, type PartialRow, partialsOf } from '../shuffle/batch.ts';
import type { Claim } from '../shuffle/claims.ts';
import { hasDay } from '../shuffle/day-set.ts';
import { NO_HISTORY } from '../shuffle/feed-outbox.ts';
import type { FeedView, Operator, OperatorOutput, StateSize } from '../shuffle/operator.ts';
import { rowCheckOf } from '../task/check-row.ts';
import { RowStore } from './row-store.ts';
import {
  addShare,
  cutToFit,
  earlyShares,
  isReplaced,
  lacksHistory,
  overflowIn,
  standingShares,
  totalOf,
} from './shares.ts';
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
  readonly #hasTallies: boolean;
  readonly #checkFigures: (row: Row) => void;
  readonly #openByFeed = new Map<string, Set<RowState>>();
  readonly #sweeps = new Map<string, Sweep>();
  readonly #changed = new Set<RowState>();
  readonly #justClosed = new Set<RowState>();
  #refused: Parameters<OperatorOutput['reject']>[] = [];
  readonly #overlaps: Parameters<OperatorOutput['overlap']>[] = [];
  /** By feed: the keys that found no room in this step. */
  readonly #turnedAway = new Map<string, Set<string>>();
  /** The feed that closed a row last, to which a fault in a closed row is put down. */
  #lastFeed = LIVE_FEED;
  /** Set in a step in which the live clock has moved, if the job bounds correction. */
  #sealThroughMs: number | undefined;

  constructor(job: Aggregate<never>, trigger: Trigger, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    this.#trigger = trigger;
    this.#rows = new RowStore(job, state);
    this.#hasTallies = job.measures.some(({ tally }) => tally);
    const figures = Object.entries(job.table.values).filter(([name]) => job.figures.includes(name));
    this.#checkFigures = rowCheckOf(job.name, job.table, Object.fromEntries(figures));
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
      // Live events go on counting until the claim has brought what replaces them.
      if (isLiveFeed(other)) continue;
      for (const row of rows) {
        const open = row.open.find((one) => one.feed === other);
        // Without shares, the row was opened by a sweep, for settled ones that are to go.
        if (!open || !(open.shares.length > 0 ? open.shares : standingShares(row)).some(isTaken)) continue;
        open.shares = open.shares.filter((share) => !isTaken(share));
        this.#open(row, feed);
        if (other === feed || open.shares.length > 0) continue;
        if (standingShares(row).some((share) => share.day !== null && !isTaken(share))) continue;
        this.#letGo(row, other);
      }
    }
  }

  add(batch: Batch, view: FeedView): void {
    const { claim } = view;
    const serial = claim?.serial ?? batch.serial ?? NO_HISTORY;
    const isLive = claim !== undefined && batch.isLive === true;
    for (const partial of partialsOf(batch)) {
      if (claim && !hasDay(claim.days, partial.day)) continue;
      const row = this.#rowFor(partial, view);
      if (!row) continue;
      const { sums, tallies, day } = partial;
      if (claim && hasDay(claim.fileDays, day) && lacksHistory(row)) this.#overlaps.push([view.feed, day]);
      const share = { day: serial === NO_HISTORY ? null : day, serial: Math.max(serial, 0), sums, tallies, isLive };
      addShare(this.#open(row, view.feed), share, this.#job.measures);
      row.end = Math.max(row.end, partial.end);
      const cut = tallies.findIndex(({ isCut }) => isCut);
      if (cut >= 0) this.#report(row, tooManyValues(this.#job.measures.filter(({ tally }) => tally)[cut]?.name ?? ''));
      if (hasPassed(view.clock, row)) this.#settle(row, view);
    }
  }

  advance(view: FeedView): boolean {
    const { feed, clock, claim } = view;
    let hasMore = claim !== undefined && claim.days.length > 0 && this.#sweep(feed, claim, clock);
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
      if (this.#hasTallies) this.#cutToFit(row);
      if (isClosing || this.#showsOpenFeeds(row)) this.#fire(row, isClosing, output);
    }
    for (const [feed, keys] of this.#turnedAway) {
      const detail = `it has its limit of ${this.#job.maxRows} rows on a partition; ${keys.size} more keys were not counted`;
      output.reject(feed, new Rejection('too-many-rows', detail), `${this.name}: ${[...keys][0]}`);
    }
    this.#turnedAway.clear();
    this.#rows.save(this.#changed, output.changes);
    if (this.#sealThroughMs !== undefined) this.#rows.closed.sealThrough(this.#sealThroughMs, output.changes);
    for (const refused of this.#refused) output.reject(...refused);
    for (const overlap of this.#overlaps.splice(0)) output.overlap(...overlap);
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
    const row = known ?? this.#rows.begin(key, window, end);
    if (!row) {
      this.#turnedAway.set(view.feed, (this.#turnedAway.get(view.feed) ?? new Set<string>()).add(key));
      return undefined;
    }
    const overflow = overflowIn(row, sums, measures);
    return overflow ? this.#refuse(partial, view, 'sum-too-large', `${overflow} would no longer be exact`) : row;
  }

  #refuse({ key, sums }: PartialRow, { feed }: FeedView, reason: string, cause: string): undefined {
    const { name, measures } = this.#job;
    const amounts = measures
      .flatMap((measure, index) => (measure.tally ? [] : `${measure.name} ${cellOf(measure, sums[index])}`))
      .join(', ');
    this.#refused.push([feed, new Rejection(reason, `${cause}; not counted: ${amounts}`), `${name}: ${key}`]);
  }

  #report(row: RowState, rejection: Rejection): void {
    const feed = row.open[0]?.feed ?? this.#lastFeed;
    this.#refused.push([feed, rejection, `${this.name}: ${row.key}`]);
  }

  #cutToFit(row: RowState): void {
    for (let name = cutToFit(row, this.#job.measures); name; name = cutToFit(row, this.#job.measures)) {
      this.#report(row, tooManyValues(name));
    }
  }

  /** A row without a window would otherwise never be shown. */
  #showsOpenFeeds(row: RowState): boolean {
    return this.#trigger.showsOpenFeeds || row.end === NO_END;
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

  #settle(row: RowState, { feed, claim, liveClock = Infinity }: FeedView): void {
    const shares = row.open.find((one) => one.feed === feed)?.shares ?? [];
    this.#letGo(row, feed);
    if (claim) this.#dropReplaced(row, claim);
    // Replayed events of the run that is open keep the row open, as they did when they came.
    const waitsFor = claim?.cut && !hasPassed(liveClock, row) ? feedOfRun(claim.cut.run) : undefined;
    for (const share of shares) {
      const into = share.isLive && waitsFor ? this.#open(row, waitsFor) : row.settled;
      addShare(into, { ...share, isLive: false }, this.#job.measures);
    }
    this.#changed.add(row);
    this.#justClosed.add(row);
    this.#lastFeed = feed;
  }

  #dropReplaced(row: RowState, claim: Claim): void {
    row.settled = row.settled.filter((share) => !isReplaced(share, claim));
    for (const open of row.open.filter(({ feed }) => isLiveFeed(feed))) {
      open.shares = open.shares.filter((share) => !isReplaced(share, claim));
      if (open.shares.length === 0) this.#letGo(row, open.feed);
    }
  }

  #letGo(row: RowState, feed: string): void {
    row.open = row.open.filter((one) => one.feed !== feed);
    this.#openByFeed.get(feed)?.delete(row);
  }

  #fire(row: RowState, isClosing: boolean, output: OperatorOutput): void {
    const { table, measures, figures: names } = this.#job;
    const shares = this.#showsOpenFeeds(row) ? [...row.settled, ...earlyShares(row)] : row.settled;
    // While a change may still bring something, the row stays as it is.
    if (shares.length === 0 && row.open.some(({ feed }) => !isLiveFeed(feed))) return;
    const totals = totalOf(shares, measures);
    const result = shares.length > 0 ? this.#resultOf(row, totals) : undefined;
    if (!result) {
      if (!row.shown) return;
      output.withdraw(table, this.#job.describe(row.key, row.window));
      Object.assign(row, { revision: row.revision + 1, shown: null, hasFired: false });
      return;
    }
    const hasEnd = row.end !== NO_END;
    const figures = this.#hasTallies ? JSON.stringify(names.map((name) => result[name])) : '';
    const now = { sums: totals.sums, isFinal: hasEnd && row.open.length === 0, figures };
    const timing: Timing = row.hasFired ? 'LATE' : isClosing && hasEnd && row.settled.length > 0 ? 'ON_TIME' : 'EARLY';
    if (timing !== 'ON_TIME' && row.shown && isSame(row.shown, now)) return;
    row.revision++;
    row.hasFired ||= timing === 'ON_TIME';
    row.shown = now;
    output.emit(table, Object.assign(result, { revision: row.revision, is_final: now.isFinal, timing }));
  }

  /** Undefined if the job leaves the row out, or fails on it. */
  #resultOf(row: RowState, totals: Totals): Row | undefined {
    try {
      const result = this.#job.finish(this.#job.describe(row.key, row.window), totals);
      if (result) this.#checkFigures(result);
      return result;
    } catch (error) {
      this.#report(row, asRejection(error, `the job ${this.name}`));
      return undefined;
    }
  }

  #openRowsOf(feed: string): Set<RowState> {
    const rows = this.#openByFeed.get(feed) ?? new Set();
    this.#openByFeed.set(feed, rows);
    return rows;
  }
}

type Shown = NonNullable<RowState['shown']>;

function isSame(a: Shown, b: Shown): boolean {
  const hasSameSums = a.sums.length === b.sums.length && a.sums.every((amount, index) => amount === b.sums[index]);
  return hasSameSums && a.isFinal === b.isFinal && a.figures === b.figures;
}

function hasPassed(clock: number, row: RowState): boolean {
  return clock >= row.end;
}
