import type { Writer } from '../../avro/writer.ts';
import { Rejection } from '../../streams/rejection.ts';
import type { FeedOutbox } from '../shuffle/feed-outbox.ts';
import type { Output } from '../task/task.ts';
import { HeadStart } from './head-start.ts';
import { PartitionClock } from './partition-clock.ts';
import type { Counts, FeedProgress } from './progress.ts';

/** The index of some versions of reference data; undefined if one of them is lost. May throw `NotLoaded`. */
export type LookupSource<Lookup> = (references: readonly string[]) => Lookup | undefined;

/** A version whose name starts so stands for all that is in force when it is first looked up. */
export const IN_FORCE = 'in-force/';

/** An unfinished feed whose events are taken from one input partition: the live feed, or one that has no history. */
export class OpenFeed<Lookup, Enriched> {
  readonly feed: string;
  readonly openedAt: number;
  readonly clock: PartitionClock;
  readonly headStart = new HeadStart();
  readonly counts: Counts;
  outbox: FeedOutbox<Enriched>;
  readonly #isCounted: boolean;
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
    this.outbox = outbox;
    this.#lookups = lookups;
  }

  get references(): string[] {
    return this.#references;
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

  drainInto(outputs: Output[], space?: Writer): void {
    this.outbox.drainInto(outputs, this.clock.time, space);
    this.headStart.record(this.clock.time, this.counts.accepted - this.#sent);
    this.#sent = this.counts.accepted;
  }

  progress(): FeedProgress {
    const { feed, openedAt, clock, references } = this;
    const counts = this.#isCounted ? { ...this.counts } : null;
    return { feed, clock: clock.time, openedAt, references, witnesses: clock.witnesses, counts, replay: null };
  }
}
