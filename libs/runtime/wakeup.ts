/** Lets one loop sleep until there is something to do. A ring while it is awake ends its next sleep at once. */
export class Wakeup {
  #hasRung = false;
  #wake: (() => void) | undefined;

  ring(): void {
    this.#hasRung = true;
    this.#wake?.();
  }

  async sleep(longestMs: number): Promise<void> {
    if (!this.#hasRung) {
      const timer = setTimeout(() => this.ring(), longestMs);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      clearTimeout(timer);
    }
    this.#hasRung = false;
  }
}
