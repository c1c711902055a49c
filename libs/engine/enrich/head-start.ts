const MAX_ENTRIES = 1024;

/**
 * How many events a partition has sent beyond another's clock. Detectors must hold those until the other catches up,
 * so bounding the head start bounds their memory.
 */
export class HeadStart {
  readonly #sent: { clock: number; events: number }[] = [];

  record(clock: number, events: number): void {
    const last = this.#sent.at(-1);
    if (!last || (last.clock !== clock && this.#sent.length < MAX_ENTRIES)) {
      this.#sent.push({ clock, events });
      return;
    }
    last.clock = clock;
    last.events += events;
  }

  beyond(clock: number): number {
    return this.#sent.reduce((events, entry) => (entry.clock > clock ? events + entry.events : events), 0);
  }

  forgetThrough(clock: number): void {
    const kept = this.#sent.findIndex((entry) => entry.clock > clock);
    this.#sent.splice(0, kept < 0 ? this.#sent.length : kept);
  }
}
