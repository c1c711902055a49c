/** Tells a service that hangs from one that is slow. It does no I/O. */

export const STUCK_AFTER_MS = 45_000;
/** A service that only waits takes far less of a core than this, and one that restores its state or fills a table more. */
const BUSY_CPU_SHARE = 0.06;
/** On a crowded machine a busy service gets little of a core, but its event loop hardly rests. */
const BUSY_LOOP_SHARE = 0.6;

export interface Activity {
  /** False while it has a partition whose position it does not know yet. */
  readonly isReady: boolean;
  /** Offsets still to be read, by input topic. */
  readonly lags: ReadonlyMap<string, number>;
  /** By input topic, a count that grows with each commit, even one that leaves the position where it is. */
  readonly work: ReadonlyMap<string, number>;
  /** Since the process began: the processor's time, and the time in which the event loop was not resting. */
  readonly cpuMs: number;
  readonly loopMs: number;
}

interface Standstill extends Pick<Activity, 'cpuMs' | 'loopMs'> {
  readonly work: number;
  readonly since: number;
}

/** Stands for the service as a whole. */
const ANY = '';

export class StallWatch {
  /** Of each topic that has something waiting. */
  #standing = new Map<string, Standstill>();

  /** To be called every few seconds. Says what is wrong once something has stood for too long. */
  see({ isReady, lags, work, cpuMs, loopMs }: Activity, now: number): string | undefined {
    const waiting = [...[...lags].flatMap(([topic, lag]) => (lag > 0 ? [topic] : [])), ...(isReady ? [] : [ANY])];
    const wasBusy = (before: Standstill): boolean => {
      const spanMs = now - before.since;
      const isBusy =
        cpuMs - before.cpuMs >= spanMs * BUSY_CPU_SHARE || loopMs - before.loopMs >= spanMs * BUSY_LOOP_SHARE;
      // Over the whole span, as a waiting service too has its busy moments.
      return spanMs >= STUCK_AFTER_MS && isBusy;
    };
    this.#standing = new Map(
      waiting.map((topic) => {
        const done = topic === ANY ? [...work.values()].reduce((sum, one) => sum + one, 0) : (work.get(topic) ?? 0);
        const before = this.#standing.get(topic);
        return [topic, before?.work === done && !wasBusy(before) ? before : { work: done, since: now, cpuMs, loopMs }];
      }),
    );
    for (const [topic, { since }] of this.#standing) {
      if (now - since < STUCK_AFTER_MS) continue;
      const what =
        topic === ANY ? 'been unable to take up its partitions' : `done nothing about what waits in ${topic}`;
      return `For ${Math.round((now - since) / 1000)} s it has ${what}.`;
    }
    return undefined;
  }
}
