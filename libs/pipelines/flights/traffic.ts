import { type Due, MINUTE_MS } from '../../streams/index.ts';
import { FlightNumbers } from './flight-numbers.ts';
import { coverOf, cutOverlaps, TickAxis } from './tick-counts.ts';

/** The anomaly rules are checked at each multiple of this, a *tick*. */
export const PERIOD_MS = 10 * MINUTE_MS;

/** The times above `afterMs`, up to and including `throughMs`. */
type Span = Due;

export interface BusyTime {
  readonly timeMs: number;
  readonly arriving: number;
  readonly heading: number;
}

/**
 * Counts distinct flights at each tick that is due. It notes only where a flight starts and stops counting, a *stay*, so
 * the work for a flight is the same however long the window is. Its columns are used again for each airport.
 */
export class Traffic {
  readonly #numbers = new FlightNumbers();
  #due: Span = { afterMs: 0, throughMs: 0 };
  #stays = 0;
  #flights = new Float64Array(0);
  #heading = new Int32Array(0);
  #arriving = new Int32Array(0);

  /** Forgets all, and makes room for that many calls of `count`. */
  begin(due: Span, most: number): void {
    this.#due = due;
    this.#stays = 0;
    if (most <= this.#flights.length) return;
    this.#flights = new Float64Array(2 * most);
    this.#heading = new Int32Array(4 * most);
    this.#arriving = new Int32Array(4 * most);
  }

  /** A flight is arriving only while it is also heading. Its spans may overlap, and may come in any order. */
  count(flight: number, heading: Span, arriving: Span): void {
    const afterMs = Math.max(heading.afterMs, this.#due.afterMs);
    const throughMs = Math.min(heading.throughMs, this.#due.throughMs);
    if (throughMs <= afterMs) return;
    const first = tickAfter(afterMs);
    const end = tickAfter(throughMs);
    const firstArriving =
      arriving.afterMs <= afterMs ? first : arriving.afterMs >= throughMs ? end : tickAfter(arriving.afterMs);
    const endArriving = arriving.throughMs >= throughMs ? end : tickAfter(arriving.throughMs);
    const stay = this.#stays++;
    this.#flights[stay] = flight;
    this.#heading[2 * stay] = first;
    this.#heading[2 * stay + 1] = end;
    this.#arriving[2 * stay] = firstArriving;
    this.#arriving[2 * stay + 1] = Math.max(firstArriving, endArriving);
  }

  /** The ticks at which at least that many flights are arriving, in order. It uses up the stays. */
  busyTimes(minArriving: number): BusyTime[] {
    const busy: BusyTime[] = [];
    if (this.#stays < minArriving) return busy;
    const axis = new TickAxis(this.#heading.subarray(0, 2 * this.#stays), this.#arriving.subarray(0, 2 * this.#stays));
    const stays = this.#keepThoseInCrowds(axis.length, minArriving);
    if (stays === 0) return busy;

    this.#numbers.begin(stays);
    const owners = new Int32Array(stays);
    for (let stay = 0; stay < stays; stay++) owners[stay] = this.#numbers.numberOf(this.#flights[stay] as number);
    const [headings, arrivings] = [this.#heading, this.#arriving].map((all) => {
      const edges = all.subarray(0, 2 * stays);
      cutOverlaps(edges, owners, this.#numbers.count, axis.length);
      return coverOf(edges, axis.length);
    }) as [Int32Array, Int32Array];
    for (let place = 0; place < axis.length; place++) {
      const [arriving, heading] = [arrivings[place] as number, headings[place] as number];
      if (arriving < minArriving) continue;
      // The counts hold until the next place, and there is one, as all stays end.
      for (let tick = axis.tickAt(place); tick < axis.tickAt(place + 1); tick++)
        busy.push({ timeMs: tick * PERIOD_MS, arriving, heading });
    }
    return busy;
  }

  /**
   * A *crowd* is a place with enough arriving stays. Stays are never fewer than flights, and far cheaper to count, so only
   * a crowd can be busy. This leaves out the stays that touch no crowd, which is most, and returns how many are left.
   */
  #keepThoseInCrowds(places: number, minArriving: number): number {
    const [flights, heading, arriving] = [this.#flights, this.#heading, this.#arriving];
    const crowdsBefore = coverOf(arriving.subarray(0, 2 * this.#stays), places);
    let crowds = 0;
    for (let place = 0; place < places; place++) {
      const isCrowd = (crowdsBefore[place] as number) >= minArriving;
      crowdsBefore[place] = crowds;
      if (isCrowd) crowds++;
    }
    let kept = 0;
    for (let stay = 0; crowds > 0 && stay < this.#stays; stay++) {
      if (crowdsBefore[heading[2 * stay] as number] === crowdsBefore[heading[2 * stay + 1] as number]) continue;
      flights[kept] = flights[stay] as number;
      for (let side = 0; side < 2; side++) {
        heading[2 * kept + side] = heading[2 * stay + side] as number;
        arriving[2 * kept + side] = arriving[2 * stay + side] as number;
      }
      kept++;
    }
    return kept;
  }
}

function tickAfter(timeMs: number): number {
  return (Math.floor(timeMs / PERIOD_MS) + 1) | 0;
}
