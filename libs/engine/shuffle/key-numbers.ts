/** At seven bits each, that many characters fill two small integers. */
const MAX_PACKED = 8;
const FIRST_SLOTS = 64;
/** A slot holds the two halves of a key, and its number. */
const SLOT = 3;

/**
 * A small integer for each key. A short key, as airports, states and tails are, is found by its characters in one typed
 * array. A `Map` would have to hash each new string, and to fetch the strings that it compares it with.
 */
export class KeyNumbers {
  #slots = new Int32Array(SLOT * FIRST_SLOTS);
  #mask = FIRST_SLOTS - 1;
  #packed = 0;
  readonly #others = new Map<string, number>();

  /** -1 if it has none. */
  get(key: string): number {
    const at = this.#find(key, false);
    return at < 0 ? (this.#others.get(key) ?? -1) : (this.#slots[at + 2] as number) - 1;
  }

  set(key: string, number: number): void {
    if (2 * this.#packed > this.#mask) this.#grow();
    const at = this.#find(key, true);
    if (at < 0) this.#others.set(key, number);
    else this.#slots[at + 2] = number + 1;
  }

  clear(): void {
    this.#slots.fill(0);
    this.#packed = 0;
    this.#others.clear();
  }

  /** Where the key's slot is, or an empty one; -1 for a key that cannot be packed. */
  #find(key: string, takesEmpty: boolean): number {
    if (typeof key !== 'string' || key.length > MAX_PACKED) return -1;
    let low = 0;
    let high = 0;
    for (let index = 0; index < key.length; index++) {
      const unit = key.charCodeAt(index);
      if (unit === 0 || unit > 0x7f) return -1;
      if (index < MAX_PACKED / 2) low = (low << 7) | unit;
      else high = (high << 7) | unit;
    }
    return this.#slotOf(low, high, takesEmpty);
  }

  #slotOf(low: number, high: number, takesEmpty: boolean): number {
    const slots = this.#slots;
    const hash = Math.imul(low, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 16)) & this.#mask;
    for (; slots[SLOT * slot + 2] !== 0; slot = (slot + 1) & this.#mask)
      if (slots[SLOT * slot] === low && slots[SLOT * slot + 1] === high) return SLOT * slot;
    if (takesEmpty) {
      slots[SLOT * slot] = low;
      slots[SLOT * slot + 1] = high;
      this.#packed++;
    }
    return SLOT * slot;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    this.#mask = 2 * this.#mask + 1;
    this.#packed = 0;
    for (let at = 0; at < old.length; at += SLOT) {
      const number = old[at + 2] as number;
      if (number !== 0) this.#slots[this.#slotOf(old[at] as number, old[at + 1] as number, true) + 2] = number;
    }
  }
}
