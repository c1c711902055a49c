import { setImmediate } from 'node:timers/promises';
import type { Deployment } from '../../libs/deployment/deployment.ts';
import type { Progress } from '../../libs/engine/enrich/progress.ts';
import { ChunkCache } from '../../libs/history/chunks/chunk-cache.ts';
import { History, partitionsIn } from '../../libs/history/history.ts';
import { ChunkLender } from '../../libs/history/replay/chunk-lender.ts';
import type { Store } from '../../libs/history/store.ts';
import { Keeper } from '../../libs/history/upkeep/keeper.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { Wakeup } from '../../libs/runtime/wakeup.ts';
import { pause } from '../../libs/service/patience.ts';

/** The task of partition 0 steps every two seconds at the least. */
const LEADS_FOR_MS = 10_000;
const SLEEP_MS = { waiting: 250, idle: 60_000 };
/** Enrichment reports progress with every step, which is no reason to look at the catalogue each time. */
const REST_MS = 250;

/** Runs a pipeline's keeper for as long as this process has input partition 0. */
export class HistoryUpkeep {
  readonly keeper: Keeper;
  readonly #lender: ChunkLender;
  readonly #wakeup = new Wakeup();
  #ledAtMs = 0;

  constructor(
    { cluster }: Deployment,
    store: Store,
    pipeline: Pipeline,
    progressOf: (partition: number) => Progress | undefined,
  ) {
    const history = new History(store, pipeline);
    this.#lender = new ChunkLender(() => new ChunkCache({ store, topic: history.topics.history }));
    this.keeper = new Keeper(history, this.#lender, {
      partitions: () => partitionsIn(history.topics, progressOf),
      takeTurns: setImmediate,
      beforeUnknownJob: () => cluster.checkLayout(),
    });
  }

  lead(): void {
    if (!this.#isLeading) this.wake();
    this.#ledAtMs = Date.now();
  }

  wake(): void {
    this.#wakeup.ring();
  }

  async run(signal: AbortSignal): Promise<void> {
    signal.addEventListener('abort', () => this.wake());
    try {
      while (!signal.aborted) {
        const state = this.#isLeading ? await this.keeper.step(Date.now()) : 'idle';
        if (state === 'busy') continue;
        // A change that waits for its plan holds a command up.
        const isAwaited = this.keeper.changes.all.some(({ plan }) => !plan);
        await this.#wakeup.sleep(SLEEP_MS[state]);
        await pause(isAwaited || state === 'idle' ? REST_MS / 10 : REST_MS, signal);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#lender.close();
    }
  }

  get #isLeading(): boolean {
    return Date.now() - this.#ledAtMs < LEADS_FOR_MS;
  }
}
