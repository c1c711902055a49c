import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { entriesUnder } from '../task/changelog.ts';
import { daySetShape, without } from './day-set.ts';

/** The `job` of a batch whose payload is a claim. */
export const CLAIM = '#claim';

/**
 * A feed with a claim brings all that the files in force have on some days. What it brings replaces what earlier claims
 * brought there, whether or not those have finished. So changes need not wait for each other, and none is ever undone.
 */
export const claimShape = avro.record('Claim', 'The days for which a feed has the last word.', {
  serial: avro.field(avro.long, 'Rises with each change.'),
  days: daySetShape,
  upstreams: avro.field(avro.int, "How many senders the feed's clock is the least of."),
  clock: avro.field(avro.double, "The feed's, kept here until all is swept up."),
});
export type Claim = avro.TypeOf<typeof claimShape>;

const KEY_PREFIX = 'claim/';

/** The unfinished claims on one partition. */
export class Claims {
  readonly #byFeed = new Map<string, Claim>();
  readonly #changed = new Set<string>();

  constructor(state: ReadonlyMap<string, Buffer>) {
    for (const [feed, value] of entriesUnder(KEY_PREFIX, state))
      this.#byFeed.set(feed, codecOf(claimShape).decode(value));
  }

  get all(): ReadonlyMap<string, Claim> {
    return this.#byFeed;
  }

  add(feed: string, claim: Claim): void {
    for (const [other, earlier] of this.#byFeed)
      this.#set(other, { ...earlier, days: without(earlier.days, claim.days) });
    this.#set(feed, claim);
  }

  advance(feed: string, clock: number): void {
    const claim = this.#byFeed.get(feed);
    if (claim && clock > claim.clock) this.#set(feed, { ...claim, clock });
  }

  finish(feed: string): void {
    this.#byFeed.delete(feed);
    this.#changed.add(feed);
  }

  saveInto(changes: Map<string, Buffer | null>): void {
    for (const feed of this.#changed) {
      const claim = this.#byFeed.get(feed);
      changes.set(KEY_PREFIX + feed, claim ? codecOf(claimShape).encode(claim) : null);
    }
    this.#changed.clear();
  }

  #set(feed: string, claim: Claim): void {
    this.#byFeed.set(feed, claim);
    this.#changed.add(feed);
  }
}
