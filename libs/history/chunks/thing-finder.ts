import { utcDay } from '../../engine/shuffle/day-set.ts';
import { FINGERPRINT_LIMIT, Fingerprint } from '../../engine/shuffle/fingerprint.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { Sameness } from '../../streams/sameness.ts';

/** Beyond this many events that wait for their other half, the oldest go on alone. */
const MAX_WAITING = 200_000;

export interface Sighting {
  readonly event: FeedEvent;
  /** A hash of its flight or trip, negative if that has no identity; 0 in a pipeline that has no things. */
  readonly thing: number;
  readonly homeDay: number;
  readonly line: number;
  /** What it shares with its other half, if it has one. */
  readonly pair: string;
}

interface Sink {
  add(event: FeedEvent, thing: number, homeDay: number, line: number): void;
}

type Thing = Pick<Sighting, 'thing' | 'homeDay'>;

/** A sum, since the halves may come in either order. */
export function wholeOf(half: Thing, other: Thing): Thing {
  const thing = Math.sign(other.thing) * (((Math.abs(half.thing) + Math.abs(other.thing)) % FINGERPRINT_LIMIT) + 1);
  return { thing, homeDay: Math.min(half.homeDay, other.homeDay) };
}

/** Says of each of a file's events what flight or trip it is of. A trip is known only once both its ends are. */
export class ThingFinder {
  readonly #sameness: Sameness<unknown> | undefined;
  readonly #sink: Sink;
  readonly #fingerprint = new Fingerprint();
  readonly #waiting = new Map<string, Sighting>();
  /** Kept apart from the others, as its other half is usually the next event. */
  #latest: Sighting | undefined;

  constructor(sameness: Sameness<unknown> | undefined, sink: Sink) {
    this.#sameness = sameness;
    this.#sink = sink;
  }

  /** Runs the pipeline's code, and changes nothing. */
  sight(event: FeedEvent, enriched: unknown, line = Number.NaN): Sighting {
    const sameness = this.#sameness;
    if (!sameness) return { event, thing: 0, homeDay: utcDay(event.time), line, pair: '' };
    this.#fingerprint.reset();
    const sign = sameness.describe(enriched, this.#fingerprint) ? 1 : -1;
    return {
      event,
      thing: sign * (this.#fingerprint.take() + 1),
      homeDay: sameness.dayOf(enriched),
      line,
      pair: sameness.pairOf?.(enriched) ?? '',
    };
  }

  add(sighting: Sighting): void {
    if (sighting.pair === '') {
      this.#pass(sighting);
      return;
    }
    const other = this.#takeOtherHalf(sighting.pair);
    if (!other) {
      this.#latest = sighting;
      return;
    }
    const { thing, homeDay } = wholeOf(other, sighting);
    this.#sink.add(other.event, thing, homeDay, other.line);
    this.#sink.add(sighting.event, thing, homeDay, sighting.line);
  }

  finish(): void {
    this.#takeOtherHalf('');
    this.#giveUpOn(this.#waiting.size);
  }

  #takeOtherHalf(pair: string): Sighting | undefined {
    const latest = this.#latest;
    this.#latest = undefined;
    if (latest?.pair === pair) return latest;
    if (latest) this.#waiting.set(latest.pair, latest);
    if (this.#waiting.size === 0) return undefined;
    const other = this.#waiting.get(pair);
    this.#waiting.delete(pair);
    if (this.#waiting.size > MAX_WAITING) this.#giveUpOn(MAX_WAITING / 10);
    return other;
  }

  #giveUpOn(count: number): void {
    const left = this.#waiting.size - count;
    for (const [pair, sighting] of this.#waiting) {
      if (this.#waiting.size <= left) return;
      this.#waiting.delete(pair);
      this.#pass(sighting);
    }
  }

  #pass({ event, thing, homeDay, line }: Sighting): void {
    this.#sink.add(event, thing, homeDay, line);
  }
}
