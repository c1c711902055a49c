import { isLiveFeed, publicFeed } from '../../../streams/feed.ts';
import type { ParameterValues } from '../../../streams/parameter.ts';
import { type Hearing, type Judge, placeOf, type SpellTable } from '../../../streams/spell-table.ts';
import type { Row } from '../../../streams/table.ts';
import { DAY_MS } from '../../../streams/time.ts';
import { utcDay } from '../../shuffle/day-set.ts';
import type { FeedView } from '../../shuffle/operator.ts';
import { startOf } from './dated-rows.ts';
import { Pieces } from './pieces.ts';

/** A reading is about all places. */
const EVERYWHERE = '';

/** The readings of a table with a judge. As they are kept, a look weeks back needs no replay of those weeks. */
export class Readings {
  readonly rows: Pieces;
  readonly #table: SpellTable;
  readonly #judge: Judge;
  readonly #parameters: ParameterValues;
  /** By day, the feed that has read it in this step. */
  readonly #readDays = new Map<number, string>();

  constructor(prefix: string, table: SpellTable, parameters: ParameterValues, state: ReadonlyMap<string, Buffer>) {
    this.rows = new Pieces(prefix, state);
    this.#table = table;
    this.#judge = table.spell.judge as Judge;
    this.#parameters = parameters;
  }

  report(row: Row, view: FeedView): void {
    // The same readings are judged again, as the settings may be new; but not the live feed's, which repeats them often.
    if (this.rows.report(EVERYWHERE, row, view) && !isLiveFeed(view.feed))
      this.#readDays.set(utcDay(row.started_at as number), publicFeed(view.feed));
  }

  settledMs(throughMs: number): number {
    return Number.isFinite(throughMs) ? this.#judge.settledMs(throughMs, this.#hearing()) : throughMs;
  }

  /** Brings the pieces up to date on all days on which this step's readings bear. */
  judgeInto(pieces: Pieces, checked: (piece: Row) => Row, fail: (feed: string, error: unknown) => void): void {
    const hearing = this.#hearing();
    for (const [day, feed] of this.#takeDaysToJudge()) {
      const attempt = (work: () => Row[]): Row[] => {
        try {
          return work();
        } catch (error) {
          fail(feed, error);
          return [];
        }
      };
      const found = attempt(() => this.#judge.troubleIn(day * DAY_MS, (day + 1) * DAY_MS, hearing)).flatMap((row) =>
        attempt(() => [checked(row)]),
      );
      const stale = new Set(pieces.on(day));
      for (const row of found) {
        const piece = { place: placeOf(this.#table, row), row, feed };
        stale.delete(pieces.get(piece.place, startOf(piece)) ?? piece);
        pieces.put(piece);
      }
      for (const piece of stale) pieces.withdraw(piece, feed);
    }
  }

  /** Each with the feed that is the cause: the one that has read that day, if there is one. */
  #takeDaysToJudge(): Map<number, string> {
    const read = this.#readDays;
    for (const reading of this.rows.news.splice(0)) read.set(utcDay(startOf(reading)), reading.feed);
    const ahead = Math.ceil(this.#judge.afterMs / DAY_MS);
    const back = Math.ceil(this.#judge.beforeMs / DAY_MS);
    const days = new Map(read);
    for (const [first, feed] of read) {
      for (const near of [first, ...this.rows.daysIn(first + 1, first + back + ahead)])
        for (let day = near - ahead; day <= near + ahead; day++) if (!days.has(day)) days.set(day, feed);
    }
    read.clear();
    return days;
  }

  #hearing(): Hearing {
    return { readingAt: (startMs) => this.rows.get(EVERYWHERE, startMs)?.row, parameters: this.#parameters };
  }
}
