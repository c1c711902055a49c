import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { feedOfRun, runOfFeed } from '../../streams/feed.ts';
import { type Claim, type Cut, claimShape } from './claims.ts';
import type { FeedView } from './operator.ts';

const spanShape = avro.record('LiveSpan', 'The events of one run of the live feed from one change to the next.', {
  run: avro.long,
  serial: avro.long,
});
type Span = avro.TypeOf<typeof spanShape>;

export const liveClaimShape = avro.record('LiveClaim', "Where the live feed's detectors stand on one partition.", {
  claim: avro.optional(claimShape, 'Of the last change, with the days of its cut. Null before the first.'),
  awaitedFeed: avro.field(avro.string, "That change's feed, until it has brought the live feed's recent events."),
  isSwept: avro.boolean,
  spans: avro.field(avro.array(spanShape), 'Those that have not ended, in order.'),
});

const KEY = 'live-claim';

/**
 * A detector cannot take an event back. So at each change the live feed's detectors stop where the change cut the feed,
 * drop what they hold, and go on from the recent days as history has them now, together with what came after the cut.
 */
export class LiveClaim {
  readonly #known: avro.TypeOf<typeof liveClaimShape>;
  #hasNews = false;

  constructor(state: ReadonlyMap<string, Buffer>) {
    const stored = state.get(KEY);
    this.#known = stored
      ? codecOf(liveClaimShape).decode(stored)
      : { claim: null, awaitedFeed: '', isSwept: true, spans: [] };
  }

  /** The view under which a live batch's items are held. */
  hear(feed: string, serial: number): FeedView {
    const { spans } = this.#known;
    const run = runOfFeed(feed);
    if (!spans.some((span) => span.run === run && span.serial === serial)) {
      spans.push({ run, serial });
      spans.sort((a, b) => a.serial - b.serial || a.run - b.run);
      this.#hasNews = true;
    }
    return { feed, serial, clock: -Infinity, claim: undefined };
  }

  /** A change's feed has a clock only once every partition has sent its part of the recent days. */
  noteClock(feed: string, clock: number): void {
    if (feed !== this.#known.awaitedFeed || clock === -Infinity) return;
    this.#known.awaitedFeed = '';
    this.#hasNews = true;
  }

  /** Returns the views of the spans that the change ends, each with the clock at which it was cut. */
  handOver(feed: string, claim: Claim, cut: Cut): FeedView[] {
    const known = this.#known;
    const clockOf = (run: number): number => (run < cut.run ? Infinity : run === cut.run ? cut.clock : -Infinity);
    const ended = known.spans
      .filter(({ serial }) => serial < claim.serial)
      .map((one) => this.#viewOf(one, clockOf(one.run)));
    known.spans = known.spans.filter(({ serial }) => serial >= claim.serial);
    Object.assign(known, {
      claim: { ...claim, days: cut.days, isOfSomeJobs: false },
      awaitedFeed: feed,
      isSwept: false,
    });
    this.hear(feedOfRun(cut.run), claim.serial);
    this.#hasNews = true;
    return ended;
  }

  /** Calls `advance`, which returns whether it has work left, for each span that may go on. Returns whether any has. */
  advance(clockOf: (feed: string) => number, advance: (view: FeedView) => boolean): boolean {
    const known = this.#known;
    // Once a partition has passed a later change, the clock no longer speaks for the events before that.
    if (known.awaitedFeed !== '' || known.spans.some(({ serial }) => serial > (known.claim?.serial ?? 0))) return false;
    for (const span of known.spans) {
      const view = this.#viewOf(span, clockOf(feedOfRun(span.run)));
      if (advance(view)) return true;
      if (view.clock < Infinity) continue;
      known.spans = known.spans.filter((other) => other !== span);
      this.#hasNews = true;
    }
    this.#hasNews ||= !known.isSwept;
    known.isSwept = true;
    return false;
  }

  saveInto(changes: Map<string, Buffer | null>): void {
    if (this.#hasNews) changes.set(KEY, codecOf(liveClaimShape).encode(this.#known));
    this.#hasNews = false;
  }

  /** A run that no change has brought up from history has no claim: it has seen only its own events. */
  #viewOf({ run, serial }: Span, clock: number): FeedView {
    const { claim, isSwept } = this.#known;
    const isOwn = claim?.serial === serial && claim.cut?.run === run && claim.days.length > 0;
    return { feed: feedOfRun(run), serial, clock, claim: isOwn ? claim : undefined, sweepsAll: isOwn && !isSwept };
  }
}
