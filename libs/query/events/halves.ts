/** Finds the other half of a row, such as the departure that belongs to an arrival. A `Map` would take far longer. */
export class Halves {
  /** The latest row that waits, plus 1, by the low bits of its thing. */
  readonly #latest: Int32Array;
  /** By row: the one that waits before it in that list, plus 1. */
  readonly #earlier: Int32Array;
  readonly #things: Float64Array;
  readonly #places: Float64Array;
  readonly #kinds: string[] = [];
  readonly #lineAt: (place: number) => number;

  /** `lineAt` is asked only where a flight is repeated. */
  constructor(capacity: number, lineAt: (place: number) => number) {
    this.#latest = new Int32Array(2 ** Math.ceil(Math.log2(capacity / 2 + 1)));
    this.#earlier = new Int32Array(capacity);
    this.#things = new Float64Array(capacity);
    this.#places = new Float64Array(capacity);
    this.#lineAt = lineAt;
  }

  /** The row of the half that waits for this one. If none does, this one waits, in `newRow`. */
  rowOf(thing: number, kind: string, place: number, newRow: number): number {
    const latest = this.#latest;
    const earlier = this.#earlier;
    const slot = thing & (latest.length - 1);
    let found = -1;
    let later = -1;
    for (let row = (latest[slot] as number) - 1, last = -1; row >= 0; last = row, row = (earlier[row] as number) - 1) {
      if (this.#things[row] !== thing || this.#kinds[row] === kind) continue;
      // A file may repeat a flight. Then the half from the same line is the one, and otherwise the earliest.
      if (found >= 0 && this.#lineAt(this.#places[found] as number) === this.#lineAt(place)) break;
      found = row;
      later = last;
    }
    if (found >= 0) {
      if (later < 0) latest[slot] = earlier[found] as number;
      else earlier[later] = earlier[found] as number;
      return found;
    }
    earlier[newRow] = latest[slot] as number;
    latest[slot] = newRow + 1;
    this.#things[newRow] = thing;
    this.#places[newRow] = place;
    this.#kinds[newRow] = kind;
    return newRow;
  }
}
