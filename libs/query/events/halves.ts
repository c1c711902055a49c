interface Half {
  readonly thing: number;
  readonly kind: string;
  readonly line: number;
  readonly row: number;
  next: Half | undefined;
}

/** Finds the other half of a row, such as the departure that belongs to an arrival. */
export class Halves {
  /** By the low bits of the thing, since a map is slow with large numbers. Each list has the latest first. */
  readonly #waiting = new Map<number, Half>();

  /** The row of the half that waits for this one. If none does, this one waits, in `newRow`. */
  rowOf(thing: number, kind: string, line: number, newRow: number): number {
    const slot = thing & 0x3fff_ffff;
    const first = this.#waiting.get(slot);
    let found: Half | undefined;
    let before: Half | undefined;
    // A file may repeat a flight. Then the half from the same line is the one, and otherwise the earliest.
    for (let half = first, last: Half | undefined; half && found?.line !== line; last = half, half = half.next) {
      if (half.thing !== thing || half.kind === kind) continue;
      found = half;
      before = last;
    }
    if (!found) this.#waiting.set(slot, { thing, kind, line, row: newRow, next: first });
    else if (before) before.next = found.next;
    else if (found.next) this.#waiting.set(slot, found.next);
    else this.#waiting.delete(slot);
    return found?.row ?? newRow;
  }
}
