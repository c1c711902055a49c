/** A short cut for `Traffic`, which would give the same answers without it. */

/** From `first` up to but not including `end`. */
export interface Ticks {
  readonly first: number;
  readonly end: number;
}

/** Where one event makes its flight count as heading, and where also as arriving. */
export interface Stay {
  readonly flight: number;
  readonly heading: Ticks;
  readonly arriving: Ticks;
}

/** Beyond this, as with a stray date, a count for every tick costs more than it saves. */
const MAX_TICKS_PER_STAY = 64;

/**
 * A *crowd* is a tick with enough arriving stays. Stays are never fewer than flights, and far cheaper to count, so only
 * a crowd can be busy. This leaves out the stays that touch no crowd, which is nearly all.
 */
export function inCrowds(stays: Stay[], minArriving: number): Stay[] {
  if (stays.length < minArriving) return [];
  let from = Infinity;
  let to = -Infinity;
  for (const { heading } of stays) {
    from = Math.min(from, heading.first);
    to = Math.max(to, heading.end);
  }
  if (to - from > MAX_TICKS_PER_STAY * stays.length) return stays;

  const rises = new Int32Array(to - from + 1);
  for (const { arriving } of stays) {
    if (arriving.first >= arriving.end) continue;
    (rises[arriving.first - from] as number)++;
    (rises[arriving.end - from] as number)--;
  }
  const crowdsBefore = new Int32Array(rises.length);
  for (let index = 0, arriving = 0, crowds = 0; index < rises.length; index++) {
    crowdsBefore[index] = crowds;
    arriving += rises[index] as number;
    if (arriving >= minArriving) crowds++;
  }
  return stays.filter(({ heading }) => crowdsBefore[heading.first - from] !== crowdsBefore[heading.end - from]);
}
