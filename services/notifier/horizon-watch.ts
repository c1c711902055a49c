import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import { inputEnds, lagBehind } from '../../libs/deployment/health/stages.ts';
import { clockOn, progressKey } from '../../libs/engine/enrich/progress.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { logOffsets, type Offsets } from '../../libs/kafka/offsets.ts';
import { LIVE_FEED } from '../../libs/streams/feed.ts';
import type { Horizon } from '../../libs/topology/delivery.ts';

/** By pipeline. */
export type Horizons = Readonly<Record<string, Horizon>>;

const LOOK_INTERVAL_MS = 1000;

/**
 * Finds live clocks whose spells have all been written. The clock of the moment will not do: when a month is sent in
 * seconds, it is weeks ahead of the spells that it has yet to cause.
 */
export class HorizonWatch {
  readonly #deployment: Deployment;
  readonly #signal: AbortSignal;
  #candidate: { readonly horizons: Horizons; readonly ends: Offsets } | undefined;
  #progressEnds = '';
  #lookedAt = 0;

  constructor(deployment: Deployment, signal: AbortSignal) {
    this.#deployment = deployment;
    this.#signal = signal;
  }

  /** Undefined if there is no news. They hold for the records that are written after this call. */
  async next(): Promise<Horizons | undefined> {
    this.#candidate ??= await this.#nextCandidate();
    const candidate = this.#candidate;
    if (!candidate || (await lagBehind(this.#deployment, 'anomaly-detection', candidate.ends)) > 0) return undefined;
    this.#candidate = undefined;
    return candidate.horizons;
  }

  /** The live feed's slowest partitions, as enrichment tells of them now. */
  async clocks(): Promise<Horizons> {
    const { topology } = this.#deployment;
    const progress = await latestOf(this.#deployment, topology.progress, 'end', this.#signal);
    return Object.fromEntries(
      topology.pipelines.map(({ pipeline: { name }, events }) => {
        const all = partitionsOf(events).map(({ partition }) => progress.get(progressKey(name, partition)));
        const run = Math.min(...all.map((one) => one?.liveRun ?? 0));
        const inRun = all.filter((one) => (one?.liveRun ?? 0) === run);
        return [name, { run, clock: Math.min(...inRun.map((one) => clockOn(one, { feed: LIVE_FEED, openedAt: 0 }))) }];
      }),
    );
  }

  async #nextCandidate(): Promise<{ horizons: Horizons; ends: Offsets } | undefined> {
    if (Date.now() - this.#lookedAt < LOOK_INTERVAL_MS) return undefined;
    const { cluster, topology } = this.#deployment;
    const ends = await cluster.patience.retry(
      () => logOffsets(cluster, partitionsOf(topology.progress), 'end'),
      this.#signal,
    );
    const progressEnds = [...ends].sort().join();
    if (progressEnds === this.#progressEnds) return undefined;
    this.#progressEnds = progressEnds;
    this.#lookedAt = Date.now();
    return { horizons: await this.clocks(), ends: await inputEnds(this.#deployment, 'anomaly-detection', 'end') };
  }
}
