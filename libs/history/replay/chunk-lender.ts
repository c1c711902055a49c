import type { ChunkStore, Stored } from '../catalogue/source.ts';
import type { ChunkCache } from '../chunks/chunk-cache.ts';

/** A service starts its temporary file afresh at this size. */
const MAX_CACHE_BYTES = 128 * 1024 * 1024;

/** The chunks of a process that runs for ever. Each user holds those that it needs in memory, for as long as it does. */
export class ChunkLender {
  readonly #newCache: () => ChunkCache;
  readonly #maxBytes: number;
  #cache: ChunkCache;
  #loading: Promise<unknown> = Promise.resolve();

  constructor(newCache: () => ChunkCache, maxBytes = MAX_CACHE_BYTES) {
    this.#newCache = newCache;
    this.#maxBytes = maxBytes;
    this.#cache = newCache();
  }

  /** A day's chunks lie all over the topic, among those of the next days. So `soon` are fetched in the same sweep. */
  lend(soon: () => readonly Stored[] = () => []): ChunkStore {
    const held = new Map<string, Buffer>();
    const load = async (wanted: readonly Stored[]): Promise<void> => {
      if (wanted.some(({ key }) => !this.#cache.has(key))) {
        if (this.#cache.bytes > this.#maxBytes) this.close();
        // One of those may be gone for good reason, which is no fault until it is wanted.
        await this.#cache.load([...wanted, ...soon()]).catch(() => this.#cache.load(wanted));
      }
      for (const { key } of wanted) if (!held.has(key)) held.set(key, this.#cache.get(key));
    };
    return {
      get: (key) => held.get(key) as Buffer,
      load: (wanted) => {
        const loaded = this.#loading.then(() => load(wanted));
        this.#loading = loaded.catch(() => undefined);
        return loaded;
      },
    };
  }

  close(): void {
    this.#cache.close();
    this.#cache = this.#newCache();
  }
}
