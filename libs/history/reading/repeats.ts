import { counted } from '../../service/reporter.ts';
import type { Sighting } from '../chunks/thing-finder.ts';

const FIRST_SLOTS = 1024;
/** 64 MB, for six million rows: about a year of flights. */
const MAX_SLOTS = 2 ** 23;
const MAX_LOAD = 0.75;

/** Counts the rows of one file that repeat the flight, or other thing with an identity, of an earlier row. */
export class Repeats {
  /** Open addressing; 0 is free. */
  #slots = new Float64Array(FIRST_SLOTS);
  #size = 0;
  #line = 0;
  #count = 0;
  #firstLine = 0;

  add({ thing, line, event }: Sighting): void {
    if (thing <= 0 || line === this.#line) return;
    this.#line = line;
    // With a row for each event, a flight's arrival is no repeat of its departure.
    if (!this.#remember(thing + event.kind.charCodeAt(0) * event.kind.length)) return;
    if (this.#count++ === 0) this.#firstLine = line;
  }

  /** Follows the file's name. */
  warning(noun: string): string | undefined {
    if (this.#count === 0) return undefined;
    const rows = `${this.#isFull() ? 'at least ' : ''}${counted(this.#count, 'row')}`;
    return `repeats an earlier row's ${noun} in ${rows}, and every row counts; first at line ${this.#firstLine}`;
  }

  /** Says whether it was known already. Once the table is full, later rows are only set against those in it. */
  #remember(key: number): boolean {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = Math.imul(key | 0, 0x9e3779b1) >>> Math.clz32(mask);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) if (slots[slot] === key) return true;
    if (this.#isFull()) return false;
    slots[slot] = key;
    if (++this.#size >= slots.length * MAX_LOAD && slots.length < MAX_SLOTS) {
      this.#slots = new Float64Array(slots.length * 2);
      this.#size = 0;
      for (const known of slots) if (known !== 0) this.#remember(known);
    }
    return false;
  }

  #isFull(): boolean {
    return this.#size >= MAX_SLOTS * MAX_LOAD;
  }
}
