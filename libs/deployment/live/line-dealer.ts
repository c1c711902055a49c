import type { LiveLine } from './line-check.ts';

/** A partition's clock starts once five flights agree, so even a short stream must not be spread thin. */
const LINES_PER_TURN = 64;

/** Spreads one topic's lines over its partitions, which take turns. */
export class LineDealer {
  readonly #partitions: number;
  #dealt = 0;

  constructor(partitions: number) {
    this.#partitions = partitions;
  }

  /**
   * The lines of one transaction share a timestamp, and only their offsets say which was written later. So those of one
   * flight all go where its first went.
   */
  deal(lines: readonly LiveLine[], put: (text: string, partition: number) => void): void {
    const places = new Map<number | undefined, number>();
    for (const { text, thing } of lines) {
      const turn = Math.floor(this.#dealt++ / LINES_PER_TURN) % this.#partitions;
      const partition = places.get(thing) ?? turn;
      if (thing !== undefined) places.set(thing, partition);
      put(text, partition);
    }
  }
}
