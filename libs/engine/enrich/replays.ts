import type { Writer } from '../../avro/writer.ts';
import { EARLIEST_EVENT_MS } from '../../streams/time.ts';
import type { Output } from '../task/task.ts';
import { IdleWatch } from './idle-watch.ts';
import { type FeedProgress, LIVE_PASS, NO_DAY, type Progress, type ReplayProgress, unreadFeed } from './progress.ts';
import { Replay, type ReplayOptions } from './replay.ts';
import type { StoredChange, StoredChanges } from './stored-changes.ts';

export interface ReplaysOptions<Lookup, Enriched> extends ReplayOptions<Lookup, Enriched> {
  readonly changes: StoredChanges<Lookup, Enriched>;
  readonly idleTimeoutMs: number;
  readonly maxHeadStart: number;
  progressOf(partition: number): Progress | undefined;
}

/** Where the live feed stood on a partition when that passed a change. */
type Cut = Pick<ReplayProgress, 'cutRun' | 'cutClock'>;

/** The other tasks of the process get their turn after so many events. */
const EVENTS_PER_TURN = 8192;

/** The changes that one input partition has passed, and has yet to replay. */
export class Replays<Lookup, Enriched> {
  /** Of the last change that the partition has passed. */
  serial: number;
  readonly #options: ReplaysOptions<Lookup, Enriched>;
  readonly #open = new Map<string, Replay<Lookup, Enriched>>();
  /** Marks can be lost with their topic's records. What they would have said is taken up after the idle timeout. */
  readonly #serialWatch: IdleWatch;
  readonly #endWatches = new WeakMap<Replay<Lookup, Enriched>, IdleWatch>();
  #wantsRefresh = false;

  constructor(options: ReplaysOptions<Lookup, Enriched>, { feeds, serial }: Progress) {
    this.#options = options;
    this.serial = Math.max(serial, 0);
    this.#serialWatch = new IdleWatch(options.idleTimeoutMs);
    for (const feed of feeds) if (feed.replay) this.#open.set(feed.feed, new Replay(options, feed));
  }

  get all(): Replay<Lookup, Enriched>[] {
    return [...this.#open.values()];
  }

  /** `ready` if `work` can go on at once, and `waiting` if it should be tried again soon. */
  get state(): 'ready' | 'waiting' | 'idle' {
    const behind = this.all.filter(({ isBehind }) => isBehind);
    return behind.some((replay) => this.#readyChangeOf(replay)) ? 'ready' : behind.length > 0 ? 'waiting' : 'idle';
  }

  get(feed: string): Replay<Lookup, Enriched> | undefined {
    return this.#open.get(feed);
  }

  /** Opens the replay of every change up to that one. */
  pass(serial: number, openedAt: number, cut: Cut): void {
    const { changes, partition } = this.#options;
    for (const change of changes.all) {
      if (change.serial <= this.serial || change.serial > serial || partition >= change.partitions) continue;
      const replay = { serial: change.serial, sentThrough: EARLIEST_EVENT_MS, pass: LIVE_PASS, day: NO_DAY, taken: 0 };
      const progress = { ...unreadFeed(change.feed, openedAt, []), replay: { ...replay, ...cut } };
      this.#open.set(change.feed, new Replay(this.#options, progress));
    }
    this.serial = serial;
  }

  /** For a partition with no backlog. Returns the serial that it should pass, as the mark has not come. */
  caughtUp(nowMs: number, peersSerial: number): number {
    const { changes, idleTimeoutMs } = this.#options;
    this.#wantsRefresh = this.#open.size > 0 || peersSerial > changes.serial;
    for (const replay of this.#open.values()) {
      const watch = this.#endWatches.get(replay) ?? new IdleWatch(idleTimeoutMs);
      this.#endWatches.set(replay, watch);
      const sent = this.#changeOf(replay)?.isSent ? Infinity : -Infinity;
      replay.place.sentThrough = watch.follow(replay.place.sentThrough, sent, nowMs);
    }
    return this.#serialWatch.follow(this.serial, changes.serial, nowMs);
  }

  /** Replays about `most` events. Returns whether anything has moved. */
  async work(most: number, takeTurns: () => Promise<void>): Promise<boolean> {
    const lacksPlan = this.all.some((replay) => !this.#changeOf(replay)?.plan);
    if (lacksPlan || this.#wantsRefresh) await this.#options.changes.refresh();
    this.#wantsRefresh = false;
    let [left, hasMoved] = [most, false];
    // The latest first: the live feed's detectors wait for it, and it may take days from the others.
    for (const replay of this.all.reverse()) {
      for (let change = this.#readyChangeOf(replay); change?.plan && left > 0; change = this.#readyChangeOf(replay)) {
        left -= await replay.take(change, change.plan, Math.min(left, EVENTS_PER_TURN));
        hasMoved = true;
        await takeTurns();
      }
    }
    return hasMoved;
  }

  /** Sends what is new. Returns those that have ended and had input, and forgets all that have ended. */
  drainInto(outputs: Output[], space: Writer): FeedProgress[] {
    const ended: FeedProgress[] = [];
    for (const replay of this.all) {
      replay.drainInto(outputs, space);
      replay.headStart.forgetThrough(this.#slowestClock(replay));
      if (replay.clock < Infinity) continue;
      this.#open.delete(replay.feed);
      if (this.#changeOf(replay)?.hasInput) ended.push(replay.progress());
    }
    return ended;
  }

  #changeOf({ feed }: Replay<Lookup, Enriched>): StoredChange<Lookup> | undefined {
    return this.#options.changes.all.find((change) => change.feed === feed);
  }

  /** The slowest partition never waits, so no two wait for each other. */
  #readyChangeOf(replay: Replay<Lookup, Enriched>): StoredChange<Lookup> | undefined {
    const change = replay.isBehind ? this.#changeOf(replay) : undefined;
    const isAhead = (): boolean => replay.headStart.beyond(this.#slowestClock(replay)) > this.#options.maxHeadStart;
    return change?.plan && !isAhead() ? change : undefined;
  }

  #slowestClock(replay: Replay<Lookup, Enriched>): number {
    const { partition, progressOf } = this.#options;
    const others = [...Array(this.#changeOf(replay)?.partitions ?? 0).keys()].filter((other) => other !== partition);
    const clocks = others.map(progressOf).map((peer) => {
      const unlisted = peer && peer.serial >= replay.place.serial ? Infinity : -Infinity;
      return peer?.feeds.find(({ feed }) => feed === replay.feed)?.clock ?? unlisted;
    });
    return Math.min(...clocks);
  }
}
