import type { Writer } from '../../avro/writer.ts';
import type { Job } from '../../streams/detector.ts';
import type { Enrichment } from '../../streams/enrichment.ts';
import { type FeedEvent, feedOfRun, LIVE_FEED } from '../../streams/feed.ts';
import { FeedOutbox, NO_HISTORY, type StageTopics } from '../shuffle/feed-outbox.ts';
import type { LogRecord, Output } from '../task/task.ts';
import type { Enricher } from './enricher.ts';
import { IdleWatch } from './idle-watch.ts';
import { type LookupSource, OpenFeed } from './open-feed.ts';
import { type FeedProgress, type Progress, unreadFeed } from './progress.ts';
import type { LiveEvent, StoredChanges } from './stored-changes.ts';

export interface LiveOptions<Lookup, Enriched> {
  readonly pipeline: Pick<Enrichment, 'identify'>;
  readonly partition: number;
  readonly jobs: readonly Job<Enriched>[];
  readonly stages: StageTopics;
  readonly lookups: LookupSource<Lookup>;
  readonly changes: Pick<StoredChanges<Lookup, Enriched>, 'keep'>;
  readonly enricher: Enricher<FeedEvent, Lookup, Enriched>;
  readonly liveDisorderMs: number;
  readonly idleTimeoutMs: number;
}

const MAX_WITNESS_TEXT = 256;

/** The live feed on one input partition: its runs, its clock, and the events that go to history with each step. */
export class LiveFeed<Lookup, Enriched> {
  open: OpenFeed<Lookup, Enriched>;
  run: number;
  /** A run that an earlier release began. History lacks its start, so its detectors cannot be worked out again. */
  readonly inheritedRun: number;
  readonly #options: LiveOptions<Lookup, Enriched>;
  #serial: number;
  #clockWatch: IdleWatch;
  #kept: { onTime: LiveEvent<Enriched>[]; late: LiveEvent<Enriched>[] } = { onTime: [], late: [] };
  /** What was sent before the end of the step, as the run, the serial or the reference data changed. */
  #early: Output[] = [];
  #ended: FeedProgress[] = [];

  constructor(options: LiveOptions<Lookup, Enriched>, { feeds, liveRun, serial, inheritedRun }: Progress) {
    this.#options = options;
    this.run = liveRun;
    this.inheritedRun = inheritedRun;
    this.#serial = Math.max(serial, 0);
    this.#clockWatch = new IdleWatch(options.idleTimeoutMs);
    const progress = feeds.find(({ feed }) => feed === LIVE_FEED) ?? unreadFeed(LIVE_FEED, 0, []);
    this.open = new OpenFeed(progress, this.#newOutbox(progress.clock), options.lookups);
  }

  /** Takes an event that the jobs have been given. `reading` is how far its line shows the feed to have come. */
  keep(event: FeedEvent, enriched: Enriched, isLate: boolean, reading: number, record: LogRecord): void {
    const { liveDisorderMs } = this.#options;
    const { clock } = this.open;
    const isSkipped = isLate || this.run === this.inheritedRun;
    this.#kept[isSkipped ? 'late' : 'onTime'].push({ event, enriched, writtenAt: record.timestamp });
    this.#clockWatch.sawEvent();
    // Whatever a line says of its place in the feed, the clock stays behind the event itself.
    const time = Math.min(reading, event.time);
    // Old clients write no timestamp, which reads as -1.
    const writtenAt = record.timestamp < 0 ? Infinity : record.timestamp;
    if (time > writtenAt + liveDisorderMs) clock.doubt(writtenAt - liveDisorderMs, this.#witness(event, record));
    else clock.observe(Math.min(time, writtenAt) - liveDisorderMs, () => this.#witness(event, record));
  }

  /** For a partition with no backlog. Returns whether its clock has moved. */
  follow(leadingClock: number, nowMs: number): boolean {
    const { clock } = this.open;
    const before = clock.time;
    clock.advanceTo(this.#clockWatch.follow(before, leadingClock, nowMs));
    return clock.time > before;
  }

  useReferences(references: string[]): void {
    this.#send(this.#early);
    this.open.useReferences(references);
  }

  /** The change with this serial replaces the events so far, and none that follow. */
  cut(serial: number): void {
    this.#send(this.#early);
    this.#serial = serial;
    this.open.outbox = this.#newOutbox(this.open.clock.time);
  }

  /** Ends the present run, and begins that one. */
  beginRun(run: number): void {
    this.open.clock.advanceTo(Infinity);
    this.#send(this.#early);
    this.#ended.push(this.open.progress());
    this.joinRun(run, this.open.references);
  }

  /** As `beginRun`, for a partition that has had no part in the present run. */
  joinRun(run: number, references: string[], serial = this.#serial): void {
    this.run = run;
    this.#serial = serial;
    this.#clockWatch = new IdleWatch(this.#options.idleTimeoutMs);
    this.open = new OpenFeed(unreadFeed(LIVE_FEED, 0, references), this.#newOutbox(undefined), this.#options.lookups);
  }

  /** Sends what is new, and returns the runs that have ended. */
  drainInto(outputs: Output[], space: Writer): FeedProgress[] {
    for (const output of this.#early.splice(0)) outputs.push(output);
    this.#send(outputs, space);
    return this.#ended.splice(0);
  }

  #send(outputs: Output[], space?: Writer): void {
    const { changes, enricher } = this.#options;
    const origin = { run: this.run, serial: this.#serial, references: this.open.references };
    const { onTime, late } = this.#kept;
    if (onTime.length > 0) outputs.push(...changes.keep(onTime, { ...origin, isLate: false }));
    if (late.length > 0) outputs.push(...changes.keep(late, { ...origin, isLate: true }));
    this.#kept = { onTime: [], late: [] };
    enricher.noteMeasures(this.open.outbox);
    this.open.drainInto(outputs, space);
  }

  #newOutbox(sentClock: number | undefined): FeedOutbox<Enriched> {
    const { partition, jobs, stages } = this.#options;
    const detectorSerial = this.run === this.inheritedRun ? NO_HISTORY : this.#serial;
    const sender = { feed: feedOfRun(this.run), upstream: partition, serial: this.#serial, detectorSerial };
    return new FeedOutbox(sender, sentClock, jobs, stages);
  }

  #witness(event: FeedEvent, record: LogRecord): string {
    try {
      return String(this.#options.pipeline.identify(event) || `@${record.offset}`).slice(0, MAX_WITNESS_TEXT);
    } catch {
      // The event has been counted by now, and its place in the log tells it from others just as well.
      return `@${record.offset}`;
    }
  }
}
