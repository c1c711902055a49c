import { PAGE_BYTES, type Page } from '../shuffle/batch.ts';

/** Some of a group's bytes, in a numbered slot that is a key of state. */
export interface HeldPage {
  readonly slot: number;
  start: number;
  end: number;
  /** No event among its items is before this. */
  earliest: number;
  /** Whether the changelog has the slot, and whether it has these bytes there. */
  stored: 'no' | 'outdated' | 'yes';
}

const FIRST_CAPACITY = 128;
/** `copy` makes a view each time, which costs more than the one or two items that most keys get in a step. */
const MOST_BYTES_BY_HAND = 128;

/** The encoded items of one key in one feed. They lie in one buffer, page after page, and are dropped in place. */
export class HeldGroup {
  readonly key: string;
  labels: readonly string[] = [];
  data: Buffer = Buffer.allocUnsafe(FIRST_CAPACITY);
  readonly pages: HeldPage[] = [];
  /** The detector has said that it needs no look before this is due. */
  quietUntilMs = -Infinity;
  /** Of the pages that it has not seen. */
  earliestUnseenMs = Infinity;
  #lastSlot = -1;
  readonly #goneSlots: number[] = [];

  constructor(key: string) {
    this.key = key;
  }

  get bytes(): number {
    return this.pages[this.pages.length - 1]?.end ?? 0;
  }

  restore(slot: number, { labels, earliest, items }: Page): void {
    const start = this.#append(items, 0, items.length, earliest);
    this.pages.push({ slot, start, end: start + items.length, earliest, stored: 'yes' });
    if (slot > this.#lastSlot) [this.#lastSlot, this.labels] = [slot, labels];
  }

  /** A trickle is added to the last page, so that it does not make a key of state for each event. */
  add(source: Buffer, from: number, to: number, earliest: number): void {
    const start = this.#append(source, from, to, earliest);
    const end = start + to - from;
    const last = this.pages[this.pages.length - 1];
    if (last?.slot === this.#lastSlot && end - last.start <= PAGE_BYTES) extend(last, end, earliest);
    else this.pages.push({ slot: ++this.#lastSlot, start, end, earliest, stored: 'no' });
  }

  /**
   * Drops the items of the pages that begin before `clock` where `keep` is 0. `ends` says where each of those items
   * ends. Returns whether any was dropped.
   */
  sift(clock: number, ends: Int32Array, keep: Uint8Array): boolean {
    const { data, bytes, pages } = this;
    let left = 0;
    let size = 0;
    let item = 0;
    const move = (from: number, to: number): void => {
      if (from !== size && to > from) data.copyWithin(size, from, to);
      size += to - from;
    };
    for (const page of pages) {
      const start = size;
      let keptFrom = page.start;
      for (let at = page.start; page.earliest < clock && at < page.end; item++) {
        const end = ends[item] as number;
        if (keep[item] === 0) {
          if (keptFrom < at) move(keptFrom, at);
          keptFrom = end;
        }
        at = end;
      }
      move(keptFrom, page.end);
      const hasShrunk = size - start < page.end - page.start;
      if (hasShrunk) touch(page);
      page.start = start;
      page.end = size;
      const before = left > 0 ? pages[left - 1] : undefined;
      const joins = hasShrunk && before && before.earliest < clock && size - before.start <= PAGE_BYTES;
      if (size > start && joins) extend(before, size, page.earliest);
      if (size > start && !joins) pages[left++] = page;
      else if (page.stored !== 'no') this.#goneSlots.push(page.slot);
    }
    while (pages.length > left) pages.pop();
    // A new page takes the slot of one that has gone, which spares a tombstone.
    this.#lastSlot = pages.reduce((last, { slot }) => Math.max(last, slot), -1);
    return size < bytes;
  }

  clear(): void {
    for (const { slot, stored } of this.pages.splice(0)) if (stored !== 'no') this.#goneSlots.push(slot);
  }

  /** The slots that differ from what is stored, which counts as done; null for one that is gone. Each page is a view. */
  takeChanges(save: (slot: number, page: Page | null) => void): void {
    for (const slot of this.#goneSlots) if (!this.pages.some((page) => page.slot === slot)) save(slot, null);
    while (this.#goneSlots.length > 0) this.#goneSlots.pop();
    for (const page of this.pages) {
      if (page.stored === 'yes') continue;
      const items = this.data.subarray(page.start, page.end);
      save(page.slot, { key: this.key, labels: [...this.labels], earliest: page.earliest, items });
      page.stored = 'yes';
    }
  }

  #append(source: Buffer, from: number, to: number, earliest: number): number {
    const start = this.bytes;
    if (start + to - from > this.data.length) {
      const larger = Buffer.allocUnsafe(Math.ceil(1.25 * (start + to - from)));
      this.data.copy(larger, 0, 0, start);
      this.data = larger;
    }
    const { data } = this;
    if (to - from > MOST_BYTES_BY_HAND) source.copy(data, start, from, to);
    else for (let at = from, into = start; at < to; ) data[into++] = source[at++] as number;
    this.earliestUnseenMs = Math.min(this.earliestUnseenMs, earliest);
    return start;
  }
}

function extend(page: HeldPage, end: number, earliest: number): void {
  page.end = end;
  page.earliest = Math.min(page.earliest, earliest);
  touch(page);
}

function touch(page: HeldPage): void {
  if (page.stored === 'yes') page.stored = 'outdated';
}
