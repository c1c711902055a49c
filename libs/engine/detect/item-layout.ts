import type { Detector } from '../../streams/detector.ts';

/** The layout of a detector's items, stored for as long as it holds any, so that no other layout misreads them. */
export class ItemLayout {
  readonly #key: string;
  readonly #layout: string;
  #isStored: boolean;

  constructor({ name, itemShape }: Detector<never>, state: ReadonlyMap<string, Buffer>) {
    this.#key = `${name}#layout`;
    this.#layout = JSON.stringify(itemShape.schema, ['type', 'fields', 'name', 'items', 'values', 'symbols']);
    const stored = state.get(this.#key)?.toString();
    this.#isStored = stored !== undefined;
    if (stored !== undefined && stored !== this.#layout) {
      throw new Error(
        `The job ${name} holds items in a layout other than the one that it now declares. Put its measures or ` +
          'its `itemShape` back, or give the job a new name and fill it with `taxiway reprocess`.',
      );
    }
  }

  saveInto(changes: Map<string, Buffer | null>, holdsItems: boolean): void {
    if (holdsItems !== this.#isStored) changes.set(this.#key, holdsItems ? Buffer.from(this.#layout) : null);
    this.#isStored = holdsItems;
  }
}
