/**
 * Lets a quiet partition follow the live clock of the others, one timeout behind. The timeout runs from when another
 * partition got ahead, not from this one's last event, so a burst after a quiet night makes nothing late.
 */
export class IdleWatch {
  readonly #timeoutMs: number;
  #sightings: { readonly clock: number; readonly atMs: number }[] = [];

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  sawEvent(): void {
    if (this.#sightings.length > 0) this.#sightings = [];
  }

  /** To be called only with no backlog. Returns the clock that the partition may take. */
  follow(ownClock: number, leadingClock: number, nowMs: number): number {
    if (leadingClock > (this.#sightings.at(-1)?.clock ?? ownClock)) {
      this.#sightings.push({ clock: leadingClock, atMs: nowMs });
    }
    let clock = ownClock;
    while (this.#sightings[0] && nowMs - this.#sightings[0].atMs >= this.#timeoutMs) {
      clock = Math.max(clock, this.#sightings[0].clock);
      this.#sightings.shift();
    }
    return clock;
  }
}
