import { Writer } from '../../avro/writer.ts';
import { isLiveFeed, LIVE_FEED } from '../../streams/feed.ts';
import { Rejection } from '../../streams/rejection.ts';
import { MAX_KEY_TEXT } from '../../streams/table.ts';
import { FeedOutbox, NO_HISTORY } from '../shuffle/feed-outbox.ts';
import type { Output } from '../task/task.ts';
import { LiveFeed, type LiveOptions } from './live-feed.ts';
import { OpenFeed } from './open-feed.ts';
import { type Counts, type FeedProgress, type Progress, unreadFeed } from './progress.ts';
import type { Replay } from './replay.ts';
import { Replays, type ReplaysOptions } from './replays.ts';

export type FeedOptions<Lookup, Enriched> = LiveOptions<Lookup, Enriched> & ReplaysOptions<Lookup, Enriched>;

/** A change whose replay is over, and whose records are only counted. */
interface Spent {
  readonly counts: Counts;
}

/** Enough for every command that is still waiting to find its feed's counts. */
const ENDED_FEEDS_KEPT = 32;
/** Anyone can name a feed, and each one takes room in every step. */
const MAX_FEEDS_OPENED_BY_EVENTS = 64;

/** Used again for each step of each task: megabytes of new buffers would be collected late. */
const payloads = new Writer(0);

/** The feeds of one input partition, from their beginning to their end. The live feed is always among them. */
export class OpenFeeds<Lookup, Enriched> {
  readonly live: LiveFeed<Lookup, Enriched>;
  readonly replays: Replays<Lookup, Enriched>;
  readonly #options: FeedOptions<Lookup, Enriched>;
  /** Feeds with marks and no change: those of earlier releases, and of other writers. */
  readonly #plain = new Map<string, OpenFeed<Lookup, Enriched>>();
  #ended: Progress['ended'];

  constructor(options: FeedOptions<Lookup, Enriched>, progress: Progress) {
    this.#options = options;
    this.#ended = progress.ended;
    this.live = new LiveFeed(options, progress);
    this.replays = new Replays(options, progress);
    for (const feed of progress.feeds) if (feed.feed !== LIVE_FEED && !feed.replay) this.#open(feed, feed.clock);
  }

  /** Those whose events are taken from the topic. */
  onTopic(): OpenFeed<Lookup, Enriched>[] {
    return [this.live.open, ...this.#plain.values()];
  }

  /** Undefined unless it is open. */
  find(name: string): OpenFeed<Lookup, Enriched> | Replay<Lookup, Enriched> | undefined {
    return name === '' ? this.live.open : (this.replays.get(name) ?? this.#plain.get(name));
  }

  /** The feed of an event. One that names a feed is never live, even if the feed's marks were lost. May throw `NotLoaded`. */
  ofEvent(name: string, writtenAt: number): OpenFeed<Lookup, Enriched> | Replay<Lookup, Enriched> | Spent {
    const open = isLiveFeed(name) ? this.live.open : this.find(name);
    if (open) return open;
    const isFull = this.#plain.size >= MAX_FEEDS_OPENED_BY_EVENTS;
    if (name.length > MAX_KEY_TEXT || (isFull && !this.#options.changes.all.some(({ feed }) => feed === name)))
      throw new Rejection('bad-value', `there is no feed ${JSON.stringify(name)}; live events leave \`feed\` empty`);
    return this.ofMark(name, writtenAt, this.live.open.references);
  }

  /** Opens it if need be. One that had ended keeps its counts, so a second end mark does not wipe them. */
  ofMark(name: string, writtenAt: number, references: string[]): ReturnType<typeof this.ofEvent> {
    const open = this.find(name);
    if (open) return open;
    const ended = this.#ended.find(({ feed }) => feed === name);
    const change = ended?.wasReplayed ? undefined : this.#options.changes.find(name);
    if (change) this.pass(change.serial, writtenAt);
    if (change || ended?.wasReplayed) return this.find(name) ?? { counts: { accepted: 0, late: 0, rejected: 0 } };
    const progress = unreadFeed(name, writtenAt, references);
    return this.#open(ended ? { ...progress, counts: ended.counts } : progress, -Infinity);
  }

  /** Returns whether the change is new to this partition. */
  pass(serial: number, writtenAt: number): boolean {
    if (serial <= this.replays.serial) return false;
    this.replays.pass(serial, writtenAt, { cutRun: this.live.run, cutClock: this.live.open.clock.time });
    this.live.cut(serial);
    return true;
  }

  /** Sends what is new, and forgets the feeds that have ended. */
  drainInto(outputs: Output[]): Pick<Progress, 'feeds' | 'ended' | 'liveRun' | 'serial' | 'inheritedRun'> {
    payloads.size = 0;
    const ended = [...this.live.drainInto(outputs, payloads), ...this.replays.drainInto(outputs, payloads)];
    for (const feed of this.#plain.values()) {
      this.#options.enricher.noteMeasures(feed.outbox);
      feed.drainInto(outputs, payloads);
      if (feed.clock.time === Infinity && this.#plain.delete(feed.feed)) ended.push(feed.progress());
    }
    for (const { feed, counts, replay } of ended) {
      const others = this.#ended.filter((other) => other.feed !== feed);
      this.#ended = [...others, { feed, counts, wasReplayed: replay !== null }].slice(-ENDED_FEEDS_KEPT);
    }
    return {
      feeds: [...this.onTopic(), ...this.replays.all].map((feed) => feed.progress()),
      ended: this.#ended,
      liveRun: this.live.run,
      serial: this.replays.serial,
      inheritedRun: this.live.inheritedRun,
    };
  }

  #open(progress: FeedProgress, sentClock: number): OpenFeed<Lookup, Enriched> {
    const { jobs, stages, lookups, partition } = this.#options;
    const sender = { feed: progress.feed, upstream: partition, serial: NO_HISTORY };
    const feed = new OpenFeed(progress, new FeedOutbox(sender, sentClock, jobs, stages), lookups);
    this.#plain.set(progress.feed, feed);
    return feed;
  }
}
