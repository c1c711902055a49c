import { checkEventTime, type Enrichment } from '../../streams/enrichment.ts';
import { type FeedEvent, LIVE_FEED } from '../../streams/feed.ts';
import { Rejection } from '../../streams/rejection.ts';
import { formatInstant } from '../../streams/time.ts';
import { BatchDecoder } from '../events/batch-decoder.ts';
import { Flaws, type TaskFlaws } from '../task/flaws.ts';
import { isLeap } from '../task/leap.ts';
import type { RecordBlock } from '../task/record-block.ts';
import { bytesOf, type Cause, originOf, type SetAside, setAside } from '../task/set-aside.ts';
import { StepBuilder } from '../task/step-builder.ts';
import type { Gauges, LogRecord, Step, Task, TaskContext, Topic } from '../task/task.ts';
import { WireDecoder } from '../task/wire-decoder.ts';
import { checkedMark } from './check-mark.ts';
import { CloseWatch } from './close-watch.ts';
import { Enricher } from './enricher.ts';
import { IdleWatch } from './idle-watch.ts';
import { InputGrowth } from './input-growth.ts';
import { IN_FORCE, OpenFeed } from './open-feed.ts';
import { type FeedOptions, OpenFeeds } from './open-feeds.ts';
import { Peers } from './peers.ts';
import { type Progress, progressKey } from './progress.ts';
import { readText } from './read-text.ts';
import { Replay } from './replay.ts';
import { StoredProgress } from './stored-progress.ts';

type Given<Lookup, Enriched> = Omit<FeedOptions<Lookup, Enriched>, 'partition' | 'enricher' | 'declared'>;

export interface EnrichmentOptions<Lookup, Enriched> extends Given<Lookup, Enriched> {
  readonly pipeline: Enrichment<FeedEvent, Lookup, Enriched>;
  readonly input: Topic;
  readonly topics: {
    readonly rejected: Topic<SetAside>;
    readonly late: Topic<SetAside>;
    readonly progress: Topic<Progress>;
    readonly flaws: Topic<TaskFlaws>;
  };
  /** Infinity for never. */
  readonly closeAfterMs: number;
  /** The mark that ends the live feed, and begins that run of it. */
  liveEndMark(run: number): FeedEvent;
  /** How many partitions the input has at this moment, where that can be more than `input` says. */
  countPartitions?(): Promise<number>;
  /** Lets other work of the process run. */
  takeTurns(): Promise<void>;
  /** Called at each step of partition 0, whose process looks after the history. */
  lead?(): void;
}

/** About as many as a step takes from a backlog. */
const LONG_STEP_EVENTS = 70_000;
/** A step replays this many events; fewer beside live ones, which wait for it. */
const REPLAYED_PER_STEP = { alone: 100_000, besideLive: 8000 };
/** A live event goes to history whole, and must fit a message there. */
const MAX_LIVE_BYTES = 1024 * 1024;

/** Reads one input partition. It enriches the live events on it, and the stored events of the changes that it names. */
export class EnrichmentTask<Lookup, Enriched> implements Task {
  readonly #options: EnrichmentOptions<Lookup, Enriched>;
  readonly #partition: number;
  readonly #decoder: WireDecoder<FeedEvent>;
  readonly #batches: BatchDecoder<FeedEvent>;
  readonly #stored: StoredProgress;
  readonly #enricher: Enricher<FeedEvent, Lookup, Enriched>;
  readonly #feeds: OpenFeeds<Lookup, Enriched>;
  readonly #growth: InputGrowth;
  readonly #totals: Pick<Progress, 'writtenAt' | 'accepted' | 'late' | 'rejected'>;
  readonly #runWatch: IdleWatch;
  readonly #closeWatch: CloseWatch;
  #flushed: Progress;
  #step: StepBuilder;
  #quiet: Progress['quiet'];
  /** A partition that was added to the topic waits to be told where the live feed stands. */
  #isWaiting: boolean;
  #hasRead = false;
  #hasNews = true;
  #closesAtMs: number | undefined;
  /** Whether a file's clock has leapt in this step, and the file goes on. */
  #isLoading = false;
  /** Above zero while live events keep coming. */
  #stepsBesideLive = 0;

  constructor(options: EnrichmentOptions<Lookup, Enriched>, { partition, state, schemas }: TaskContext) {
    const { pipeline, topics, input } = options;
    this.#options = options;
    this.#partition = partition;
    this.#decoder = new WireDecoder(pipeline.eventShape, schemas);
    this.#batches = new BatchDecoder(pipeline.eventShape, schemas);
    this.#stored = new StoredProgress(state);
    this.#flushed = this.#stored.startOf(
      pipeline.name,
      partition,
      [...Array(input.partitions).keys()].map(options.progressOf),
    );
    const { writtenAt, accepted, late, rejected, quiet } = this.#flushed;
    this.#totals = { writtenAt, accepted, late, rejected };
    this.#quiet = quiet;
    const flaws = new Flaws(topics.flaws, pipeline.name, `${input.name}/${partition}`, state);
    this.#enricher = new Enricher(pipeline, flaws, (record) => this.#step.reject(topics.rejected, record));
    const parts = { ...options, partition, enricher: this.#enricher, declared: pipeline.jobs };
    this.#feeds = new OpenFeeds(parts, this.#flushed);
    this.#growth = new InputGrowth(options, partition);
    this.#isWaiting = !this.#stored.restored && this.#growth.isAdded;
    this.#runWatch = new IdleWatch(options.idleTimeoutMs);
    this.#closeWatch = new CloseWatch(options.closeAfterMs);
    this.#step = new StepBuilder(partition);
  }

  process(record: LogRecord): void {
    this.#take(record, undefined);
  }

  /** A change's events are enriched from history, so their records are only counted, and read no further than the feed. */
  processBlock(block: RecordBlock): void {
    const batches = this.#batches;
    const { replays } = this.#feeds;
    while (block.index < block.count) {
      const skipped = new Map(replays.all.map((replay) => [replay.feed, replay]));
      for (const end = batches.read(block, (feed) => skipped.has(feed)); block.index < end; block.index++) {
        const replay = skipped.get(batches.feedAt(block.index));
        if (replay) this.#count(replay, block);
        else this.#take(block, batches.eventAt(block.index));
      }
      if (block.index === block.count) return;
      this.process(block);
      block.index++;
    }
  }

  get ownWork(): Task['ownWork'] {
    return this.#feeds.replays.state;
  }

  async work(): Promise<boolean> {
    const most = REPLAYED_PER_STEP[this.#stepsBesideLive > 0 ? 'besideLive' : 'alone'];
    const hasMoved = await this.#feeds.replays.work(most, this.#options.takeTurns);
    this.#hasNews ||= hasMoved;
    return hasMoved;
  }

  wantsLongerStep(): boolean {
    const events = this.#totals.accepted - this.#flushed.accepted;
    // A change is planned only once every partition has committed that it has passed it.
    const isAwaited = this.#feeds.replays.serial !== this.#flushed.serial;
    return this.#isLoading && !isAwaited && events < LONG_STEP_EVENTS && this.#step.outputs.length === 0;
  }

  caughtUp(nowMs: number): void {
    if (this.#isWaiting && !this.#tryToJoin()) return;
    const { live, replays } = this.#feeds;
    // One that missed an end of the live feed, as it did not exist yet, follows the others.
    const run = this.#runWatch.follow(live.run, this.#peers().latestRun, nowMs);
    if (run > live.run) this.#beginRun(run);

    const { all, front, latestSerial } = this.#peers();
    const hasPassed = this.#feeds.pass(replays.caughtUp(nowMs, latestSerial), this.#totals.writtenAt);
    const hasFollowed = live.follow(front.liveClock, nowMs);
    const isAsBefore = front.writtenAt === this.#quiet?.writtenAt && front.liveClock === this.#quiet.liveClock;
    this.#hasNews ||= this.#hasRead || hasPassed || hasFollowed || !isAsBefore;
    this.#quiet = front;

    this.#hasRead = false;
    if (this.#partition !== 0) return;
    const own = { ...this.#flushed, liveRun: live.run, feeds: [live.open.progress()], quiet: front };
    if (this.#closeWatch.isDue([own, ...all], nowMs)) this.#closesAtMs = nowMs;
  }

  isTooFarAhead(): boolean {
    if (this.#isWaiting) return !this.#tryToJoin();
    const peers = this.#peers();
    const { maxHeadStart } = this.#options;
    return this.#feeds.onTopic().some((feed) => peers.holdBack(feed, this.#totals.writtenAt, maxHeadStart));
  }

  beforeFlush(): Promise<void> | undefined {
    return this.#growth.look();
  }

  flush(): Step {
    const step = this.#step;
    this.#step = new StepBuilder(this.#partition);
    this.#isLoading = false;
    this.#stepsBesideLive--;
    if (this.#partition === 0) this.#options.lead?.();
    if (this.#isWaiting && !this.#tryToJoin()) return step;
    const layout = this.#growth.update(this.#flushed, step.outputs);
    if (this.#closesAtMs !== undefined) this.#sendLiveEnd(step, this.#closesAtMs, layout.partitions);
    if (!this.#hasNews && !this.#hasRead && layout.partitions === this.#flushed.partitions) return step;
    if (this.#hasRead) this.#quiet = null;
    this.#hasNews = false;
    this.#hasRead = false;

    const progress: Progress = {
      pipeline: this.#options.pipeline.name,
      partition: this.#partition,
      ...structuredClone(this.#totals),
      ...this.#feeds.drainInto(step.outputs),
      ...layout,
      quiet: this.#quiet,
    };
    this.#flushed = progress;
    const peers = this.#peers();
    for (const feed of this.#feeds.onTopic()) feed.headStart.forgetThrough(peers.slowestClock(feed));
    this.#enricher.flaws.saveInto(step);
    this.#stored.save(progress, step.changes);
    step.send(this.#options.topics.progress, progressKey(progress.pipeline, progress.partition), progress);
    return step;
  }

  gauges(): Gauges {
    const feeds = [...this.#feeds.onTopic(), ...this.#feeds.replays.all].map((feed) => feed.progress());
    return { openWindows: 0, clocks: new Map(feeds.map(({ feed, clock }) => [feed, clock])) };
  }

  /** `decoded` is the record's event, if that has been read already. */
  #take(record: LogRecord, decoded: FeedEvent | undefined): void {
    if (this.#isWaiting && !this.#tryToJoin()) throw new Error('an added partition was read while it was held back');
    let feed = this.#feeds.live.open;
    try {
      const parsed = decoded ? undefined : this.#parse(record);
      const event = decoded ?? parsed?.event;
      if (event && (event.kind === 'MARK' || event.mark)) {
        this.#obey(event, record);
      } else if (event) {
        const own = this.#feeds.ofEvent(event.feed, record.timestamp);
        if (own instanceof OpenFeed) {
          feed = own;
          this.#accept(feed, event, parsed?.reading || Infinity, record);
          this.#step.oddValues += parsed?.oddValues ?? 0;
        }
        this.#count(own, record);
      }
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      feed.counts.rejected++;
      this.#totals.rejected[error.reason] = (this.#totals.rejected[error.reason] ?? 0) + 1;
      this.#step.reject(this.#options.topics.rejected, this.#setAside(feed, error, record));
    }
    this.#noteRead(record);
  }

  #count({ counts }: Pick<OpenFeed<Lookup, Enriched>, 'counts'>, record: LogRecord): void {
    counts.accepted++;
    this.#totals.accepted++;
    this.#noteRead(record);
  }

  #noteRead({ timestamp }: LogRecord): void {
    if (timestamp > this.#totals.writtenAt) this.#totals.writtenAt = timestamp;
    this.#hasRead = true;
  }

  #parse(record: LogRecord): ReturnType<typeof readText> {
    const { data, start, end } = record;
    if (start === end) throw new Rejection('empty-message', `the value is ${start < 0 ? 'null' : 'empty'}`);
    if (data[start] === 0) return { event: this.#decoder.decode(record), reading: Infinity };
    const text = data.toString('utf8', start, end);
    return readText(this.#options.pipeline, text, this.#feeds.live.open.lookup(), record.timestamp);
  }

  #accept(feed: OpenFeed<Lookup, Enriched>, event: FeedEvent, reading: number, record: LogRecord): void {
    const { live, replays } = this.#feeds;
    checkEventTime(event.time, record.timestamp);
    if (feed === live.open && record.end - record.start > MAX_LIVE_BYTES)
      throw new Rejection('bad-value', `it has ${record.end - record.start} bytes; the most is ${MAX_LIVE_BYTES}`);
    const enriched = this.#enricher.enrich(event, feed.lookup());
    const isLate = event.time < feed.clock.time;
    const failures = feed.outbox.add(enriched, event.time, isLate);
    if (failures) {
      const place = { feed: feed.feed, serial: replays.serial, origin: this.#originOf(record), bytes: bytesOf(record) };
      for (const failure of failures) this.#enricher.lose(failure, event, place);
    }
    if (isLate) this.#keepLate(feed, event, record);
    if (feed !== live.open) return;
    live.keep(event, enriched, isLate, reading, record);
    this.#stepsBesideLive = 20;
  }

  #keepLate(feed: OpenFeed<Lookup, Enriched>, event: FeedEvent, record: LogRecord): void {
    const clock = Number.isFinite(feed.clock.time) ? formatInstant(feed.clock.time) : 'the end';
    const detail = `${formatInstant(event.time)} is behind the clock, which is at ${clock}`;
    feed.counts.late++;
    this.#totals.late++;
    this.#step.late++;
    this.#step.send(this.#options.topics.late, null, this.#setAside(feed, { reason: 'late', detail }, record));
  }

  #obey(event: FeedEvent, record: LogRecord): void {
    const { type, references } = checkedMark(event, record.timestamp);
    const { live } = this.#feeds;
    if (type === 'REFERENCE') {
      live.useReferences(references);
    } else if (event.feed !== LIVE_FEED) {
      const feed = this.#feeds.ofMark(event.feed, record.timestamp, references);
      const time = type === 'END' ? Infinity : event.time;
      const before =
        feed instanceof Replay ? feed.place.sentThrough : feed instanceof OpenFeed ? feed.clock.time : time;
      this.#isLoading = time < Infinity && (this.#isLoading || isLeap(before, time));
      if (feed instanceof Replay) feed.place.sentThrough = Math.max(before, time);
      else if (feed instanceof OpenFeed) feed.clock.advanceTo(time);
    } else if (live.run === 0 || event.time !== live.run) {
      // The mark's time numbers the run, so that all partitions agree, and one that comes twice ends nothing more.
      this.#beginRun(Math.max(event.time, live.run + 1));
    }
  }

  #beginRun(run: number): void {
    this.#feeds.live.beginRun(run);
    this.#hasNews = true;
  }

  /** Through the input topic, as `end-feed live` does it, so that the end has its place in each partition's log. */
  #sendLiveEnd(step: Step, nowMs: number, partitions: number): void {
    const value = this.#options.liveEndMark(Math.max(nowMs, this.#feeds.live.run + 1));
    for (let partition = 0; partition < partitions; partition++)
      step.outputs.push({ topic: this.#options.input, partition, key: null, value });
    this.#closesAtMs = undefined;
  }

  #tryToJoin(): boolean {
    const handover = this.#growth.handover();
    if (!handover) return false;
    const { live, replays } = this.#feeds;
    // The marks that said which reference data holds were written before this partition existed.
    live.joinRun(handover.liveRun, [IN_FORCE + this.#partition], handover.serial);
    live.open.clock.advanceTo(handover.clock);
    replays.serial = handover.serial;
    this.#isWaiting = false;
    return true;
  }

  #peers(): Peers {
    const others = [...Array(this.#flushed.partitions).keys()].filter((other) => other !== this.#partition);
    return new Peers(others.map(this.#options.progressOf), this.#feeds.live.run);
  }

  #originOf(record: LogRecord): string {
    return originOf(this.#options.input.name, this.#partition, record);
  }

  #setAside({ feed }: OpenFeed<Lookup, Enriched>, cause: Cause, record: LogRecord): SetAside {
    return setAside(this.#options.pipeline.name, feed, cause, this.#originOf(record), bytesOf(record));
  }
}
