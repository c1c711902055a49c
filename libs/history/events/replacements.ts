import { daySetOf, runsOf } from '../../engine/shuffle/day-set.ts';
import { type ChunkOf, type ChunkStore, chunksAtHome, rowsBefore, type Source } from '../catalogue/source.ts';
import { Chunk } from '../chunks/chunk.ts';
import { HomeDay } from './home-day.ts';

const DAYS_KEPT = 6;

/** Finds the stored events that later files replace. It keeps a few days, so ask in order of time. */
export class Replacements {
  readonly #store: ChunkStore;
  /** By home day, in the order of their ranks. */
  readonly #sources = new Map<number, Source[]>();
  readonly #days = new Map<number, HomeDay>();

  /** `sources` are in the order of their ranks. Without `hasThings` nothing is ever replaced. */
  constructor(sources: readonly Source[], store: ChunkStore, hasThings: boolean) {
    this.#store = store;
    for (const source of hasThings ? sources : []) {
      for (const day of Object.keys(source.reading.things).map(Number))
        if (!this.#sources.get(day)?.push(source)) this.#sources.set(day, [source]);
    }
  }

  /** The chunks that must be loaded before these can be judged. */
  neededFor(chunks: readonly ChunkOf[]): ChunkOf[] {
    return this.chunksOn(chunks.flatMap((chunk) => this.#contestedDays(chunk)));
  }

  chunksOn(homeDays: readonly number[]): ChunkOf[] {
    const days = daySetOf(homeDays.map((day) => [day, day]));
    const sources = new Set([...new Set(homeDays)].flatMap((day) => this.sourcesOn(day)));
    return [...sources].flatMap((source) => chunksAtHome(source, days));
  }

  sourcesOn(homeDay: number): readonly Source[] {
    return this.#sources.get(homeDay) ?? [];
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
      const all = this.on(day);
      for (let row = 0; row < things.length; row++)
        if (homeDays[row] === day && all.isReplaced(things[row] as number, of.source.file.rank)) replaced[row] = 1;
    }
    return replaced;
  }

  /** Its chunks must have been loaded. */
  on(homeDay: number): HomeDay {
    const day =
      this.#days.get(homeDay) ??
      new HomeDay(this.sourcesOn(homeDay).map((source) => ({ source, things: this.#thingsOf(source, homeDay) })));
    this.#days.delete(homeDay);
    this.#days.set(homeDay, day);
    if (this.#days.size > DAYS_KEPT) this.#days.delete(this.#days.keys().next().value as number);
    return day;
  }

  /** Those of its home days that a later file has too. */
  #contestedDays({ source, index }: ChunkOf): number[] {
    const days = runsOf(index.homeDays).flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, day) => first + day),
    );
    return days.filter(
      (day) => (this.sourcesOn(day).findLast(({ file }) => file.replaces)?.file.rank ?? 0) > source.file.rank,
    );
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
