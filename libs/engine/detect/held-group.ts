import type { Page } from '../shuffle/batch.ts';
import { PAGE_BYTES } from '../shuffle/item-pages.ts';

/** The pages of one key in one feed, each in a numbered slot that is a key of state. */
export class HeldGroup {
  labels: string[] = [];
  readonly #slots = new Map<number, Page>();
  readonly #stored = new Map<number, Page>();
  #lastSlot = -1;

  get isEmpty(): boolean {
    return this.#slots.size === 0;
  }

  get bytes(): number {
    let bytes = 0;
    for (const { items } of this.#slots.values()) bytes += items.length;
    return bytes;
  }

  restore(slot: number, page: Page): void {
    this.#slots.set(slot, page);
    this.#stored.set(slot, page);
    if (slot > this.#lastSlot) [this.#lastSlot, this.labels] = [slot, page.labels];
  }

  /** A trickle is added to the last page, so that it does not make a key of state for each event. */
  add(page: Page): void {
    this.labels = page.labels;
    const last = this.#slots.get(this.#lastSlot);
    if (!last || last.items.length + page.items.length > PAGE_BYTES) {
      this.#slots.set(++this.#lastSlot, page);
      return;
    }
    const earliest = Math.min(last.earliest, page.earliest);
    this.#slots.set(this.#lastSlot, { ...page, earliest, items: Buffer.concat([last.items, page.items]) });
  }

  /** The pages with an event before `clock`, by slot. The others come from partitions that are ahead, and can wait. */
  before(clock: number): [number, Page][] {
    return [...this.#slots].filter(([, page]) => page.earliest < clock);
  }

  replace(slots: readonly number[], pages: readonly Page[]): void {
    for (const slot of slots) this.#slots.delete(slot);
    for (const [index, page] of pages.entries()) this.#slots.set(slots[index] ?? ++this.#lastSlot, page);
  }

  /** The slots that differ from what is stored, which counts as done; null for one that is gone. */
  takeChanges(): [number, Page | null][] {
    const changes: [number, Page | null][] = [...this.#slots].filter(([slot, page]) => this.#stored.get(slot) !== page);
    for (const slot of this.#stored.keys()) if (!this.#slots.has(slot)) changes.push([slot, null]);
    for (const [slot, page] of changes) {
      if (page) this.#stored.set(slot, page);
      else this.#stored.delete(slot);
    }
    return changes;
  }
}
