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

// A change is stored as step × 4 + one of these, so that a plain numeric sort puts the changes in order.
const HEADING_STARTS = 0;
const HEADING_ENDS = 1;
const ARRIVING_STARTS = 2;
const ARRIVING_ENDS = 3;

/**
 * Counts distinct flights at each step that is due. It notes where a flight starts and stops counting, so the work for
 * a flight is the same however long the window is.
 */
export class Traffic {
  readonly #due: Span;
  readonly #changes: number[] = [];
  readonly #countedThrough = new Map<number, number>();

  constructor(due: Span) {
    this.#due = due;
  }

  /** The spans of one flight may overlap, and must come in the order of their starts. */
  count(flight: number, heading: Span, arriving: Span): void {
    const afterMs = Math.max(heading.afterMs, this.#due.afterMs, this.#countedThrough.get(flight) ?? -Infinity);
    const throughMs = Math.min(heading.throughMs, this.#due.throughMs);
    if (throughMs <= afterMs) return;
    this.#countedThrough.set(flight, throughMs);
    this.#note(afterMs, throughMs, HEADING_STARTS, HEADING_ENDS);
    this.#note(
      Math.max(afterMs, arriving.afterMs),
      Math.min(throughMs, arriving.throughMs),
      ARRIVING_STARTS,
      ARRIVING_ENDS,
    );
  }

  busySteps(minArriving: number): BusyStep[] {
    const busy: BusyStep[] = [];
    let heading = 0;
    let arriving = 0;
    let step = 0;
    const changes = new Int32Array(this.#changes).sort();
    for (let index = 0; index < changes.length; index++) {
      const change = changes[index] as number;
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

  #note(afterMs: number, throughMs: number, starts: number, ends: number): void {
    const first = Math.floor(afterMs / STEP_MS) + 1;
    const end = Math.floor(throughMs / STEP_MS) + 1;
    if (first < end) this.#changes.push(first * 4 + starts, end * 4 + ends);
  }
}
