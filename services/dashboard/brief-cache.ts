const MAX_ENTRIES = 100;
const MIN_FRESH_MS = 1000;
/** A versioned result is kept for this many times its cost, so that viewers keep a server busy only part of the time. */
const FRESH_PER_COST = 4;
/** Versions miss what others write to the tables. */
const MAX_AGE_MS = 60_000;

interface Entry {
  readonly result: Promise<unknown>;
  readonly version: string | undefined;
  freshUntil: number;
  usableUntil: number;
}

/** Shares one computation among all who ask for it at about the same time. It has no timer. */
export class BriefCache {
  readonly #entries = new Map<string, Entry>();

  /** A result that is no longer fresh is still used, for up to a minute, while `version` stays the same. */
  get<T>(key: string, compute: () => Promise<T>, version?: string): Promise<T> {
    const now = performance.now();
    const known = this.#entries.get(key);
    const isUsable = known && now < (known.version === version ? known.usableUntil : known.freshUntil);
    const entry = isUsable ? known : begin(compute, version);
    // A map keeps the order of insertion, so its first key is the one least recently used.
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (this.#entries.size > MAX_ENTRIES) this.#entries.delete(this.#entries.keys().next().value as string);
    return entry.result as Promise<T>;
  }
}

function begin(compute: () => Promise<unknown>, version: string | undefined): Entry {
  const startedAt = performance.now();
  const entry: Entry = { result: compute(), version, freshUntil: Infinity, usableUntil: Infinity };
  const keep = (): void => {
    const now = performance.now();
    const earnedMs = version === undefined ? 0 : (now - startedAt) * FRESH_PER_COST;
    entry.freshUntil = now + Math.min(Math.max(earnedMs, MIN_FRESH_MS), MAX_AGE_MS);
    entry.usableUntil = version === undefined ? entry.freshUntil : now + MAX_AGE_MS;
  };
  const forget = (): void => {
    entry.freshUntil = entry.usableUntil = 0;
  };
  entry.result.then(keep, forget);
  return entry;
}
