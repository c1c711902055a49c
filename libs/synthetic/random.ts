export interface Weighted {
  readonly weight: number;
}

/** Seeded random numbers: a Weyl sequence passed through an integer hash. */
export class Random {
  #state = 0;

  /** Each list of integers gives its own sequence, so a day can be generated without the days before it. */
  constructor(...seeds: number[]) {
    for (const seed of seeds) this.#state = scramble(scramble(this.#state + 1 + seed) + Math.floor(seed / 2 ** 32));
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) >>> 0;
    return scramble(this.#state) / 2 ** 32;
  }

  /** Both ends included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** Between `-reach` and `reach`, most often near 0. */
  scatter(reach: number): number {
    return (this.fraction() - this.fraction()) * reach;
  }

  exponential(mean: number): number {
    return -mean * Math.log(1 - this.fraction());
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)] as T;
  }
}

/** A list from which `pick` draws each item in proportion to its whole-number weight. */
export function repeatByWeight<T extends Weighted>(items: readonly T[]): T[] {
  return items.flatMap((item) => new Array<T>(item.weight).fill(item));
}

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
