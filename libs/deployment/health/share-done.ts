/** Where a stage's input ends, and how far the stage has come, each summed over its partitions. */
export interface Reading {
  readonly end: number;
  readonly position: number;
}

/**
 * The share of some events whose results have passed every stage. The stages work side by side and count their input
 * in different units, so each remembers where its input ended when the stage before it had done a given share.
 */
export class ShareDone {
  readonly #events: number;
  readonly #marks = new Map<string, { offset: number; share: number }[]>();
  #share = 0;

  constructor(events: number) {
    this.#events = Math.max(events, 1);
  }

  /** `unread` is what enrichment has left of the events. Each of `tiers` reads what the one before it writes. */
  update(unread: number, tiers: readonly ReadonlyMap<string, Reading>[]): number {
    let share = 1 - Math.min(unread / this.#events, 1);
    for (const tier of tiers) {
      const before = share;
      for (const [stage, reading] of tier) share = Math.min(share, this.#passed(stage, reading, before));
    }
    this.#share = Math.max(this.#share, share);
    return this.#share;
  }

  #passed(stage: string, { end, position }: Reading, upstream: number): number {
    const marks = this.#marks.get(stage) ?? [{ offset: position, share: 0 }];
    this.#marks.set(stage, marks);
    const last = marks.at(-1);
    if (last?.offset !== end || last.share !== upstream) marks.push({ offset: end, share: upstream });
    while ((marks[1]?.offset ?? Infinity) <= position) marks.shift();
    const [from = { offset: position, share: 0 }, to] = marks;
    if (!to) return from.share;
    return from.share + ((to.share - from.share) * Math.max(position - from.offset, 0)) / (to.offset - from.offset);
  }
}
