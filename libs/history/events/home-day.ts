/** The rule by which a flight or trip that is in several files counts once, as the last of them has it. */
import type { Source } from '../catalogue/source.ts';

/** One file's things of one home day, sorted, with one entry for each event. Those without identity are negative. */
export interface DayOfFile {
  readonly source: Source;
  readonly things: Float64Array;
}

/** What one file does to the earlier ones on one home day. */
export interface Match {
  readonly source: Source;
  readonly events: number;
  /** Distinct flights or trips. */
  readonly replaced: number;
  readonly replacedIn: ReadonlySet<Source>;
}

/** The things of all files on one home day in one list, so that a look-up costs the same however many files there are. */
export class HomeDay {
  /** In the order of the files. */
  readonly matches: readonly Match[];
  readonly #things: Float64Array;
  /** At a thing's first place in the list: the index of the last file that replaces it, or -1. */
  readonly #replacers: Int32Array;

  /** `files` are in the order of their ranks. */
  constructor(files: readonly DayOfFile[]) {
    this.#things = new Float64Array(files.reduce((sum, { things }) => sum + things.length, 0));
    let filled = 0;
    for (const { things } of files) {
      this.#things.set(things, filled);
      filled += things.length;
    }
    this.#things.sort();
    this.#replacers = new Int32Array(filled).fill(-1);
    const lastHolders = new Int32Array(filled).fill(-1);

    this.matches = files.map(({ source, things }, index) => {
      const places = new Int32Array(things.length).map((_, row) => firstAtLeast(this.#things, things[row] as number));
      const unnamed = firstAtLeast(things, 0);
      const twins = places.subarray(0, unnamed).filter((place) => lastHolders[place] !== -1).length;
      const replacesFrom = !source.file.replaces ? things.length : 2 * twins > unnamed ? 0 : unnamed;
      const match = { source, events: things.length, replaced: 0, replacedIn: new Set<Source>() };
      for (let row = 0; row < places.length; row++) {
        const place = places[row] as number;
        const holder = lastHolders[place] as number;
        lastHolders[place] = index;
        if (row < replacesFrom || holder === -1 || holder === index) continue;
        this.#replacers[place] = index;
        match.replaced++;
        match.replacedIn.add((files[holder] as DayOfFile).source);
      }
      return match;
    });
  }

  /** Whether a later file than that of this rank replaces the thing. */
  isReplaced(thing: number, rank: number): boolean {
    const place = firstAtLeast(this.#things, thing);
    const replacer = this.#things[place] === thing ? (this.#replacers[place] as number) : -1;
    return replacer !== -1 && (this.matches[replacer] as Match).source.file.rank > rank;
  }
}

function firstAtLeast(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
