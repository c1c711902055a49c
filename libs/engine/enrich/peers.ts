import { LIVE_FEED } from '../../streams/feed.ts';
import type { OpenFeed } from './open-feed.ts';
import { clockOn, type Progress } from './progress.ts';

/**
 * A partition with nothing to read says every few seconds how far it has seen the others come. This allows for far more
 * events than can be read in that time, and so only comes into play if its task has died.
 */
const QUIET_ALLOWANCE = 20;

type Feed = OpenFeed<unknown, never>;

/** What the tasks of the other input partitions last committed, as a task in one run of the live feed sees it. */
export class Peers {
  readonly all: readonly (Progress | undefined)[];
  readonly #liveRun: number;

  constructor(all: readonly (Progress | undefined)[], liveRun: number) {
    this.all = all;
    this.#liveRun = liveRun;
  }

  get latestRun(): number {
    return Math.max(...this.all.map((peer) => peer?.liveRun ?? 0));
  }

  get latestSerial(): number {
    return Math.max(...this.all.map((peer) => peer?.serial ?? 0));
  }

  /** How far the foremost of them have come. */
  get front(): NonNullable<Progress['quiet']> {
    const inRun = this.all.filter((peer) => peer?.liveRun === this.#liveRun);
    return {
      writtenAt: Math.max(0, ...this.all.map((peer) => peer?.writtenAt ?? 0)),
      liveClock: Math.max(...inRun.map((peer) => clockOn(peer, { feed: LIVE_FEED, openedAt: 0 }))),
    };
  }

  slowestClock(feed: Pick<Feed, 'feed' | 'openedAt'>): number {
    return Math.min(...this.all.map((peer) => this.#reachOf(peer, feed)));
  }

  /** A task waits only for one that is reading older records, so no two can wait for each other. */
  holdBack(feed: Pick<Feed, 'feed' | 'openedAt' | 'headStart'>, writtenAt: number, maxEvents: number): boolean {
    return this.all.some((peer) => {
      const allowed = feed.feed === LIVE_FEED && peer?.quiet ? maxEvents * QUIET_ALLOWANCE : maxEvents;
      return (peer?.writtenAt ?? 0) < writtenAt && feed.headStart.beyond(this.#reachOf(peer, feed)) > allowed;
    });
  }

  /** The clock up to which the peer has nothing left to read. */
  #reachOf(peer: Progress | undefined, feed: Pick<Feed, 'feed' | 'openedAt'>): number {
    if (!peer || feed.feed !== LIVE_FEED) return clockOn(peer, feed);
    if (peer.liveRun !== this.#liveRun) return peer.liveRun > this.#liveRun ? Infinity : -Infinity;
    return Math.max(clockOn(peer, feed), peer.quiet?.liveClock ?? -Infinity);
  }
}
