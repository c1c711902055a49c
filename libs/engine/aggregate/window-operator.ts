import { codecOf } from '../../avro/codec.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type Batch, partialsOf } from '../shuffle/batch.ts';
import type { Claim } from '../shuffle/claims.ts';
import { addInto } from '../shuffle/combiner.ts';
import { hasDay } from '../shuffle/day-set.ts';
import type { FeedView, Operator, OperatorOutput } from '../shuffle/operator-task.ts';
import { entriesUnder } from '../task/changelog.ts';
import type { Timing, Trigger } from './trigger.ts';
import { fromFirstLayout, type RowState, rowStateShape, type Share, windowStateShape } from './window-state.ts';

/**
 * Keeps every row of one aggregate, closed ones too: that is what makes corrections and backfills exact. Events in
 * history are kept as a share for each UTC day, which a claim on that day replaces. Nothing is ever subtracted.
 */
export class WindowOperator implements Operator {
  readonly #job: Aggregate<never>;
  readonly #trigger: Trigger;
  readonly #rows = new Map<string, RowState>();
  readonly #openByFeed = new Map<string, Set<RowState>>();
  readonly #settledByDay = new Map<number, Set<RowState>>();
  /** By feed: the days before this have been searched for shares that it replaces. */
  readonly #sweptTo = new Map<string, number>();
  readonly #inFirstLayout = new Set<RowState>();
  readonly #changed = new Set<RowState>();
  readonly #justClosed = new Set<RowState>();

  constructor(job: Aggregate<never>, trigger: Trigger, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    this.#trigger = trigger;
    for (const [id, value] of entriesUnder(`${job.name}/`, state)) {
      const row = fromFirstLayout(codecOf(windowStateShape).decode(value), total);
      this.#inFirstLayout.add(row);
      this.#restore(id, row);
    }
    for (const [id, value] of entriesUnder(`${job.name}#row/`, state))
      this.#restore(id, codecOf(rowStateShape).decode(value));
  }

  get name(): string {
    return this.#job.name;
  }

  get openWindows(): number {
    return [...this.#openByFeed.values()].reduce((sum, rows) => sum + rows.size, 0);
  }

  /** What unfinished feeds have brought on the claimed days no longer counts. */
  takeOver(feed: string, { days }: Claim): void {
    const isTaken = ({ day }: Share): boolean => day !== null && hasDay(days, day);
    for (const [other, rows] of [...this.#openByFeed]) {
      for (const row of rows) {
        const open = row.open.find((one) => one.feed === other);
        if (!open?.shares.some(isTaken)) continue;
        open.shares = open.shares.filter((share) => !isTaken(share));
        this.#open(row, feed);
      }
    }
  }

  add(batch: Batch, view: FeedView): void {
    const { claim } = view;
    for (const partial of partialsOf(batch)) {
      const day = claim ? partial.day : null;
      if (claim && !hasDay(claim.days, partial.day)) continue;
      const row = this.#rowOf(partial.key, partial.window);
      row.end = Math.max(row.end, partial.end);
      addShare(this.#open(row, view.feed), { day, serial: claim?.serial ?? 0, sums: partial.sums });
      if (hasPassed(view.clock, row)) this.#settle(row, view);
    }
  }

  advance(view: FeedView): boolean {
    const { feed, clock, claim } = view;
    if (claim) this.#sweep(feed, claim, clock);
    for (const row of this.#openByFeed.get(feed) ?? []) if (hasPassed(clock, row)) this.#settle(row, view);
    if (clock === Infinity) for (const byFeed of [this.#openByFeed, this.#sweptTo]) byFeed.delete(feed);
    return false;
  }

  flush(output: OperatorOutput): void {
    for (const row of this.#changed) {
      const isClosing = this.#justClosed.has(row);
      if (isClosing || this.#trigger.showsOpenFeeds) this.#fire(row, isClosing, output);
      const id = idOf(row.key, row.window);
      if (this.#inFirstLayout.delete(row)) output.changes.set(`${this.name}/${id}`, null);
      output.changes.set(`${this.name}#row/${id}`, codecOf(rowStateShape).encode(row));
    }
    this.#changed.clear();
    this.#justClosed.clear();
  }

  #restore(id: string, row: RowState): void {
    this.#rows.set(id, row);
    for (const { feed } of row.open) membersOf(this.#openByFeed, feed).add(row);
    for (const { day } of row.settled) if (day !== null) membersOf(this.#settledByDay, day).add(row);
    // What mode C held back is shown as soon as mode A takes over.
    if (this.#trigger.showsOpenFeeds && row.open.length > 0) this.#changed.add(row);
  }

  #rowOf(key: string, window: number): RowState {
    const id = idOf(key, window);
    let row = this.#rows.get(id);
    if (!row) {
      row = { key, window, end: -Infinity, revision: 0, hasFired: false, shown: null, settled: [], open: [] };
      this.#rows.set(id, row);
    }
    return row;
  }

  /** Returns the feed's shares. */
  #open(row: RowState, feed: string): Share[] {
    let open = row.open.find((one) => one.feed === feed);
    if (!open) {
      open = { feed, shares: [] };
      row.open.push(open);
      membersOf(this.#openByFeed, feed).add(row);
    }
    this.#changed.add(row);
    return open.shares;
  }

  /** A row to which the feed brings nothing loses its shares of the claimed days all the same. */
  #sweep(feed: string, claim: Claim, clock: number): void {
    const from = this.#sweptTo.get(feed) ?? -Infinity;
    const to = Math.floor(clock / DAY_MS);
    if (to <= from) return;
    this.#sweptTo.set(feed, to);
    for (const [day, rows] of this.#settledByDay) {
      if (day < from || day >= to || !hasDay(claim.days, day)) continue;
      for (const row of rows) if (row.settled.some((share) => isReplaced(share, claim))) this.#open(row, feed);
    }
  }

  #settle(row: RowState, { feed, claim }: FeedView): void {
    for (const { day } of row.settled) if (day !== null) this.#settledByDay.get(day)?.delete(row);
    if (claim) row.settled = row.settled.filter((share) => !isReplaced(share, claim));
    for (const share of row.open.find((one) => one.feed === feed)?.shares ?? []) addShare(row.settled, share);
    for (const { day } of row.settled) if (day !== null) membersOf(this.#settledByDay, day).add(row);
    row.open = row.open.filter((one) => one.feed !== feed);
    this.#openByFeed.get(feed)?.delete(row);
    this.#changed.add(row);
    this.#justClosed.add(row);
  }

  #fire(row: RowState, isClosing: boolean, output: OperatorOutput): void {
    const { table, sums: names } = this.#job;
    const shares = this.#trigger.showsOpenFeeds ? [...row.settled, ...earlyShares(row)] : row.settled;
    if (shares.length === 0) {
      // While a feed may still bring something, the row stays as it is.
      if (!row.shown || row.open.length > 0) return;
      output.withdraw(table, this.#job.describe(row.key, row.window));
      Object.assign(row, { revision: row.revision + 1, shown: null, hasFired: false });
      return;
    }
    const now = { sums: total(shares), isFinal: row.open.length === 0 };
    const timing: Timing = row.hasFired ? 'LATE' : isClosing ? 'ON_TIME' : 'EARLY';
    if (timing !== 'ON_TIME' && row.shown?.isFinal === now.isFinal && row.shown.sums.join() === now.sums.join()) return;
    row.revision++;
    row.hasFired ||= isClosing;
    row.shown = now;
    const result = this.#job.describe(row.key, row.window);
    for (const [index, name] of names.entries()) result[name] = now.sums[index] ?? 0;
    output.emit(table, Object.assign(result, { revision: row.revision, is_final: now.isFinal, timing }));
  }
}

/** A share that is to replace another is shown only once it is whole, so that a row neither dips nor doubles. */
function earlyShares({ open, settled }: RowState): Share[] {
  return open
    .flatMap(({ shares }) => shares)
    .filter(({ day }) => day === null || !settled.some((old) => old.day === day));
}

function addShare(shares: Share[], added: Share): void {
  const share = shares.find(({ day }) => day === added.day);
  if (share) addInto(share.sums, added.sums);
  else shares.push(added);
}

function total(shares: readonly Share[]): number[] {
  const sums: number[] = [];
  for (const share of shares) addInto(sums, share.sums);
  return sums;
}

function isReplaced({ day, serial }: Share, claim: Claim): boolean {
  return day !== null && serial !== claim.serial && hasDay(claim.days, day);
}

function membersOf<Key>(sets: Map<Key, Set<RowState>>, key: Key): Set<RowState> {
  const rows = sets.get(key) ?? new Set();
  sets.set(key, rows);
  return rows;
}

function idOf(key: string, window: number): string {
  return `${window}/${key}`;
}

function hasPassed(clock: number, row: RowState): boolean {
  return clock >= row.end;
}
