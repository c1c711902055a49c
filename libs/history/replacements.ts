/** The rule by which a flight or trip that is in several files counts once, as the last of them has it. */
import { daySetOf, runsOf } from '../engine/shuffle/day-set.ts';
import { Chunk } from './chunk.ts';
import { type ChunkOf, type ChunkStore, chunksAtHome, rowsBefore, type Source } from './source.ts';

const DAYS_KEPT = 6;

/** One file's things of one home day, sorted, with one entry for each event. */
export interface DayOfFile {
  readonly source: Source;
  readonly things: Float64Array;
  /** Those that take the place of the same in earlier files. */
  readonly replacing: Float64Array;
}

export class Replacements {
  readonly #sources: readonly Source[];
  readonly #store: ChunkStore;
  readonly #days = new Map<number, DayOfFile[]>();

  /** `sources` are in the order of their ranks. Without `hasThings` nothing is ever replaced. */
  constructor(sources: readonly Source[], store: ChunkStore, hasThings: boolean) {
    this.#sources = hasThings ? sources : [];
    this.#store = store;
  }

  /** The chunks that must be loaded before these can be judged. */
  neededFor(chunks: readonly ChunkOf[]): ChunkOf[] {
    return this.chunksOn(chunks.flatMap((chunk) => this.#contestedDays(chunk)));
  }

  chunksOn(homeDays: readonly number[]): ChunkOf[] {
    const days = daySetOf(homeDays.map((day) => [day, day]));
    return days.length === 0 ? [] : this.#sources.flatMap((source) => chunksAtHome(source, days));
  }

  isContested(of: ChunkOf): boolean {
    return this.#contestedDays(of).length > 0;
  }

  /** 1 for each row that a later file replaces; undefined if there can be none. */
  replacedIn(of: ChunkOf, chunk: Chunk): Uint8Array | undefined {
    const days = this.#contestedDays(of);
    if (days.length === 0) return undefined;
    const [things, homeDays] = [chunk.things(), chunk.homeDays()];
    const replaced = new Uint8Array(things.length);
    for (const day of days) {
      for (const { source, replacing } of this.filesOn(day)) {
        if (source.file.rank <= of.source.file.rank || replacing.length === 0) continue;
        for (let row = 0; row < things.length; row++) {
          if (homeDays[row] === day && includes(replacing, things[row] as number)) replaced[row] = 1;
        }
      }
    }
    return replaced;
  }

  /** In the order of their ranks. */
  filesOn(homeDay: number): DayOfFile[] {
    const files = this.#days.get(homeDay) ?? this.#read(homeDay);
    this.#days.delete(homeDay);
    this.#days.set(homeDay, files);
    if (this.#days.size > DAYS_KEPT) this.#days.delete(this.#days.keys().next().value as number);
    return files;
  }

  /** Those of its home days that a later file has too. */
  #contestedDays({ source, index }: ChunkOf): number[] {
    const later = this.#sources.filter(({ file }) => file.replaces && file.rank > source.file.rank);
    if (later.length === 0) return [];
    const days = runsOf(index.homeDays).flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, day) => first + day),
    );
    return days.filter((day) => later.some(({ reading }) => day in reading.things));
  }

  #read(homeDay: number): DayOfFile[] {
    const files: DayOfFile[] = [];
    for (const source of this.#sources) {
      if (!(homeDay in source.reading.things)) continue;
      const things = this.#thingsOf(source, homeDay);
      const firstNamed = firstAtLeast(things, 0);
      let twins = 0;
      for (const thing of things.subarray(0, firstNamed))
        if (files.some((earlier) => includes(earlier.things, thing))) twins++;
      const from = 2 * twins > firstNamed ? 0 : firstNamed;
      files.push({ source, things, replacing: things.subarray(source.file.replaces ? from : things.length) });
    }
    return files;
  }

  #thingsOf(source: Source, homeDay: number): Float64Array {
    const found = new Float64Array(source.reading.things[homeDay] ?? 0);
    let count = 0;
    for (const { key, number } of chunksAtHome(source, [homeDay, homeDay + 1])) {
      const chunk = new Chunk(this.#store.get(key));
      const [things, homeDays] = [chunk.things(), chunk.homeDays()];
      const rows = source.file.end ? rowsBefore(source.file.end, number, chunk.times) : things.length;
      for (let row = 0; row < rows; row++) if (homeDays[row] === homeDay) found[count++] = things[row] as number;
    }
    return found.subarray(0, count).sort();
  }
}

export function includes(sorted: Float64Array, value: number): boolean {
  return sorted[firstAtLeast(sorted, value)] === value;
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
