import { publicFeed } from '../../../streams/feed.ts';
import type { Row } from '../../../streams/table.ts';
import { hasDay, runsOf, utcDay } from '../../shuffle/day-set.ts';
import type { FeedView } from '../../shuffle/operator.ts';
import { type Dated, DatedRows, startOf } from './dated-rows.ts';

const WITHDRAWALS_PER_STEP = 20_000;

/** What a detector has reported to a table of spells. A claim replaces what earlier ones brought on its days. */
export class Pieces extends DatedRows {
  /** The rows that have come or gone in this step, each with the feed that caused it. A changed row has done both. */
  readonly news: Dated[] = [];

  /** Returns whether the feed has a say on that day. What it reports in its claim's margins may be incomplete. */
  report(place: string, row: Row, { feed, claim, serial }: FeedView): boolean {
    const startMs = row.started_at as number;
    const known = claim ? undefined : this.get(place, startMs);
    const isKept = claim
      ? hasDay(claim.days, utcDay(startMs))
      : known?.serial === undefined || known.feed === publicFeed(feed);
    if (isKept) this.put({ place, row, feed: publicFeed(feed), serial: claim?.serial ?? serial });
    return isKept;
  }

  put(piece: Dated): void {
    const known = this.get(piece.place, startOf(piece));
    const isSame = known !== undefined && JSON.stringify(known.row) === JSON.stringify(piece.row);
    if (!isSame) this.news.push(piece, ...(known ? [{ ...known, feed: piece.feed }] : []));
    if (!isSame || known.serial !== piece.serial) this.set(piece);
  }

  withdraw(piece: Dated, feed: string): void {
    this.delete(piece);
    this.news.push({ ...piece, feed });
  }

  /** Withdraws what the feed's claim has not found again. Returns whether it left some for later. */
  sweep({ feed, claim }: FeedView): boolean {
    if (!claim) return false;
    const limit = this.news.length + WITHDRAWALS_PER_STEP;
    for (const day of runsOf(claim.days).flatMap(([first, last]) => this.daysIn(first, last))) {
      if (this.news.length >= limit) return true;
      for (const piece of this.on(day))
        if (piece.serial !== undefined && piece.serial < claim.serial) this.withdraw(piece, publicFeed(feed));
      this.letGo(day);
    }
    return false;
  }
}
