/** Tells a service that hangs from one that is slow. It does no I/O. */

export const STUCK_AFTER_MS = 45_000;
/** A service that only waits keeps its event loop far less busy than this, and one that restores its state far more. */
const BUSY_SHARE = 0.1;

export interface Activity {
  /** False while it has a partition whose position it does not know yet. */
  readonly isReady: boolean;
  /** Offsets still to be read, by input topic. */
  readonly lags: ReadonlyMap<string, number>;
  /** By input topic, a count that grows with each commit, even one that leaves the position where it is. */
  readonly work: ReadonlyMap<string, number>;
  /** How much of the time since the last look the event loop was at work. */
  readonly busyShare: number;
}

/** Stands for the service as a whole. */
const ANY = '';

export class StallWatch {
  /** Of each topic that has something waiting. */
  #standing = new Map<string, { readonly work: number; readonly since: number }>();

  /** To be called every few seconds. Says what is wrong once something has stood for too long. */
  see({ isReady, lags, work, busyShare }: Activity, now: number): string | undefined {
    const waiting = isReady ? [...lags].flatMap(([topic, lag]) => (lag > 0 ? [topic] : [])) : [ANY];
    this.#standing = new Map(
      waiting.map((topic) => {
        const done = topic === ANY ? [...work.values()].reduce((sum, one) => sum + one, 0) : (work.get(topic) ?? 0);
        const before = this.#standing.get(topic);
        return [topic, before?.work === done && busyShare < BUSY_SHARE ? before : { work: done, since: now }];
      }),
    );
    const [topic, { since = now } = {}] =
      [...this.#standing].find(([, one]) => now - one.since >= STUCK_AFTER_MS) ?? [];
    if (topic === undefined) return undefined;
    const what = topic === ANY ? 'been unable to take up its partitions' : `done nothing about what waits in ${topic}`;
    return `For ${Math.round((now - since) / 1000)} s it has ${what}.`;
  }
}
