import { Rejection } from '../../streams/rejection.ts';
import type { FeedOutbox } from '../shuffle/feed-outbox.ts';
import type { Output } from '../task/task.ts';
import { Lead } from './lead.ts';
import { LiveClock } from './live-clock.ts';
import type { FeedProgress } from './progress.ts';

/** The index of some versions of reference data; undefined if one of them is lost. May throw `NotLoaded`. */
export type LookupSource<Lookup> = (references: readonly string[]) => Lookup | undefined;

/** An unfinished feed on one input partition. */
export class OpenFeed<Lookup, Enriched> {
  readonly feed: string;
  readonly openedAt: number;
  /** A file feed only ever calls `advanceTo`, as its producer says how far it has come. */
  readonly clock: LiveClock;
  readonly lead = new Lead();
  readonly #outbox: FeedOutbox<Enriched>;
  readonly #lookups: LookupSource<Lookup>;
  #references: string[];
  #lookup: Lookup | undefined;
  #unsent = 0;

  constructor(progress: FeedProgress, outbox: FeedOutbox<Enriched>, lookups: LookupSource<Lookup>) {
    this.feed = progress.feed;
    this.openedAt = progress.openedAt;
    this.clock = new LiveClock(progress.clock, progress.witnesses);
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

  add(event: Enriched, time: number, isLate: boolean): void {
    this.#outbox.add(event, time, isLate);
    this.#unsent++;
  }

  drainInto(outputs: Output[]): void {
    this.#outbox.drainInto(outputs, this.clock.time);
    this.lead.record(this.clock.time, this.#unsent);
    this.#unsent = 0;
  }

  progress(): FeedProgress {
    const { feed, openedAt, clock } = this;
    return { feed, clock: clock.time, openedAt, references: this.#references, witnesses: clock.witnesses };
  }
}
