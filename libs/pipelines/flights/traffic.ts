import type { Due } from '../../streams/detector.ts';
import { MINUTE_MS } from '../../streams/time.ts';

export const STEP_MS = 10 * MINUTE_MS;

/** The times above `afterMs`, up to and including `throughMs`. */
type Span = Due;

export interface BusyStep {
  readonly stepMs: number;
  readonly arriving: number;
  readonly heading: number;
}

/** A flight counts at the steps from `first` up to but not including `end`. */
interface Range {
  readonly flight: number;
  readonly first: number;
  readonly end: number;
}

/** Where one event makes its flight count as heading, and where also as arriving. */
interface Stay extends Range {
  readonly firstArriving: number;
  readonly endArriving: number;
}

// A change is stored as step × 4 + one of these, so that a plain numeric sort puts the changes in order.
const HEADING_STARTS = 0;
const HEADING_ENDS = 1;
const ARRIVING_STARTS = 2;
const ARRIVING_ENDS = 3;

/** Beyond this, as with a stray date, a count for every step costs more than it saves. */
const MAX_STEPS_PER_STAY = 64;

/**
 * Counts distinct flights at each step that is due. It notes where a flight starts and stops counting, so the work for
 * a flight is the same however long the window is.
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
      first: stepAfter(afterMs),
      end: stepAfter(throughMs),
      firstArriving: stepAfter(Math.max(afterMs, arriving.afterMs)),
      endArriving: stepAfter(Math.min(throughMs, arriving.throughMs)),
    });
  }

  busySteps(minArriving: number): BusyStep[] {
    const stays = inCrowds(this.#stays, minArriving);
    const changes: number[] = [];
    noteChanges(stays, HEADING_STARTS, HEADING_ENDS, changes);
    const arrivals = stays.map(({ flight, firstArriving, endArriving }) => ({
      flight,
      first: firstArriving,
      end: endArriving,
    }));
    noteChanges(
      arrivals.filter(({ first, end }) => first < end),
      ARRIVING_STARTS,
      ARRIVING_ENDS,
      changes,
    );
    const busy: BusyStep[] = [];
    let heading = 0;
    let arriving = 0;
    let step = 0;
    for (const change of new Int32Array(changes).sort()) {
      const nextStep = change >> 2;
      for (; arriving >= minArriving && step < nextStep; step++)
        busy.push({ stepMs: step * STEP_MS, arriving, heading });
      step = nextStep;
      const kind = change & 3;
      if (kind === HEADING_STARTS) heading++;
      else if (kind === HEADING_ENDS) heading--;
      else arriving += kind === ARRIVING_STARTS ? 1 : -1;
    }
    return busy;
  }
}

function stepAfter(timeMs: number): number {
  return (Math.floor(timeMs / STEP_MS) + 1) | 0;
}

/**
 * Stays are never fewer than flights, and far cheaper to count. So this leaves out those that touch no step with enough
 * stays, which is nearly all.
 */
function inCrowds(stays: Stay[], minArriving: number): Stay[] {
  if (stays.length < minArriving) return [];
  let from = Infinity;
  let to = -Infinity;
  for (const { first, end } of stays) {
    from = Math.min(from, first);
    to = Math.max(to, end);
  }
  if (to - from > MAX_STEPS_PER_STAY * stays.length) return stays;
  const rises = new Int32Array(to - from + 1);
  for (const { firstArriving, endArriving } of stays) {
    if (firstArriving >= endArriving) continue;
    (rises[firstArriving - from] as number)++;
    (rises[endArriving - from] as number)--;
  }
  const crowdsBefore = new Int32Array(rises.length);
  for (let index = 0, arriving = 0, crowds = 0; index < rises.length; index++) {
    crowdsBefore[index] = crowds;
    arriving += rises[index] as number;
    if (arriving >= minArriving) crowds++;
  }
  return stays.filter(({ first, end }) => crowdsBefore[first - from] !== crowdsBefore[end - from]);
}

/** Notes where each flight starts and stops counting, however its ranges overlap. */
function noteChanges(ranges: Range[], starts: number, ends: number, changes: number[]): void {
  const notedUpTo = new Map<number, number>();
  for (const { flight, first, end } of ranges.sort((a, b) => a.first - b.first)) {
    const from = Math.max(first, notedUpTo.get(flight) ?? first);
    if (from >= end) continue;
    notedUpTo.set(flight, end);
    changes.push(from * 4 + starts, end * 4 + ends);
  }
}
