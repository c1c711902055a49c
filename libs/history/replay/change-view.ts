import type {
  LiveEvent,
  LiveOrigin,
  ReplayPlan,
  StoredChange,
  StoredChanges,
  StoredDay,
} from '../../engine/enrich/stored-changes.ts';
import { type DaySet, intersection, runsOf, union } from '../../engine/shuffle/day-set.ts';
import { NotLoaded, type Output } from '../../engine/task/task.ts';
import { OperationError, UnavailableError } from '../../service/errors.ts';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Change, Plan } from '../catalogue/catalogue-entry.ts';
import { type ChunkOf, chunksOfAll, daysOf, type Source } from '../catalogue/source.ts';
import { EventsInForce } from '../events/events-in-force.ts';
import { Lookups } from '../events/lookups.ts';
import { type History, isUnfinished, isUpkeep, type Snapshot } from '../history.ts';
import { piecesOf } from '../live/live-rows.ts';
import { liveSourcesOf } from '../plan/plan.ts';
import type { ChunkLender } from './chunk-lender.ts';

export interface ViewOptions {
  /** In memory, where it is shown each commit. */
  readonly isAlwaysFresh?: boolean;
  /** Awaited before a replay for a job that this process lacks, which it may have yet to hear of. */
  beforeUnknownJob?(): Promise<void>;
}

const DAYS_FETCHED_AHEAD = 32;
const MAX_PLAIN_FEEDS = 1000;

/** A pipeline's changes, as the enrichment tasks of one process see them. */
export class ChangeView implements StoredChanges<unknown, unknown> {
  all: readonly StoredChange<unknown>[] = [];
  serial = 0;
  readonly #history: History;
  readonly #lender: ChunkLender;
  readonly #options: ViewOptions;
  /** Feeds that were found to be no changes. */
  readonly #plainFeeds = new Set<string>();
  readonly #lookups = new Map<number, Promise<Lookups>>();
  #catalogue: Catalogue | undefined;
  #refreshing: Promise<void> | undefined;
  /** Looks may end in another order than they began. */
  #looks = { begun: 0, shown: 0 };

  constructor(history: History, lender: ChunkLender, options: ViewOptions = {}) {
    this.#history = history;
    this.#lender = lender;
    this.#options = options;
  }

  find(feed: string): StoredChange<unknown> | undefined {
    const change = this.all.find((one) => one.feed === feed);
    if (change || this.#options.isAlwaysFresh || this.#plainFeeds.has(feed)) return change;
    throw new NotLoaded('the catalogue', async () => {
      // A change commits with its first mark, so whoever has read that finds it.
      await this.look('end');
      if (this.#plainFeeds.size >= MAX_PLAIN_FEEDS) this.#plainFeeds.clear();
      if (!this.all.some((one) => one.feed === feed)) this.#plainFeeds.add(feed);
    });
  }

  refresh(): Promise<void> {
    this.#refreshing ??= this.look()
      .then(() => undefined)
      .finally(() => {
        this.#refreshing = undefined;
      });
    return this.#refreshing;
  }

  async look(bound: 'end' | 'stableEnd' = 'stableEnd'): Promise<Snapshot> {
    const look = ++this.#looks.begun;
    const snapshot = await this.#history.look(bound);
    const { catalogue } = snapshot;
    if (look < this.#looks.shown && catalogue.madeWith.serial <= this.serial) return snapshot;
    const changes = catalogue.changes.filter(({ isReplayedByServices }) => isReplayedByServices);
    this.#looks.shown = look;
    this.#catalogue = catalogue;
    this.serial = catalogue.madeWith.serial;
    this.all = changes.map((change) => ({
      feed: change.feed,
      serial: change.serial,
      partitions: change.partitions,
      hasInput: change.news.length > 0,
      isSent: !isUnfinished(snapshot, change),
      isUpkeep: isUpkeep(change),
      plan: change.plan ? this.#planOf(change, change.plan, changes) : undefined,
    }));
    for (const serial of this.#lookups.keys())
      if (!changes.some((one) => one.serial === serial)) this.#lookups.delete(serial);
    return snapshot;
  }

  keep(events: readonly LiveEvent<unknown>[], origin: LiveOrigin): Output[] {
    const { pipeline, topics } = this.#history;
    return piecesOf(pipeline, events, origin).map((value) => ({ topic: topics.live, partition: 0, key: null, value }));
  }

  #planOf(change: Change, plan: Plan, changes: readonly Change[]): ReplayPlan<unknown> {
    const later = changes.flatMap((one) => (one.serial > change.serial && one.onlyJobs.length === 0 && one.plan) || []);
    const sourcesOn = (days: DaySet): number[] => listOf(daysOf(chunksOfAll(this.#sourcesOf(change, plan), days)));
    let passes: ReplayPlan<unknown>['passes'] | undefined;
    return {
      versions: plan.versions,
      isOfSomeJobs: change.onlyJobs.length > 0,
      openRun: plan.openRun,
      get passes(): ReplayPlan<unknown>['passes'] {
        passes ??= [
          { days: { aggregate: [], detector: plan.liveDays }, eventDays: sourcesOn(plan.liveReadDays) },
          { days: { aggregate: plan.sumDays, detector: plan.findingDays }, eventDays: sourcesOn(plan.readDays) },
        ];
        return passes;
      },
      taken: {
        aggregate: union(...later.map(({ sumDays }) => sumDays)),
        detector: union(...later.flatMap(({ findingDays, liveDays }) => [findingDays, liveDays])),
      },
      open: (day) => this.#open(change, plan, day),
    };
  }

  #sourcesOf(change: Change, plan: Plan): Source[] {
    const catalogue = this.#catalogue as Catalogue;
    return [...liveSourcesOf(catalogue, change), ...catalogue.sourcesOf(plan.files)];
  }

  async #open(change: Change, plan: Plan, day: number): Promise<StoredDay<unknown> | string> {
    const { jobs } = this.#history.pipeline;
    if (Object.keys(plan.versions).some((name) => !jobs.some((job) => job.name === name)))
      await this.#options.beforeUnknownJob?.();
    for (let tries = 1; ; tries++) {
      try {
        return await this.#read(change, plan, day);
      } catch (error) {
        if (!(error instanceof OperationError) || error instanceof UnavailableError) throw error;
        this.#lookups.delete(change.serial);
        if (tries === 3) return error.message;
        // Upkeep may have merged the day's live events into other chunks meanwhile.
        await this.look('end');
      }
    }
  }

  async #read(change: Change, plan: Plan, day: number): Promise<StoredDay<unknown>> {
    const { store, pipeline } = this.#history;
    const loading =
      this.#lookups.get(change.serial) ?? store.references(pipeline).then((log) => new Lookups(pipeline, log));
    const lookups = await loading;
    this.#lookups.set(change.serial, loading);
    const sources = this.#sourcesOf(change, plan);
    const soon = (): ChunkOf[] => chunksOfAll(sources, intersection(plan.readDays, [day, day + DAYS_FETCHED_AHEAD]));
    const events = await new EventsInForce(pipeline, sources, this.#lender.lend(soon)).select([day, day + 1]);
    // Reference data that is gone shows here, and not in the middle of the day.
    for (const chunk of chunksOfAll(sources, [day, day + 1])) lookups.of(chunk);
    return {
      events,
      originOf({ of }) {
        const { file, live } = (of as ChunkOf).source;
        return { name: file.name, lookup: lookups.of(of as ChunkOf), live };
      },
    };
  }
}

function listOf(days: DaySet): number[] {
  return runsOf(days).flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, day) => first + day));
}
