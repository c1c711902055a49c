import { type Due, MINUTE_MS } from '../../streams/index.ts';
import { inCrowds, type Stay, type Ticks } from './crowds.ts';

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
 * Counts distinct flights at each tick that is due. It notes only where a flight starts and stops counting, so the work
 * for a flight is the same however long the window is.
 */
export class Traffic {
  readonly #due: Span;
  readonly #stays: Stay[] = [];

  constructor(due: Span) {
    this.#due = due;
  }

  /** A flight is arriving only while it is also heading. Its spans may overlap, and may come in any order. */
  count(flight: number, heading: Span, arriving: Span): void {
    const afterMs = Math.max(heading.afterMs, this.#due.afterMs);
    const throughMs = Math.min(heading.throughMs, this.#due.throughMs);
    if (throughMs <= afterMs) return;
    this.#stays.push({
      flight,
      heading: ticksOf(afterMs, throughMs),
      arriving: ticksOf(Math.max(afterMs, arriving.afterMs), Math.min(throughMs, arriving.throughMs)),
    });
  }

  /** The ticks at which at least that many flights are arriving, in order. */
  busyTimes(minArriving: number): BusyTime[] {
    const stays = inCrowds(this.#stays, minArriving);
    const headingRises = risesOf(stays, 'heading');
    const arrivingRises = risesOf(stays, 'arriving');
    const ticks = [...new Set([...headingRises.keys(), ...arrivingRises.keys()])].sort((a, b) => a - b);
    const busy: BusyTime[] = [];
    let heading = 0;
    let arriving = 0;
    for (const [index, from] of ticks.entries()) {
      heading += headingRises.get(from) ?? 0;
      arriving += arrivingRises.get(from) ?? 0;
      if (arriving < minArriving) continue;
      // The counts hold until the next change, and there is one, as all stays end.
      const end = ticks[index + 1] as number;
      for (let tick = from; tick < end; tick++) busy.push({ timeMs: tick * PERIOD_MS, arriving, heading });
    }
    return busy;
  }
}

function ticksOf(afterMs: number, throughMs: number): Ticks {
  // `| 0` keeps them small integers, which take no memory of their own.
  return { first: (Math.floor(afterMs / PERIOD_MS) + 1) | 0, end: (Math.floor(throughMs / PERIOD_MS) + 1) | 0 };
}

/** By tick, how much the number of distinct flights rises there. Where a flight's stays overlap, it counts once. */
function risesOf(stays: Stay[], state: 'heading' | 'arriving'): Map<number, number> {
  const rises = new Map<number, number>();
  const countedUpTo = new Map<number, number>();
  for (const stay of stays.sort((a, b) => a[state].first - b[state].first)) {
    const { first, end } = stay[state];
    const from = Math.max(first, countedUpTo.get(stay.flight) ?? first);
    if (from >= end) continue;
    countedUpTo.set(stay.flight, end);
    rises.set(from, (rises.get(from) ?? 0) + 1);
    rises.set(end, (rises.get(end) ?? 0) - 1);
  }
  return rises;
}
