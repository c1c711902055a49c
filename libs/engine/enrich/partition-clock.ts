import { DAY_MS } from '../../streams/time.ts';

/** A reading that the clock does not believe yet, and the flight or trip that gave it. */
export interface Witness {
  readonly id: string;
  readonly time: number;
}

const WITNESSES_NEEDED = 5;
const MAX_WITNESSES = 64;

/**
 * One feed's clock on one input partition. A file feed's producer says how far it has come. The live feed's clock goes
 * by its events: a stray date moves nothing, and a real gap does.
 */
export class PartitionClock {
  #time: number;
  #witnesses: Witness[];

  constructor(time: number, witnesses: Witness[]) {
    this.#time = time;
    this.#witnesses = witnesses;
  }

  get time(): number {
    return this.#time;
  }

  get witnesses(): Witness[] {
    return this.#witnesses;
  }

  /** `identify` is called only for a jump, which is rare. */
  observe(time: number, identify: () => string): void {
    if (time <= this.#time) return;
    if (time - this.#time <= DAY_MS) {
      // Time goes on here, so whatever claimed a jump was a stray.
      this.#time = time;
      if (this.#witnesses.length > 0) this.#witnesses = [];
      return;
    }
    this.doubt(time, identify());
  }

  /** Takes a reading that is believed only when others agree. */
  doubt(time: number, id: string): void {
    if (time <= this.#time) return;
    const others = this.#witnesses.filter((other) => other.id !== id || Math.abs(other.time - time) > DAY_MS);
    this.#witnesses = [...others.slice(1 - MAX_WITNESSES), { id, time: Math.floor(time) }];
    const agreed = agreedTime(this.#witnesses);
    if (agreed !== undefined) this.advanceTo(agreed);
  }

  advanceTo(time: number): void {
    this.#time = Math.max(this.#time, time);
    this.#witnesses = this.#witnesses.filter((witness) => witness.time > this.#time);
  }
}

/** Readings agree when each is within a day of the next. */
function agreedTime(witnesses: readonly Witness[]): number | undefined {
  const sorted = witnesses.toSorted((a, b) => a.time - b.time);
  let ids = new Set<string>();
  for (const [index, { id, time }] of sorted.entries()) {
    ids.add(id);
    if ((sorted[index + 1]?.time ?? Infinity) - time <= DAY_MS) continue;
    if (ids.size >= WITNESSES_NEEDED) return time;
    ids = new Set();
  }
  return undefined;
}
