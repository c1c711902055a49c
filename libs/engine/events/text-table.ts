const TEXTS_TO_JUDGE_BY = 20_000;

/** Numbers the values of a column. */
export class TextTable {
  readonly texts: unknown[] = [];
  characters = 0;
  readonly #ids = new Map<unknown, number>();
  #lastId = -1;
  #last: unknown = '';
  #idBefore = -1;
  #before: unknown = '';
  #hasRepeats = false;

  idOf(text: unknown): number {
    // The events of one row share most of their texts, and their kinds take turns.
    if (text === this.#last && this.#lastId >= 0) return this.#lastId;
    const id = text === this.#before && this.#idBefore >= 0 ? this.#idBefore : this.#find(text);
    this.#before = this.#last;
    this.#idBefore = this.#lastId;
    this.#last = text;
    this.#lastId = id;
    return id;
  }

  #find(text: unknown): number {
    // Where no text has come back for so long, as with the ids of trips, looking for it would be wasted.
    const isSearched = this.#hasRepeats || this.texts.length < TEXTS_TO_JUDGE_BY;
    const known = isSearched ? this.#ids.get(text) : undefined;
    if (known !== undefined) {
      this.#hasRepeats = true;
      return known;
    }
    const id = this.texts.push(text) - 1;
    if (isSearched) this.#ids.set(text, id);
    if (typeof text === 'string') this.characters += text.length;
    return id;
  }
}
