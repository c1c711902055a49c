import type { Traits } from '../../streams/sameness.ts';

const WORD = 2 ** 32;
export const FINGERPRINT_LIMIT = 2 ** 52;

/** 52 bits of hash over a series of values. Histories and state hold these numbers, so it must never change. */
export class Fingerprint implements Traits {
  #high = 0;
  #low = -1;

  text(value: string): void {
    for (let index = 0; index < value.length; index++) this.#mix(value.charCodeAt(index));
    // So that no character can move to the next value unnoticed.
    this.#mix(~value.length);
  }

  number(value: number): void {
    if (!Number.isSafeInteger(value)) this.text(String(value));
    else {
      this.#mix(value | 0);
      this.#mix(Math.floor(value / WORD));
    }
  }

  /** Gives the hash, and starts afresh. */
  take(): number {
    this.#mix(this.#low ^ (this.#high >>> 16));
    const hash = (this.#high >>> 12) * WORD + ((this.#low ^ (this.#low >>> 15)) >>> 0);
    this.reset();
    return hash;
  }

  reset(): void {
    this.#high = 0;
    this.#low = -1;
  }

  #mix(word: number): void {
    const high = Math.imul(this.#high ^ (this.#high >>> 15) ^ word, 0x9e3779b1);
    this.#low = (Math.imul(this.#low ^ (this.#low >>> 13) ^ word, 0x85ebca6b) + (high >>> 11)) | 0;
    this.#high = (high + 0x7f4a7c15) | 0;
  }
}
