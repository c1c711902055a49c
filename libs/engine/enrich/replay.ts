import type { Writer } from '../../avro/writer.ts';
import type { Job } from '../../streams/detector.ts';
import { type FeedEvent, feedOfRun } from '../../streams/feed.ts';
import { versionOfJob } from '../../streams/job-version.ts';
import { Rejection } from '../../streams/rejection.ts';
import { DAY_MS } from '../../streams/time.ts';
import type { JobFailure } from '../shuffle/combiner.ts';
import { type DaySet, hasDay, union, without } from '../shuffle/day-set.ts';
import { FeedOutbox, type StageTopics } from '../shuffle/feed-outbox.ts';
import type { Output } from '../task/task.ts';
import type { Enricher } from './enricher.ts';
import { HeadStart } from './head-start.ts';
import { type Counts, type FeedProgress, LIVE_PASS, NO_DAY, OWN_PASS, type ReplayProgress } from './progress.ts';
import type { Origin, Pass, ReplayPlan, StoredChange, StoredDay, StoredRow } from './stored-changes.ts';

export interface ReplayOptions<Lookup, Enriched> {
  readonly partition: number;
  /** All of the pipeline's, and those that are on. */
  readonly declared: readonly Job<Enriched>[];
  readonly jobs: readonly Job<Enriched>[];
  readonly stages: StageTopics;
  readonly enricher: Enricher<FeedEvent, Lookup, Enriched>;
}

interface OpenDay<Lookup, Enriched> extends StoredDay<Lookup> {
  readonly jobs: readonly Job<Enriched>[];
  /** Whether a failure of that job on this day is this pass's to report. */
  owns(job: string): boolean;
}

/** One input partition's part of a change: it takes every so-manieth day from history to the jobs. */
export class Replay<Lookup, Enriched> {
  readonly feed: string;
  readonly openedAt: number;
  readonly counts: Counts;
  readonly place: ReplayProgress;
  readonly headStart = new HeadStart();
  /** No event that it has yet to send lies before this. */
  clock: number;
  readonly #options: ReplayOptions<Lookup, Enriched>;
  readonly #clockOutbox: FeedOutbox<Enriched>;
  readonly #outboxes = new Map<string, FeedOutbox<Enriched>>();
  #day: OpenDay<Lookup, Enriched> | undefined;
  #unsent = 0;

  constructor(options: ReplayOptions<Lookup, Enriched>, { feed, openedAt, counts, clock, replay }: FeedProgress) {
    this.#options = options;
    this.feed = feed;
    this.openedAt = openedAt;
    this.counts = { ...(counts as Counts) };
    this.place = { ...(replay as ReplayProgress) };
    this.clock = clock;
    const sender = { feed, upstream: options.partition, serial: this.place.serial };
    this.#clockOutbox = new FeedOutbox(sender, clock, [], options.stages);
  }

  /** Whether its command has sent more than it has replayed. */
  get isBehind(): boolean {
    return this.clock < this.place.sentThrough;
  }

  /** Takes about `most` events at the most, and returns how many. */
  async take(change: StoredChange<Lookup>, plan: ReplayPlan<Lookup>, most: number): Promise<number> {
    const { place } = this;
    if (place.pass === LIVE_PASS && place.day === NO_DAY) this.#mendFlaws(plan);
    for (;;) {
      const pass = plan.passes[place.pass];
      const day = pass && this.#nextDay(pass, change, plan);
      if (pass && day === undefined) this.#goTo(place.pass + 1, NO_DAY);
      else if (day !== undefined && day !== place.day) this.#goTo(place.pass, day);
      else if (!pass || place.day * DAY_MS >= this.#limit) return this.#stopAt(pass ? place.day * DAY_MS : Infinity, 0);
      else {
        this.#day ??= await this.#open(pass, plan);
        const count = this.#day ? this.#takeFrom(this.#day, change, plan, most) : 0;
        const next = this.#day?.events.current;
        if (next) return this.#stopAt(next.time, count);
        this.#goTo(place.pass, place.day + 1);
        if (count > 0) return this.#stopAt(place.day * DAY_MS, count);
      }
    }
  }

  drainInto(outputs: Output[], space: Writer): void {
    for (const outbox of this.#outboxes.values()) {
      this.#options.enricher.noteMeasures(outbox);
      outbox.drainInto(outputs, -Infinity, space);
    }
    this.#clockOutbox.drainInto(outputs, this.clock);
    this.headStart.record(this.clock, this.#unsent);
    this.#unsent = 0;
  }

  progress(): FeedProgress {
    const { feed, openedAt, clock } = this;
    return {
      feed,
      clock,
      openedAt,
      references: [],
      witnesses: [],
      counts: { ...this.counts },
      replay: { ...this.place },
    };
  }

  /** The results follow the feed on the input topic, so that `--speed` paces them. The live feed waits for no file. */
  get #limit(): number {
    return this.place.pass === LIVE_PASS ? Infinity : this.place.sentThrough;
  }

  #nextDay(
    { days, eventDays }: Pass,
    { partitions }: StoredChange<Lookup>,
    plan: ReplayPlan<Lookup>,
  ): number | undefined {
    const isLeft = (kind: Job['kind']): boolean => without(days[kind], plan.taken[kind]).length > 0;
    if (this.place.pass === OWN_PASS && !isLeft('aggregate') && !isLeft('detector')) return undefined;
    const isOwn = (day: number): boolean => (day - this.#options.partition) % partitions === 0;
    return eventDays.find((day) => day >= this.place.day && isOwn(day));
  }

  #goTo(pass: number, day: number): void {
    Object.assign(this.place, { pass, day, taken: 0 });
    this.#day = undefined;
  }

  /** Its first clock tells the detectors that the live pass is over. */
  #stopAt(time: number, count: number): number {
    if (this.place.pass !== LIVE_PASS) this.clock = Math.max(this.clock, Math.min(time, this.place.sentThrough));
    this.#unsent += count;
    return count;
  }

  #mendFlaws({ passes: [live, own], versions, isOfSomeJobs }: ReplayPlan<Lookup>): void {
    const daysOf = (name: string): DaySet => {
      if (isOfSomeJobs && !(name in versions)) return [];
      const kind = this.#kindOf(name);
      return union(live.days[kind], own.days[kind]);
    };
    this.#options.enricher.flaws.mend(this.place.serial, daysOf);
  }

  #kindOf(job: string): Job['kind'] {
    return this.#options.declared.find(({ name }) => name === job)?.kind ?? 'aggregate';
  }

  async #open({ days }: Pass, plan: ReplayPlan<Lookup>): Promise<OpenDay<Lookup, Enriched> | undefined> {
    const { day, serial, taken } = this.place;
    const { flaws } = this.#options.enricher;
    const owns = (job: string): boolean =>
      hasDay(days[this.#kindOf(job)], day) && !hasDay(plan.taken[this.#kindOf(job)], day);
    const flaw = { serial, days: [day, day + 1], count: 0 };
    const stored = await plan.open(day);
    if (typeof stored === 'string') {
      if (owns('')) flaws.add({ ...flaw, job: '', cause: 'unreadable', detail: stored });
      return undefined;
    }
    stored.events.skip(taken);
    const isDue = ({ kind }: Job<Enriched>): boolean =>
      kind === 'aggregate' ? hasDay(days.aggregate, day) : days.detector.length > 0;
    const jobs = this.#options.jobs.filter((job) => job.name in plan.versions && isDue(job));
    for (const [name, version] of Object.entries(plan.versions)) {
      const own = this.#options.jobs.find((job) => job.name === name);
      // The service was restarted with other jobs than those that the plan has put on record.
      if (own && versionOfJob(own) === version) continue;
      const spoilt = this.#kindOf(name) === 'aggregate' ? (owns(name) ? flaw.days : []) : days.detector;
      flaws.add({ ...flaw, days: spoilt, job: name, cause: 'other-version', detail: '' });
    }
    return { ...stored, jobs, owns };
  }

  #takeFrom(
    day: OpenDay<Lookup, Enriched>,
    change: StoredChange<Lookup>,
    plan: ReplayPlan<Lookup>,
    most: number,
  ): number {
    const { events } = day;
    const { enricher } = this.#options;
    const limit = this.#limit;
    let count = 0;
    let lastTime = -Infinity;
    let chunk: object | undefined;
    let origin!: Origin<Lookup>;
    let outbox!: FeedOutbox<Enriched>;
    for (let row = events.current; row !== undefined && row.time < limit; row = events.current) {
      if (row.of !== chunk) {
        chunk = row.of;
        origin = day.originOf(row);
        outbox = this.#outboxFor(day.jobs, plan, origin);
      }
      // Live events of one instant change places when their chunks are merged, so a count cannot part them.
      if (count >= most && (row.time !== lastTime || !origin.live)) break;
      lastTime = row.time;
      const event = row.event();
      let failures: readonly JobFailure[] | undefined;
      try {
        failures = outbox.add(enricher.enrich(event, origin.lookup), lastTime, origin.live?.isLate ?? false);
      } catch (rejection) {
        if (!(rejection instanceof Rejection)) throw rejection;
        failures = [{ job: '', rejection }];
      }
      if (failures)
        this.#report(
          failures.filter(({ job }) => day.owns(job)),
          event,
          placeOf(origin, row),
          change,
        );
      events.advance();
      count++;
    }
    this.place.taken += count;
    return count;
  }

  #report(failures: readonly JobFailure[], event: FeedEvent, origin: string, change: StoredChange<Lookup>): void {
    const place = { feed: this.feed, serial: change.serial, origin, isRecorded: change.isUpkeep };
    for (const failure of failures) this.#options.enricher.lose(failure, event, place);
  }

  #outboxFor(jobs: readonly Job<Enriched>[], plan: ReplayPlan<Lookup>, origin: Origin<Lookup>): FeedOutbox<Enriched> {
    const { partition, stages } = this.#options;
    const isOwnPass = this.place.pass === OWN_PASS;
    const feed = isOwnPass ? this.feed : feedOfRun(plan.openRun);
    const isLive = isOwnPass && origin.live !== undefined && origin.live.run >= plan.openRun;
    const key = `${feed} ${isLive} ${jobs.length} ${jobs[0]?.name}`;
    const sender = { feed, upstream: partition, serial: this.place.serial, isLive };
    const outbox = this.#outboxes.get(key) ?? new FeedOutbox(sender, -Infinity, jobs, stages);
    this.#outboxes.set(key, outbox);
    return outbox;
  }
}

function placeOf({ name }: Origin<unknown>, { line }: StoredRow): string {
  return line === null ? name : `${name}:${line}`;
}
