import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { feedOfRun, isLiveFeed, LIVE_FEED, runOfFeed } from '../../streams/feed.ts';
import { entriesUnder } from '../task/changelog.ts';
import { LiveClocks, liveClocksShape } from './live-clocks.ts';

export const upstreamClocksShape = avro.array(avro.double);

const KEY_PREFIX = 'clock/';
/** The first release kept the live feed's clocks with the others'. */
const LIVE_KEY = 'live-clocks';

/** Each feed's clock after the repartition: the least of its clocks on the input partitions. */
export class FeedClocks {
  readonly #upstreams: number;
  readonly #clocks = new Map<string, number[]>();
  readonly #changed = new Set<string>();
  readonly #live: LiveClocks;
  #hasLiveNews = false;
  #hasFirstLiveKey: boolean;

  /** `upstreams` holds for a feed that does not say how many senders it has. */
  constructor(upstreams: number, state: ReadonlyMap<string, Buffer>) {
    this.#upstreams = upstreams;
    for (const [feed, value] of entriesUnder(KEY_PREFIX, state)) {
      this.#clocks.set(feed, codecOf(upstreamClocksShape).decode(value));
    }
    const first = this.#clocks.get(LIVE_FEED);
    this.#hasFirstLiveKey = this.#clocks.delete(LIVE_FEED);
    const stored = state.get(LIVE_KEY);
    this.#live = new LiveClocks(
      stored
        ? codecOf(liveClocksShape).decode(stored)
        : { upstreams: (first ?? unread(upstreams)).map((clock) => ({ run: 0, clock })), runs: first ? [0] : [] },
    );
  }

  timeOf(feed: string): number {
    if (isLiveFeed(feed)) return this.#live.timeOf(runOfFeed(feed));
    const clocks = this.#clocks.get(feed);
    return clocks ? Math.min(...clocks) : -Infinity;
  }

  /** Of the live feed, only the earliest run that has not ended. */
  all(): Map<string, number> {
    const all = new Map([...this.#clocks.keys()].map((feed) => [feed, this.timeOf(feed)]));
    const [run] = this.#live.runs;
    return run === undefined ? all : all.set(LIVE_FEED, this.#live.timeOf(run));
  }

  /** Says, before any of the feed's clocks has come, how many senders it has. */
  expect(feed: string, upstreams: number): void {
    this.#clocks.set(feed, unread(upstreams));
    this.#changed.add(feed);
  }

  /** Only the live feed gains senders. A file feed stays on the partitions that it began with. */
  advance(feed: string, upstream: number, time: number): void {
    if (isLiveFeed(feed)) {
      if (this.#live.advance(runOfFeed(feed), upstream, time)) this.#hasLiveNews = true;
      return;
    }
    const clocks = this.#clocks.get(feed) ?? unread(this.#upstreams);
    if (!(time > (clocks[upstream] ?? Infinity))) return;
    clocks[upstream] = time;
    this.#clocks.set(feed, clocks);
    this.#changed.add(feed);
  }

  /** Returns the clock of each feed that had news, earlier runs first. A feed that has ended is forgotten. */
  saveInto(changes: Map<string, Buffer | null>): Map<string, number> {
    const moved = new Map([...this.#changed].map((feed) => [feed, this.timeOf(feed)]));
    this.#changed.clear();
    for (const [feed, time] of moved) {
      if (time === Infinity) this.#clocks.delete(feed);
      const clocks = this.#clocks.get(feed);
      changes.set(KEY_PREFIX + feed, clocks ? codecOf(upstreamClocksShape).encode(clocks) : null);
    }
    if (!this.#hasLiveNews) return moved;
    for (const run of this.#live.runs) moved.set(feedOfRun(run), this.#live.timeOf(run));
    changes.set(LIVE_KEY, codecOf(liveClocksShape).encode(this.#live.settle()));
    if (this.#hasFirstLiveKey) changes.set(KEY_PREFIX + LIVE_FEED, null);
    this.#hasLiveNews = false;
    this.#hasFirstLiveKey = false;
    return moved;
  }
}

function unread(upstreams: number): number[] {
  return Array<number>(upstreams).fill(-Infinity);
}
