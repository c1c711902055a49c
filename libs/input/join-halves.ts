import type { Halves } from '../pipelines/input/format.ts';
import type { RowOrigin } from './rows.ts';

/** Far more trips than are ever under way at once. Beyond it, the older half of those that wait go on alone. */
const MAX_WAITING = 200_000;

interface Sink<Item> {
  event(item: Item, row: RowOrigin): void;
}

/** Passes a first half on at once, and holds a second back until its first has come. */
export class HalfJoiner<Item> {
  readonly #halves: Halves<Item>;
  readonly #sink: Sink<Item>;
  readonly #firsts = new Map<string, Item>();
  readonly #seconds = new Map<string, [Item, RowOrigin]>();

  constructor(halves: Halves<Item>, sink: Sink<Item>) {
    this.#halves = halves;
    this.#sink = sink;
  }

  event(item: Item, row: RowOrigin): void {
    const key = this.#halves.keyOf(item);
    if (key === '') this.#sink.event(item, row);
    else if (this.#halves.isSecond(item)) this.#second(key, item, row);
    else this.#first(key, item, row);
    if (this.#firsts.size + this.#seconds.size > MAX_WAITING) this.giveUp(0.5);
  }

  /** Stops waiting for this share of the halves, the oldest first. */
  giveUp(share = 1): void {
    const oldest = (waiting: Map<string, unknown>): string[] => [...waiting.keys()].slice(0, waiting.size * share);
    for (const key of oldest(this.#firsts)) this.#firsts.delete(key);
    for (const key of oldest(this.#seconds)) this.#release(key);
  }

  #first(key: string, item: Item, row: RowOrigin): void {
    this.#sink.event(item, row);
    const [second] = this.#seconds.get(key) ?? [];
    if (second && this.#halves.complete(second, item)) this.#release(key);
    else this.#firsts.set(key, item);
  }

  #second(key: string, item: Item, row: RowOrigin): void {
    const first = this.#firsts.get(key);
    if (first && this.#halves.complete(item, first)) {
      this.#firsts.delete(key);
      this.#sink.event(item, row);
      return;
    }
    this.#release(key);
    const bytes = Buffer.from(row.bytes());
    this.#seconds.set(key, [item, { line: row.line, bytes: () => bytes }]);
  }

  #release(key: string): void {
    const held = this.#seconds.get(key);
    this.#seconds.delete(key);
    if (held) this.#sink.event(...held);
  }
}
