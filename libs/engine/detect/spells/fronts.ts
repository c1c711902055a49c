import { publicFeed } from '../../../streams/feed.ts';
import { type DaySet, intersection, utcDay, without } from '../../shuffle/day-set.ts';
import type { FeedView } from '../../shuffle/operator-task.ts';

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

  /** A new claim of the same feed starts afresh. */
  throughMsOf({ feed, claim }: FeedView): number {
    const front = this.#all.find((one) => one.feed === feed && one.claim?.serial === claim?.serial);
    return front?.throughMs ?? -Infinity;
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

/** Whether the front's feed has a say from `fromMs` through `throughMs`. Without a claim, it has one in its own spells. */
export function hasSay({ feed, claim }: Front, spellFeed: string, fromMs: number, throughMs: number): boolean {
  if (!claim) return publicFeed(feed) === spellFeed;
  return intersection(claim.days, [utcDay(fromMs), utcDay(throughMs) + 1]).length > 0;
}
