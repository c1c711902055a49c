const MAX_TEXTS = 2 ** 15;
/** Twice as many slots as texts keeps the searches short. */
const SLOT_BITS = 16;
const WORDS = 4;
/** With its length, such a text fills the words. */
const MAX_BYTES = 4 * WORDS - 1;
/** A full dictionary begins anew after this many misses, as the texts in use may have changed. */
const MAX_MISSES = 2 ** 20;
/** By how many of a word's bytes belong to the text, plus 12. */
const MASKS = Int32Array.from({ length: 32 }, (_, index) =>
  index >= 16 ? -1 : 2 ** Math.max(8 * (index - 12), 0) - 1,
);

/**
 * Numbers the short texts of one column by their bytes. A code or a tail number is then made once, and is the same string
 * with the same hash each time, which a map finds at once.
 */
export class TextDictionary {
  /** Id 0 marks an empty slot. */
  readonly #slots = new Uint16Array(2 ** SLOT_BITS);
  readonly #words = new Int32Array(WORDS * MAX_TEXTS);
  #texts = [''];
  #misses = 0;

  /** `view` begins where `data` does. */
  textAt(data: Buffer, view: DataView, start: number, length: number): string {
    if (length > MAX_BYTES || start + MAX_BYTES + 1 > data.length) return data.toString('utf8', start, start + length);
    const first = view.getInt32(start, true) & (MASKS[length + 12] as number);
    const second = view.getInt32(start + 4, true) & (MASKS[length + 8] as number);
    const third = view.getInt32(start + 8, true) & (MASKS[length + 4] as number);
    const fourth = (view.getInt32(start + 12, true) & (MASKS[length] as number)) | (length << 24);
    const hash = Math.imul(first, 0x9e3779b1) ^ Math.imul(second ^ fourth, 0x85ebca6b) ^ Math.imul(third, 0xc2b2ae35);
    const words = this.#words;
    for (let slot = hash >>> (32 - SLOT_BITS); ; slot = (slot + 1) & (2 ** SLOT_BITS - 1)) {
      const id = this.#slots[slot] as number;
      if (id === 0)
        return this.#learn(data.toString('utf8', start, start + length), slot, [first, second, third, fourth]);
      const at = WORDS * id;
      if (words[at] === first && words[at + 1] === second && words[at + 2] === third && words[at + 3] === fourth) {
        return this.#texts[id] as string;
      }
    }
  }

  #learn(text: string, slot: number, words: readonly number[]): string {
    if (this.#texts.length < MAX_TEXTS) {
      this.#slots[slot] = this.#texts.length;
      this.#words.set(words, WORDS * this.#texts.length);
      this.#texts.push(text);
    } else if (++this.#misses === MAX_MISSES) {
      this.#slots.fill(0);
      this.#texts = [''];
      this.#misses = 0;
    }
    return text;
  }
}
