import { setImmediate } from 'node:timers/promises';
import { Catalogue } from './catalogue.ts';
import { RegistryError } from './registry-error.ts';
import type { RegistryStore } from './store.ts';

interface Write {
  readonly draft: Promise<Catalogue>;
  readonly stored: Promise<void>;
}

/** A catalogue whose changes show only once they are stored. It must be its store's only writer. */
export class StoredCatalogue {
  readonly #store: RegistryStore;
  #current: Catalogue;
  /** The changes that came while a write was under way share the next one. */
  #next: Write | undefined;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(store: RegistryStore) {
    this.#store = store;
    this.#current = new Catalogue(store.entries);
  }

  get current(): Catalogue {
    return this.#current;
  }

  async change<T>(apply: (draft: Catalogue) => T): Promise<T> {
    const { draft, stored } = this.#next ?? this.#planWrite();
    const result = apply(await draft);
    await stored;
    return result;
  }

  #planWrite(): Write {
    const draft = this.#lastWrite.then(() => {
      this.#next = undefined;
      return new Catalogue(this.#current.entries);
    });
    const stored = draft.then(async (changed) => {
      // Those who wait for the draft have had their turn by then.
      await setImmediate();
      await this.#write(changed);
    });
    this.#lastWrite = stored.catch(() => undefined);
    this.#next = { draft, stored };
    return this.#next;
  }

  async #write(draft: Catalogue): Promise<void> {
    const changes = new Map([...draft.entries].filter(([key, value]) => this.#current.entries.get(key) !== value));
    if (changes.size === 0) return;
    await this.#store.put(changes).catch((cause: Error) => {
      throw new RegistryError('storeFailed', `Could not write to the store: ${cause.message}`, { cause });
    });
    this.#current = draft;
  }
}
