import type { Writer } from '../../avro/writer.ts';
import { Rejection } from '../../streams/rejection.ts';
import type { FeedOutbox } from '../shuffle/feed-outbox.ts';
import type { Output } from '../task/task.ts';
import { HeadStart } from './head-start.ts';
import { PartitionClock } from './partition-clock.ts';
import type { RowTarget } from './plain-rows.ts';
import type { Counts, FeedProgress } from './progress.ts';

/** The index of some versions of reference data; undefined if one of them is lost. May throw `NotLoaded`. */
export type LookupSource<Lookup> = (references: readonly string[]) => Lookup | undefined;

/** A version whose name starts so stands for all that is in force when it is first looked up. */
export const IN_FORCE = 'in-force/';

/** An unfinished feed on one input partition. */
export class OpenFeed<Lookup, Enriched> {
  readonly feed: string;
  readonly openedAt: number;
  readonly clock: PartitionClock;
  readonly headStart = new HeadStart();
  readonly counts: Counts;
  readonly #isCounted: boolean;
  readonly #outbox: FeedOutbox<Enriched>;
  readonly #lookups: LookupSource<Lookup>;
  #references: string[];
  #lookup: Lookup | undefined;
  #sent: number;

  constructor(progress: FeedProgress, outbox: FeedOutbox<Enriched>, lookups: LookupSource<Lookup>) {
    this.feed = progress.feed;
    this.openedAt = progress.openedAt;
    this.clock = new PartitionClock(progress.clock, progress.witnesses);
    this.counts = { accepted: 0, late: 0, rejected: 0, ...progress.counts };
    this.#isCounted = progress.counts !== null;
    this.#sent = this.counts.accepted;
    this.#references = progress.references;
    this.#outbox = outbox;
    this.#lookups = lookups;
  }

  lookup(): Lookup {
    this.#lookup ??= this.#lookups(this.#references);
    if (this.#lookup !== undefined) return this.#lookup;
    throw new Rejection('unknown-reference', `the reference topic lacks one of ${this.#references.join(', ')}`);
  }

  useReferences(references: string[]): void {
    this.#references = references;
    this.#lookup = undefined;
  }

  /** Adds the event to every job, or to none and throws `Rejection`. */
  add(event: Enriched, time: number, isLate: boolean): void {
    this.#outbox.add(event, time, isLate);
    this.counts.accepted++;
  }

  /** Undefined until an event has needed the reference data. `name` is the feed's, as its events have it. */
  rowTarget(name: string): RowTarget | undefined {
    const lookup = this.#lookup;
    return lookup === undefined
      ? undefined
      : { feed: name, clock: this.clock.time, lookup, combiners: this.#outbox.combiners };
  }

  drainInto(outputs: Output[], space: Writer): void {
    this.#outbox.drainInto(outputs, this.clock.time, space);
    this.headStart.record(this.clock.time, this.counts.accepted - this.#sent);
    this.#sent = this.counts.accepted;
  }

  progress(): FeedProgress {
    const { feed, openedAt, clock } = this;
    const counts = this.#isCounted ? { ...this.counts } : null;
    return { feed, clock: clock.time, openedAt, references: this.#references, witnesses: clock.witnesses, counts };
  }
}
