import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { entriesUnder } from '../task/changelog.ts';
import type { Batch } from './batch.ts';
import { daySetShape, union, without } from './day-set.ts';

/** The `job` of a batch whose payload is a claim. */
export const CLAIM = '#claim';

const CLAIM_DOC = 'The days for which a feed has the last word.';
const secondClaimFields = {
  serial: avro.field(avro.long, 'Rises with each change.'),
  days: daySetShape,
  upstreams: avro.field(avro.int, "How many senders the feed's clock is the least of."),
  clock: avro.field(avro.double, "The feed's, kept here until all is swept up."),
};
export const secondClaimShape = avro.record('Claim', CLAIM_DOC, secondClaimFields);

const cutShape = avro.record('Cut', 'Where the live feed stood when the change began.', {
  run: avro.long,
  clock: avro.double,
  days: avro.field(daySetShape, "Those on which the live feed's detectors go on from the change's replay."),
});
export type Cut = avro.TypeOf<typeof cutShape>;

/**
 * A feed with a claim brings all that is in force on some days. What it brings replaces what came before it there,
 * whether or not the earlier claims have finished. So changes need not wait for each other, and none is ever undone.
 */
export const claimShape = avro.record('Claim', CLAIM_DOC, {
  ...secondClaimFields,
  fileDays: avro.field(daySetShape, 'Those of its days on which files have events.'),
  versions: avro.field(avro.map(avro.string), 'Of the jobs that are on record as having made these days.'),
  isOfSomeJobs: avro.field(avro.boolean, 'Whether it leaves the other jobs alone.'),
  except: avro.field(avro.array(avro.string), 'Jobs that later claims have taken from it.'),
  cut: avro.optional(cutShape, 'Null in an earlier release.'),
});
export type Claim = avro.TypeOf<typeof claimShape>;

/** What a claim holds where it is not said. */
export const PLAIN_CLAIM = { fileDays: [], versions: {}, isOfSomeJobs: false, except: [], cut: null };

const KEY_PREFIX = 'claim/3/';
const SECOND_KEY_PREFIX = 'claim/';

export function claimIn({ format, payload }: Batch): Claim {
  return format > 2 ? codecOf(claimShape).decode(payload) : fromSecondLayout(payload);
}

function fromSecondLayout(bytes: Buffer): Claim {
  return { ...codecOf(secondClaimShape).decode(bytes), ...PLAIN_CLAIM };
}

export function covers({ isOfSomeJobs, versions, except }: Claim, job: string): boolean {
  return (!isOfSomeJobs || job in versions) && !except.includes(job);
}

/** The unfinished claims on one partition. */
export class Claims {
  readonly #byFeed = new Map<string, Claim>();
  readonly #changed = new Set<string>();
  readonly #inSecondLayout = new Set<string>();

  constructor(state: ReadonlyMap<string, Buffer>) {
    for (const [feed, value] of entriesUnder(KEY_PREFIX, state))
      this.#byFeed.set(feed, codecOf(claimShape).decode(value));
    for (const [feed, value] of entriesUnder(SECOND_KEY_PREFIX, state)) {
      if (feed.includes('/')) continue;
      this.#byFeed.set(feed, fromSecondLayout(value));
      this.#inSecondLayout.add(feed);
    }
  }

  get all(): ReadonlyMap<string, Claim> {
    return this.#byFeed;
  }

  /** One that is of some jobs has all days. */
  add(feed: string, claim: Claim): void {
    const liveDays = claim.cut?.days ?? [];
    const [days, jobs] = claim.isOfSomeJobs
      ? [liveDays, Object.keys(claim.versions)]
      : [union(claim.days, liveDays), []];
    for (const [other, earlier] of this.#byFeed)
      this.#set(other, { ...earlier, days: without(earlier.days, days), except: [...earlier.except, ...jobs] });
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
      if (this.#inSecondLayout.delete(feed)) changes.set(SECOND_KEY_PREFIX + feed, null);
    }
    this.#changed.clear();
  }

  #set(feed: string, claim: Claim): void {
    this.#byFeed.set(feed, claim);
    this.#changed.add(feed);
  }
}
