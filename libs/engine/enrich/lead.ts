/**
 * How many events a partition has sent beyond another's clock. Detectors must hold those until the other catches up,
 * so bounding the lead bounds their memory.
 */
export class Lead {
  #steps: { readonly clock: number; events: number }[] = [];

  record(clock: number, events: number): void {
    const last = this.#steps.at(-1);
    if (last?.clock === clock) last.events += events;
    else this.#steps.push({ clock, events });
  }

  beyond(clock: number): number {
    return this.#steps.reduce((events, step) => (step.clock > clock ? events + step.events : events), 0);
  }

  forgetThrough(clock: number): void {
    const kept = this.#steps.findIndex((step) => step.clock > clock);
    this.#steps.splice(0, kept < 0 ? this.#steps.length : kept);
  }
}
