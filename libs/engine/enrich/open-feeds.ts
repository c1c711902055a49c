import { Writer } from '../../avro/writer.ts';
import type { Job } from '../../streams/detector.ts';
import { feedOfRun, LIVE_FEED } from '../../streams/feed.ts';
import { FeedOutbox, type StageTopics } from '../shuffle/feed-outbox.ts';
import type { Output } from '../task/task.ts';
import { type LookupSource, OpenFeed } from './open-feed.ts';
import type { FeedProgress, Progress } from './progress.ts';

export interface FeedOptions<Lookup, Enriched> {
  /** The jobs that are switched on. */
  readonly jobs: readonly Job<Enriched>[];
  readonly stages: StageTopics;
  readonly lookups: LookupSource<Lookup>;
}

/** Enough for every command that is still waiting to find its feed's counts. */
const ENDED_FEEDS_KEPT = 32;

/** Used again for each step of each task: megabytes of new buffers would be collected late. */
const payloads = new Writer(0);

/** The feeds of one input partition, from their beginning to their end. The live feed is always among them. */
export class OpenFeeds<Lookup, Enriched> {
  live: OpenFeed<Lookup, Enriched>;
  liveRun: number;
  readonly #options: FeedOptions<Lookup, Enriched>;
  readonly #partition: number;
  readonly #files = new Map<string, OpenFeed<Lookup, Enriched>>();
  #endedRuns: OpenFeed<Lookup, Enriched>[] = [];
  #ended: Progress['ended'];
  /** Events come in long runs of one feed. */
  #latest: { readonly name?: string; readonly file?: OpenFeed<Lookup, Enriched> } = {};

  constructor(options: FeedOptions<Lookup, Enriched>, { partition, feeds, ended, liveRun }: Progress) {
    this.#options = options;
    this.#partition = partition;
    this.#ended = ended;
    this.liveRun = liveRun;
    const live = feeds.find(({ feed }) => feed === LIVE_FEED) ?? unread(LIVE_FEED, 0, []);
    this.live = this.#open(live, feedOfRun(liveRun), live.clock);
    for (const feed of feeds) if (feed !== live) this.#files.set(feed.feed, this.#open(feed, feed.feed, feed.clock));
  }

  all(): OpenFeed<Lookup, Enriched>[] {
    return [this.live, ...this.#files.values()];
  }

  /** An event that names no open feed belongs to the live feed. */
  feedOf(name: string): OpenFeed<Lookup, Enriched> {
    if (name !== this.#latest.name) this.#latest = { name, file: this.#files.get(name) };
    return this.#latest.file ?? this.live;
  }

  /** Opens it if need be. One that had ended keeps its counts, so a second end mark does not wipe them. */
  fileFeed(name: string, openedAt: number, references: string[]): OpenFeed<Lookup, Enriched> {
    let feed = this.#files.get(name);
    if (!feed) {
      const progress = { ...unread(name, openedAt, references), ...this.#ended.find((one) => one.feed === name) };
      feed = this.#open(progress, name, -Infinity);
      this.#files.set(name, feed);
      this.#latest = {};
    }
    return feed;
  }

  /** Ends the present run of the live feed, and begins that one. */
  beginRun(run: number): void {
    this.live.clock.advanceTo(Infinity);
    this.#endedRuns.push(this.live);
    this.joinRun(run, this.live.progress().references);
  }

  /** As `beginRun`, for a partition that has had no part in the present run. */
  joinRun(run: number, references: string[]): void {
    this.liveRun = run;
    this.live = this.#open(unread(LIVE_FEED, 0, references), feedOfRun(run), undefined);
  }

  /** Sends what is new, and forgets the feeds that have ended. */
  drainInto(outputs: Output[]): Pick<Progress, 'feeds' | 'ended' | 'liveRun'> {
    payloads.size = 0;
    for (const feed of [...this.#endedRuns, ...this.all()]) {
      feed.drainInto(outputs, payloads);
      if (feed.clock.time === Infinity) this.#forget(feed.progress());
    }
    this.#endedRuns = [];
    return { feeds: this.all().map((feed) => feed.progress()), ended: this.#ended, liveRun: this.liveRun };
  }

  #forget({ feed, counts }: FeedProgress): void {
    this.#files.delete(feed);
    this.#latest = {};
    this.#ended = [...this.#ended.filter((other) => other.feed !== feed), { feed, counts }].slice(-ENDED_FEEDS_KEPT);
  }

  #open(progress: FeedProgress, sentAs: string, sentClock: number | undefined): OpenFeed<Lookup, Enriched> {
    const { jobs, stages, lookups } = this.#options;
    return new OpenFeed(progress, new FeedOutbox(sentAs, this.#partition, sentClock, jobs, stages), lookups);
  }
}

function unread(feed: string, openedAt: number, references: string[]): FeedProgress {
  return { feed, clock: -Infinity, openedAt, references, witnesses: [], counts: { accepted: 0, late: 0, rejected: 0 } };
}
