/** What enrichment asks of a pipeline's history. */
import type { Job } from '../../streams/detector.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { DaySet } from '../shuffle/day-set.ts';
import type { Output } from '../task/task.ts';

export type DaysByKind = Readonly<Record<Job['kind'], DaySet>>;

/** What the events of one chunk have in common. */
export interface Origin<Lookup> {
  /** Of the file. */
  readonly name: string;
  readonly lookup: Lookup;
  /** Undefined for a file. */
  readonly live: { readonly run: number; readonly isLate: boolean } | undefined;
}

export interface StoredRow {
  readonly time: number;
  /** The same for the rows of one chunk. */
  readonly of: object;
  readonly line: number | null;
  event(): FeedEvent;
}

/** The events in force on one UTC day, in order of time. Of equal times, live events come first. */
export interface StoredDay<Lookup> {
  readonly events: {
    readonly current: StoredRow | undefined;
    advance(): void;
    skip(events: number): void;
  };
  originOf(row: StoredRow): Origin<Lookup>;
}

/** One reading of some days for the jobs. */
export interface Pass {
  /** The days whose results it makes. */
  readonly days: DaysByKind;
  /** The days that it reads and that have events, in order. */
  readonly eventDays: readonly number[];
}

export interface ReplayPlan<Lookup> {
  /** The version of each job that is to run. */
  readonly versions: Readonly<Record<string, string>>;
  /** Whether it leaves the other jobs alone. */
  readonly isOfSomeJobs: boolean;
  /** The run of the live feed that was open when the change began. */
  readonly openRun: number;
  /** First what the live feed's detectors go on from, then the change's own days. */
  readonly passes: readonly [live: Pass, own: Pass];
  /** The days that later changes have claimed. */
  readonly taken: DaysByKind;
  /** Gives the reason if the day cannot be read. */
  open(day: number): Promise<StoredDay<Lookup> | string>;
}

export interface StoredChange<Lookup> {
  readonly feed: string;
  readonly serial: number;
  /** The input partitions below this share its replay. */
  readonly partitions: number;
  /** Whether it has events on the input topic. */
  readonly hasInput: boolean;
  /** Whether its command has written all that it will. */
  readonly isSent: boolean;
  /** One that upkeep began meets the same faults again and again, and does not repeat their records. */
  readonly isUpkeep: boolean;
  /** Undefined until every partition has passed the change's beginning. */
  readonly plan: ReplayPlan<Lookup> | undefined;
}

export interface LiveEvent<Enriched> {
  readonly event: FeedEvent;
  readonly enriched: Enriched;
  readonly writtenAt: number;
}

export interface LiveOrigin {
  readonly run: number;
  /** Of the last change that its partition had passed. */
  readonly serial: number;
  readonly references: string[];
  readonly isLate: boolean;
}

export interface StoredChanges<Lookup, Enriched> {
  /** As last read, oldest first. */
  readonly all: readonly StoredChange<Lookup>[];
  /** Of the latest change, even if that is tidied away. */
  readonly serial: number;
  /** Undefined for a feed that is no change. Throws `NotLoaded` while that is not known. */
  find(feed: string): StoredChange<Lookup> | undefined;
  refresh(): Promise<void>;
  /** The records that put live events into history. */
  keep(events: readonly LiveEvent<Enriched>[], origin: LiveOrigin): Output[];
}
