const FIRST_SLOTS = 1024;

/** Numbers flights from 0 as they come, so that arrays can take the place of maps. It is used again for each airport. */
export class FlightNumbers {
  count = 0;
  #flights = new Float64Array(FIRST_SLOTS);
  /** Open addressing: a flight's number plus one, or 0. */
  #slots = new Int32Array(FIRST_SLOTS);
  #mask = 0;

  /** Forgets all, and makes room for that many. */
  begin(most: number): void {
    const slots = 2 ** (33 - Math.clz32(most));
    if (slots > this.#slots.length) [this.#slots, this.#flights] = [new Int32Array(slots), new Float64Array(slots / 2)];
    else this.#slots.fill(0, 0, slots);
    this.#mask = slots - 1;
    this.count = 0;
  }

  /** `flight` is a hash already. */
  numberOf(flight: number): number {
    const slots = this.#slots;
    for (let slot = (flight / 2 ** 24) & this.#mask; ; slot = (slot + 1) & this.#mask) {
      const known = (slots[slot] as number) - 1;
      if (known < 0) {
        this.#flights[this.count] = flight;
        slots[slot] = ++this.count;
        return this.count - 1;
      }
      if (this.#flights[known] === flight) return known;
    }
  }
}
