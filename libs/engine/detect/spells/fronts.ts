import { publicFeed } from '../../../streams/feed.ts';
import { DAY_MS } from '../../../streams/time.ts';
import { type DaySet, intersection, utcDay, without } from '../../shuffle/day-set.ts';
import type { FeedView } from '../../shuffle/operator.ts';
import { type Dated, endOf, startOf } from './dated-rows.ts';

/** How far an unfinished feed has been checked. */
export interface Front {
  readonly feed: string;
  /** Missing until the first check. */
  readonly throughMs?: number;
  readonly claim?: { readonly serial: number; readonly days: DaySet };
}

/** The feeds that may yet report. */
export class Fronts {
  #all: readonly Front[];

  constructor(stored: readonly Front[]) {
    this.#all = stored;
  }

  get all(): readonly Front[] {
    return this.#all;
  }

  /** A claim that has lost all its days to later ones is forgotten, whether or not its clock ever ends. */
  move({ feed, claim }: FeedView, throughMs: number): void {
    const others = this.#all
      .filter((front) => front.feed !== feed)
      .map((front) =>
        claim && front.claim && front.claim.serial < claim.serial
          ? { ...front, claim: { ...front.claim, days: without(front.claim.days, claim.days) } }
          : front,
      );
    const own: Front = {
      feed,
      throughMs: Number.isFinite(throughMs) ? throughMs : undefined,
      claim: claim && { serial: claim.serial, days: claim.days },
    };
    this.#all = [...others, ...(throughMs < Infinity ? [own] : [])]
      .filter((front) => front.claim?.days.length !== 0)
      .sort((a, b) => (a.feed < b.feed ? -1 : 1));
  }
}

/** Whether the front's feed may report on the time from the spell's end through `lastStartMs`. */
export function hasSay({ feed, claim, throughMs = -Infinity }: Front, spell: Dated, lastStartMs: number): boolean {
  if (claim) return intersection(claim.days, [utcDay(endOf(spell)), utcDay(lastStartMs) + 1]).length > 0;
  // After an end the live feed's clock starts afresh, and may be far behind the spells from before.
  return publicFeed(feed) === spell.feed && startOf(spell) <= throughMs + DAY_MS;
}
