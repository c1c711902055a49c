import type { Columns } from '../../avro/columns.ts';
import { checkEventTime, type Enrichment } from '../../streams/enrichment.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';
import { formatInstant } from '../../streams/time.ts';
import { isLeap } from '../task/leap.ts';
import type { RecordBlock } from '../task/record-block.ts';
import { bytesOf, type Cause, originOf, type SetAside, setAside } from '../task/set-aside.ts';
import { StepBuilder } from '../task/step-builder.ts';
import type { Gauges, LogRecord, Step, Task, TaskContext, Topic } from '../task/task.ts';
import { WireDecoder } from '../task/wire-decoder.ts';
import { checkedMark } from './check-mark.ts';
import { CloseWatch } from './close-watch.ts';
import { eventColumnsOf, readEvents } from './event-columns.ts';
import { IdleWatch } from './idle-watch.ts';
import { InputGrowth } from './input-growth.ts';
import { IN_FORCE, type OpenFeed } from './open-feed.ts';
import { type FeedOptions, OpenFeeds } from './open-feeds.ts';
import type { PartitionClock } from './partition-clock.ts';
import { Peers } from './peers.ts';
import { type AddPlainRows, plainRowLoopOf } from './plain-rows.ts';
import { type Progress, progressKey } from './progress.ts';
import { readText } from './read-text.ts';
import { noProgress, StoredProgress } from './stored-progress.ts';

export interface EnrichmentOptions<Event extends FeedEvent, Lookup, Enriched> extends FeedOptions<Lookup, Enriched> {
  readonly pipeline: Enrichment<Event, Lookup, Enriched>;
  readonly input: Topic;
  readonly topics: {
    readonly rejected: Topic<SetAside>;
    readonly late: Topic<SetAside>;
    readonly progress: Topic<Progress>;
  };
  readonly liveDisorderMs: number;
  readonly idleTimeoutMs: number;
  /** Infinity for never. */
  readonly closeAfterMs: number;
  /** The most events that a partition sends beyond the clock of one that lags. */
  readonly maxHeadStart: number;
  /** The mark that ends the live feed, and begins that run of it. */
  liveEndMark(run: number): FeedEvent;
  /** What the task of another partition last committed. */
  progressOf(partition: number): Progress | undefined;
  /** How many partitions the input has at this moment, where that can be more than `input` says. */
  countPartitions?(): Promise<number>;
}

const MAX_WITNESS_TEXT = 256;
/** About as many as a step takes from a backlog. */
const LONG_STEP_EVENTS = 70_000;

/** Reads one input partition: checks and enriches each event, decides whether it is late, and keeps each feed's clock. */
export class EnrichmentTask<Event extends FeedEvent, Lookup, Enriched> implements Task {
  readonly #options: EnrichmentOptions<Event, Lookup, Enriched>;
  readonly #partition: number;
  readonly #decoder: WireDecoder<Event>;
  readonly #stored: StoredProgress;
  readonly #feeds: OpenFeeds<Lookup, Enriched>;
  readonly #growth: InputGrowth;
  readonly #totals: Pick<Progress, 'writtenAt' | 'accepted' | 'late' | 'rejected'>;
  readonly #runWatch: IdleWatch;
  readonly #closeWatch: CloseWatch;
  #clockWatch: IdleWatch;
  #flushed: Progress;
  #step: StepBuilder;
  #quiet: Progress['quiet'];
  /** A partition that was added to the topic waits to be told where the live feed stands. */
  #isWaiting: boolean;
  #hasRead = false;
  #hasNews = true;
  #closesAtMs: number | undefined;
  #addPlainRows: AddPlainRows | undefined;
  /** The clock of a file feed that has leapt in this step. */
  #loading: PartitionClock | undefined;

  constructor(options: EnrichmentOptions<Event, Lookup, Enriched>, { partition, state, schemas }: TaskContext) {
    this.#options = options;
    this.#partition = partition;
    this.#decoder = new WireDecoder(options.pipeline.eventShape, schemas);
    this.#stored = new StoredProgress(state);
    this.#flushed = this.#stored.restored ?? noProgress(options.pipeline.name, partition);
    const { writtenAt, accepted, late, rejected, quiet } = this.#flushed;
    this.#totals = { writtenAt, accepted, late, rejected };
    this.#quiet = quiet;
    this.#feeds = new OpenFeeds(options, { ...this.#flushed, partition });
    this.#growth = new InputGrowth(options, partition);
    this.#isWaiting = !this.#stored.restored && this.#growth.isAdded;
    this.#clockWatch = new IdleWatch(options.idleTimeoutMs);
    this.#runWatch = new IdleWatch(options.idleTimeoutMs);
    this.#closeWatch = new CloseWatch(options.closeAfterMs);
    this.#step = new StepBuilder(partition);
  }

  process(record: LogRecord): void {
    this.#take(record, undefined);
  }

  processBlock(block: RecordBlock): void {
    const columns = eventColumnsOf(this.#options.pipeline.eventShape);
    while (block.index < block.count) {
      const schemaId = this.#decoder.ownSchemaId;
      if (columns && schemaId !== undefined) this.#takeRows(block, readEvents(block, schemaId, columns), columns);
      if (block.index === block.count) return;
      this.process(block);
      block.index++;
    }
  }

  wantsLongerStep(): boolean {
    const isLoading = this.#loading !== undefined && this.#loading.time < Infinity;
    const events = this.#totals.accepted - this.#flushed.accepted;
    return isLoading && events < LONG_STEP_EVENTS && this.#step.outputs.length === 0;
  }

  caughtUp(nowMs: number): void {
    if (this.#isWaiting && !this.#tryToJoin()) return;
    // One that missed an end of the live feed, as it did not exist yet, follows the others.
    const run = this.#runWatch.follow(this.#feeds.liveRun, this.#peers().latestRun, nowMs);
    if (run > this.#feeds.liveRun) this.#beginRun(run);

    const { all, front } = this.#peers();
    const { clock } = this.#feeds.live;
    const followed = this.#clockWatch.follow(clock.time, front.liveClock, nowMs);
    const isAsBefore = front.writtenAt === this.#quiet?.writtenAt && front.liveClock === this.#quiet.liveClock;
    this.#hasNews ||= this.#hasRead || followed > clock.time || !isAsBefore;
    clock.advanceTo(followed);
    this.#quiet = front;

    this.#hasRead = false;
    if (this.#partition !== 0) return;
    const own = { ...this.#flushed, liveRun: this.#feeds.liveRun, feeds: [this.#feeds.live.progress()], quiet: front };
    if (this.#closeWatch.isDue([own, ...all], nowMs)) this.#closesAtMs = nowMs;
  }

  isTooFarAhead(): boolean {
    if (this.#isWaiting) return !this.#tryToJoin();
    const peers = this.#peers();
    return this.#feeds.all().some((feed) => peers.holdBack(feed, this.#totals.writtenAt, this.#options.maxHeadStart));
  }

  beforeFlush(): Promise<void> | undefined {
    return this.#growth.look();
  }

  flush(): Step {
    const step = this.#step;
    this.#step = new StepBuilder(this.#partition);
    this.#loading = undefined;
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
    for (const feed of this.#feeds.all()) feed.headStart.forgetThrough(peers.slowestClock(feed));
    this.#stored.save(progress, step.changes);
    step.send(this.#options.topics.progress, progressKey(progress.pipeline, progress.partition), progress);
    return step;
  }

  gauges(): Gauges {
    return { openWindows: 0, clocks: new Map(this.#feeds.all().map(({ feed, clock }) => [feed, clock.time])) };
  }

  /** After each event of a file that it takes itself, it leaves as many as it can to the loop for plain rows. */
  #takeRows(block: RecordBlock, end: number, columns: Columns<Event>): void {
    while (block.index < end) {
      const event = columns.recordAt(block.index);
      this.#take(block, event);
      block.index++;
      const feed = this.#feeds.feedOf(event.feed);
      const target = feed === this.#feeds.live ? undefined : feed.rowTarget(event.feed);
      if (!target) continue;
      this.#addPlainRows ??= plainRowLoopOf(this.#options.pipeline, this.#options.jobs, columns);
      const stop = this.#addPlainRows(block, end, target);
      feed.counts.accepted += stop - block.index;
      this.#totals.accepted += stop - block.index;
      this.#totals.writtenAt = Math.max(this.#totals.writtenAt, block.latestTimestampBefore(stop));
      block.index = stop;
    }
  }

  /** `decoded` is the record's event, if that has been read already. */
  #take(record: LogRecord, decoded: Event | undefined): void {
    if (this.#isWaiting && !this.#tryToJoin()) throw new Error('an added partition was read while it was held back');
    let feed = this.#feeds.live;
    try {
      const parsed = decoded ? undefined : this.#parse(record);
      const event = decoded ?? parsed?.event;
      if (event && (event.kind === 'MARK' || event.mark)) {
        this.#obey(event, record);
      } else if (event) {
        feed = this.#feeds.feedOf(event.feed);
        this.#accept(feed, event, parsed?.reading || Infinity, record);
      }
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.#reject(feed, error, record);
    }
    if (record.timestamp > this.#totals.writtenAt) this.#totals.writtenAt = record.timestamp;
    this.#hasRead = true;
  }

  #parse(record: LogRecord): { event: Event; reading: number } | undefined {
    const { data, start, end } = record;
    if (start === end) throw new Rejection('empty-message', `the value is ${start < 0 ? 'null' : 'empty'}`);
    if (data[start] === 0) return { event: this.#decoder.decode(record), reading: Infinity };
    const text = data.toString('utf8', start, end);
    return readText(this.#options.pipeline, text, this.#feeds.live.lookup(), record.timestamp);
  }

  #reject(feed: OpenFeed<Lookup, Enriched>, rejection: Rejection, record: LogRecord): void {
    feed.counts.rejected++;
    this.#totals.rejected[rejection.reason] = (this.#totals.rejected[rejection.reason] ?? 0) + 1;
    this.#step.reject(this.#options.topics.rejected, this.#setAside(feed, rejection, record));
  }

  #accept(feed: OpenFeed<Lookup, Enriched>, event: Event, reading: number, record: LogRecord): void {
    checkEventTime(event.time, record.timestamp);
    const lookup = feed.lookup();
    let enriched: Enriched;
    try {
      enriched = this.#options.pipeline.enrich(event, lookup);
    } catch (error) {
      throw asRejection(error, 'enrich');
    }
    const isLate = event.time < feed.clock.time;
    feed.add(enriched, event.time, isLate);
    this.#totals.accepted++;
    if (isLate) this.#keepLate(feed, event, record);
    if (feed === this.#feeds.live) this.#moveLiveClock(event, reading, record);
  }

  #keepLate(feed: OpenFeed<Lookup, Enriched>, event: Event, record: LogRecord): void {
    const clock = Number.isFinite(feed.clock.time) ? formatInstant(feed.clock.time) : 'the end';
    const detail = `${formatInstant(event.time)} is behind the clock, which is at ${clock}`;
    feed.counts.late++;
    this.#totals.late++;
    this.#step.late++;
    this.#step.send(this.#options.topics.late, null, this.#setAside(feed, { reason: 'late', detail }, record));
  }

  #moveLiveClock(event: Event, reading: number, record: LogRecord): void {
    const { liveDisorderMs } = this.#options;
    const { clock } = this.#feeds.live;
    this.#clockWatch.sawEvent();
    // Whatever a line says of its place in the feed, the clock stays behind the event itself.
    const time = Math.min(reading, event.time);
    // Old clients write no timestamp, which reads as -1.
    const writtenAt = record.timestamp < 0 ? Infinity : record.timestamp;
    if (time > writtenAt + liveDisorderMs) clock.doubt(writtenAt - liveDisorderMs, this.#witness(event, record));
    else clock.observe(Math.min(time, writtenAt) - liveDisorderMs, () => this.#witness(event, record));
  }

  #witness(event: Event, record: LogRecord): string {
    try {
      return String(this.#options.pipeline.identify(event) || `@${record.offset}`).slice(0, MAX_WITNESS_TEXT);
    } catch {
      // The event has been counted by now, and its place in the log tells it from others just as well.
      return `@${record.offset}`;
    }
  }

  #obey(event: Event, record: LogRecord): void {
    const { type, references } = checkedMark(event, record.timestamp);
    const { live, liveRun } = this.#feeds;
    if (type === 'REFERENCE') {
      live.useReferences(references);
    } else if (event.feed !== live.feed) {
      const { clock } = this.#feeds.fileFeed(event.feed, record.timestamp, references);
      if (isLeap(clock.time, event.time)) this.#loading = clock;
      clock.advanceTo(type === 'END' ? Infinity : event.time);
    } else if (liveRun === 0 || event.time !== liveRun) {
      // The mark's time numbers the run, so that all partitions agree, and one that comes twice ends nothing more.
      this.#beginRun(Math.max(event.time, liveRun + 1));
    }
  }

  #beginRun(run: number): void {
    this.#feeds.beginRun(run);
    this.#clockWatch = new IdleWatch(this.#options.idleTimeoutMs);
    this.#hasNews = true;
  }

  /** Through the input topic, as `end-feed live` does it, so that the end has its place in each partition's log. */
  #sendLiveEnd(step: Step, nowMs: number, partitions: number): void {
    const value = this.#options.liveEndMark(Math.max(nowMs, this.#feeds.liveRun + 1));
    for (let partition = 0; partition < partitions; partition++)
      step.outputs.push({ topic: this.#options.input, partition, key: null, value });
    this.#closesAtMs = undefined;
  }

  #tryToJoin(): boolean {
    const handover = this.#growth.handover();
    if (!handover) return false;
    // The marks that said which reference data holds were written before this partition existed.
    this.#feeds.joinRun(handover.liveRun, [IN_FORCE + this.#partition]);
    this.#feeds.live.clock.advanceTo(handover.clock);
    this.#isWaiting = false;
    return true;
  }

  #peers(): Peers {
    const others = [...Array(this.#flushed.partitions).keys()].filter((other) => other !== this.#partition);
    return new Peers(others.map(this.#options.progressOf), this.#feeds.liveRun);
  }

  #setAside(feed: OpenFeed<Lookup, Enriched>, cause: Cause, record: LogRecord): SetAside {
    const { pipeline, input } = this.#options;
    return setAside(pipeline.name, feed.feed, cause, originOf(input.name, this.#partition, record), bytesOf(record));
  }
}
