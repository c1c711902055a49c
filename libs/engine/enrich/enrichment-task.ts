import { codecOf } from '../../avro/codec.ts';
import type { Job } from '../../streams/detector.ts';
import { checkEventTime, checkLength, type Enrichment } from '../../streams/enrichment.ts';
import { type FeedEvent, LIVE_FEED, type Mark } from '../../streams/feed.ts';
import { Rejection } from '../../streams/rejection.ts';
import { MAX_KEY_TEXT } from '../../streams/table.ts';
import { formatInstant } from '../../streams/time.ts';
import { FeedOutbox, type StageTopics } from '../shuffle/feed-outbox.ts';
import { bytesOf, type Cause, originOf, type SetAside, setAside } from '../task/set-aside.ts';
import { StepBuilder } from '../task/step-builder.ts';
import type { Gauges, LogRecord, Step, Task, TaskContext, Topic } from '../task/task.ts';
import { WireDecoder } from '../task/wire-decoder.ts';
import { IdleWatch } from './idle-watch.ts';
import { type LookupSource, OpenFeed } from './open-feed.ts';
import { clockOn, type FeedProgress, type Progress, progressKey, progressShape } from './progress.ts';

export interface EnrichmentOptions<Event extends FeedEvent, Lookup, Enriched> {
  readonly pipeline: Enrichment<Event, Lookup, Enriched>;
  /** The jobs that are switched on. */
  readonly jobs: readonly Job<Enriched>[];
  readonly input: Topic;
  readonly stages: StageTopics;
  readonly topics: {
    readonly rejected: Topic<SetAside>;
    readonly late: Topic<SetAside>;
    readonly progress: Topic<Progress>;
  };
  readonly liveDisorderMs: number;
  readonly idleTimeoutMs: number;
  /** The most events that a partition sends beyond the clock of one that lags. */
  readonly maxLead: number;
  readonly lookups: LookupSource<Lookup>;
  /** What the task of another partition last committed. */
  progressOf(partition: number): Progress | undefined;
}

const STATE_KEY = 'progress';

/** Reads one input partition: checks and enriches each event, decides whether it is late, and keeps each feed's clock. */
export class EnrichmentTask<Event extends FeedEvent, Lookup, Enriched> implements Task {
  readonly #options: EnrichmentOptions<Event, Lookup, Enriched>;
  readonly #partition: number;
  readonly #decoder: WireDecoder<Event>;
  readonly #feeds = new Map<string, OpenFeed<Lookup, Enriched>>();
  readonly #live: OpenFeed<Lookup, Enriched>;
  readonly #idle: IdleWatch;
  readonly #totals: Pick<Progress, 'writtenAt' | 'accepted' | 'late' | 'rejected'>;
  #step: StepBuilder;
  #hasNews = false;

  constructor(options: EnrichmentOptions<Event, Lookup, Enriched>, { partition, state, schemas }: TaskContext) {
    this.#options = options;
    this.#partition = partition;
    this.#decoder = new WireDecoder(options.pipeline.eventShape, schemas);
    this.#idle = new IdleWatch(options.idleTimeoutMs);
    this.#step = new StepBuilder(partition);
    const stored = state.get(STATE_KEY);
    const { feeds, writtenAt, accepted, late, rejected } = stored
      ? codecOf(progressShape).decode(stored)
      : { feeds: [], writtenAt: 0, accepted: 0, late: 0, rejected: {} };
    this.#totals = { writtenAt, accepted, late, rejected };
    for (const feed of feeds) this.#open(feed);
    this.#live = this.#feeds.get(LIVE_FEED) ?? this.#begin(LIVE_FEED, 0, []);
  }

  process(record: LogRecord): void {
    let feed = this.#live;
    try {
      if (record.start === record.end)
        throw new Rejection('empty-message', `the value is ${record.start < 0 ? 'null' : 'empty'}`);
      if (record.data[record.start] !== 0) {
        const line = record.data.toString('utf8', record.start, record.end);
        const parsed = this.#options.pipeline.source.parseLine(line, feed.lookup(), record.timestamp);
        if (parsed) this.#accept(feed, parsed.event, parsed.reading, record);
      } else {
        const event = this.#decoder.decode(record);
        if (event.kind === 'MARK' || event.mark) {
          this.#obey(event, record);
        } else {
          feed = this.#feeds.get(event.feed) ?? feed;
          this.#accept(feed, event, event.time, record);
        }
      }
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.#totals.rejected[error.reason] = (this.#totals.rejected[error.reason] ?? 0) + 1;
      this.#step.reject(this.#options.topics.rejected, this.#setAside(feed, error, record));
    }
    if (record.timestamp > this.#totals.writtenAt) this.#totals.writtenAt = record.timestamp;
    this.#hasNews = true;
  }

  caughtUp(nowMs: number): void {
    const { clock } = this.#live;
    const leading = Math.max(...this.#peers().map((peer) => clockOn(peer, this.#live)));
    const followed = this.#idle.follow(clock.time, leading, nowMs);
    if (followed === clock.time) return;
    clock.advanceTo(followed);
    this.#hasNews = true;
  }

  /** A task waits only for one that is reading older records, so no two can wait for each other. */
  isTooFarAhead(): boolean {
    const behind = this.#peers().filter((peer) => (peer?.writtenAt ?? 0) < this.#totals.writtenAt);
    return [...this.#feeds.values()].some((feed) =>
      behind.some((peer) => feed.lead.beyond(clockOn(peer, feed)) > this.#options.maxLead),
    );
  }

  flush(): Step {
    const step = this.#step;
    this.#step = new StepBuilder(this.#partition);
    if (!this.#hasNews) return step;
    this.#hasNews = false;
    for (const feed of this.#feeds.values()) {
      feed.drainInto(step.outputs);
      feed.lead.forgetThrough(Math.min(...this.#peers().map((peer) => clockOn(peer, feed))));
      if (feed.clock.time === Infinity) this.#feeds.delete(feed.feed);
    }
    const progress: Progress = {
      pipeline: this.#options.pipeline.name,
      partition: this.#partition,
      feeds: [...this.#feeds.values()].map((feed) => feed.progress()),
      ...structuredClone(this.#totals),
    };
    step.changes.set(STATE_KEY, codecOf(progressShape).encode(progress));
    step.send(this.#options.topics.progress, progressKey(progress.pipeline, progress.partition), progress);
    return step;
  }

  gauges(): Gauges {
    return { openWindows: 0, clocks: new Map([...this.#feeds].map(([name, feed]) => [name, feed.clock.time])) };
  }

  #accept(feed: OpenFeed<Lookup, Enriched>, event: Event, reading: number, record: LogRecord): void {
    checkEventTime(event.time, record.timestamp);
    const enriched = this.#options.pipeline.enrich(event, feed.lookup());
    const isLate = event.time < feed.clock.time;
    feed.add(enriched, event.time, isLate);
    this.#totals.accepted++;
    if (isLate) this.#keepLate(feed, event, record);
    if (feed === this.#live) this.#moveLiveClock(event, reading, record);
  }

  #keepLate(feed: OpenFeed<Lookup, Enriched>, event: Event, record: LogRecord): void {
    const clock = Number.isFinite(feed.clock.time) ? formatInstant(feed.clock.time) : 'the end';
    const detail = `${formatInstant(event.time)} is behind the clock, which is at ${clock}`;
    this.#totals.late++;
    this.#step.late++;
    this.#step.send(this.#options.topics.late, null, this.#setAside(feed, { reason: 'late', detail }, record));
  }

  #moveLiveClock(event: Event, reading: number, record: LogRecord): void {
    const { pipeline, liveDisorderMs } = this.#options;
    this.#idle.sawEvent();
    // Whatever a line says of its place in the feed, the clock stays behind the event itself.
    const time = Math.min(reading, event.time) - liveDisorderMs;
    this.#live.clock.observe(time, () => pipeline.identify(event) || `@${record.offset}`);
  }

  #obey(event: Event, record: LogRecord): void {
    const mark = checkedMark(event);
    if (mark.type === 'REFERENCE') {
      this.#live.useReferences(mark.references);
      return;
    }
    const feed = this.#feeds.get(event.feed) ?? this.#begin(event.feed, record.timestamp, mark.references);
    feed.clock.advanceTo(mark.type === 'END' ? Infinity : event.time);
  }

  #begin(feed: string, openedAt: number, references: string[]): OpenFeed<Lookup, Enriched> {
    return this.#open({ feed, clock: -Infinity, openedAt, references, witnesses: [] });
  }

  #open(progress: FeedProgress): OpenFeed<Lookup, Enriched> {
    const { jobs, stages, lookups } = this.#options;
    const outbox = new FeedOutbox(progress.feed, this.#partition, progress.clock, jobs, stages);
    const feed = new OpenFeed(progress, outbox, lookups);
    this.#feeds.set(progress.feed, feed);
    return feed;
  }

  #peers(): (Progress | undefined)[] {
    const others = [...Array(this.#options.input.partitions).keys()].filter((other) => other !== this.#partition);
    return others.map((partition) => this.#options.progressOf(partition));
  }

  #setAside(feed: OpenFeed<Lookup, Enriched>, cause: Cause, record: LogRecord): SetAside {
    const { pipeline, input } = this.#options;
    return setAside(pipeline.name, feed.feed, cause, originOf(input.name, this.#partition, record), bytesOf(record));
  }
}

const MAX_REFERENCES = 1000;

function checkedMark({ kind, mark, feed, time }: FeedEvent): Mark {
  if (kind !== 'MARK' || !mark) throw new Rejection('bad-value', '`mark` must be set if, and only if, `kind` is MARK');
  if (mark.references.length > MAX_REFERENCES) throw new Rejection('bad-value', 'the mark has too many references');
  for (const version of mark.references) checkLength('a reference', version, MAX_KEY_TEXT);
  if (mark.type === 'REFERENCE') return mark;
  if (feed === '' || feed === LIVE_FEED) throw new Rejection('bad-value', `the live feed takes no ${mark.type} mark`);
  checkLength('feed', feed, MAX_KEY_TEXT);
  checkEventTime(time, -1);
  return mark;
}
