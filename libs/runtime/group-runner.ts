import { EventEmitter, once } from 'node:events';
import type { Topic } from '../engine/task/task.ts';
import { type Cluster, nameOf } from '../kafka/cluster.ts';
import { logOffsets } from '../kafka/offsets.ts';
import { inScope, together } from '../service/abort.ts';
import { UnavailableError } from '../service/errors.ts';
import { pause } from '../service/patience.ts';
import type { ServiceContext } from '../service/run-service.ts';
import { Membership } from './membership.ts';
import { Wakeup } from './wakeup.ts';
import type { Work } from './worker.ts';
import { WorkerPool } from './worker-pool.ts';

const HEARTBEAT_INTERVAL_MS = 1500;
/** Group offsets only inform: `--wait`, `status` and lag monitors read them. Work resumes from its own record. */
const OFFSET_INTERVAL_MS = 250;
const LAYOUT_INTERVAL_MS = 3000;
const LAG_TIMEOUT_MS = 2000;
const UNREADY_AFTER_MS = 15_000;
/** Every request has a timeout far below this, so a loop that stands this long is stuck. */
const DEAD_AFTER_MS = 180_000;

/** Joins a consumer group, and keeps one worker on each partition that the group gives it. */
export class GroupRunner {
  readonly #cluster: Cluster;
  readonly #groupId: string;
  readonly #topics: readonly Topic[];
  readonly #service: ServiceContext;
  readonly #workers: WorkerPool;
  readonly #wakeup = new Wakeup();
  /** Emits `confirmed` whenever the group has said that this member still belongs to it. */
  readonly #group = new EventEmitter().setMaxListeners(0);
  #failure: { readonly error: unknown } | undefined;
  #hasNewPositions = false;
  #isRunning = false;
  #triedAt = Date.now();
  #confirmedAt = 0;

  constructor(cluster: Cluster, groupId: string, topics: readonly Topic[], work: Work, service: ServiceContext) {
    this.#cluster = cluster;
    this.#groupId = groupId;
    this.#topics = topics;
    this.#service = service;
    this.#workers = new WorkerPool(work, {
      log: service.log,
      confirmed: async (signal) => {
        this.#wakeup.ring();
        await once(this.#group, 'confirmed', { signal }).catch(() => undefined);
      },
      moved: () => {
        this.#hasNewPositions = true;
        this.#wakeup.ring();
      },
      failed: (error) => {
        this.#failure ??= { error };
        this.#wakeup.ring();
      },
    });
  }

  /** Ends, with the workers stopped, when the signal aborts, a worker fails for good, or the topics change. */
  run(parent: AbortSignal): Promise<void> {
    this.#service.metrics.beforeScrape(() => this.#measureLag());
    this.#service.reportHealth({
      isAlive: () => !this.#isRunning || Date.now() - this.#triedAt < DEAD_AFTER_MS,
      isReady: () => this.#isRunning && Date.now() - this.#confirmedAt < UNREADY_AFTER_MS && this.#workers.isReady,
    });
    // The connection outlives the signal, for the last offsets and the farewell.
    return inScope(undefined, async (connection) => {
      const session = this.#cluster.openSession(connection.signal);
      const membership = new Membership(this.#cluster, session, this.#groupId, this.#topics);
      this.#isRunning = true;
      try {
        await together(parent, [(signal) => this.#takePart(membership, signal), (signal) => this.#watchLayout(signal)]);
      } finally {
        this.#isRunning = false;
        await this.#workers.stop();
        await this.#publishPositions(membership)
          .then(() => membership.leave())
          .catch(ignoreUnavailable);
      }
      if (this.#failure) throw this.#failure.error;
    });
  }

  async #takePart(membership: Membership, signal: AbortSignal): Promise<void> {
    signal.addEventListener('abort', () => this.#wakeup.ring());
    while (!signal.aborted) {
      await this.#cluster.patience.retry(async () => {
        if (this.#failure) return;
        this.#triedAt = Date.now();
        await this.#stayInGroup(membership);
        await this.#publishPositions(membership);
      }, signal);
      if (this.#failure) throw this.#failure.error;
      await pause(OFFSET_INTERVAL_MS, signal);
      await this.#wakeup.sleep(HEARTBEAT_INTERVAL_MS - OFFSET_INTERVAL_MS);
    }
  }

  /** Joins, or sends a heartbeat if one is due or a worker waits for one. */
  async #stayInGroup(membership: Membership): Promise<void> {
    const isDue = Date.now() - this.#confirmedAt >= HEARTBEAT_INTERVAL_MS / 2;
    if (membership.isCurrent && !isDue && this.#group.listenerCount('confirmed') === 0) return;
    try {
      await (membership.isCurrent ? membership.heartbeat() : this.#join(membership));
    } finally {
      // Also after a failure, which may have been the group throwing this member out.
      this.#workers.workOn(membership.owned);
    }
    this.#confirmedAt = Date.now();
    this.#group.emit('confirmed');
  }

  async #join(membership: Membership): Promise<void> {
    await membership.join();
    this.#hasNewPositions = true;
    this.#service.metrics.rebalances.inc();
    this.#service.log.info({ partitions: membership.owned.map(nameOf) }, 'joined the group');
  }

  async #publishPositions(membership: Membership): Promise<void> {
    if (!this.#hasNewPositions || !membership.isCurrent) return;
    this.#hasNewPositions = false;
    await membership.commitOffsets(this.#workers.positions).catch((error: unknown) => {
      this.#hasNewPositions = true;
      throw error;
    });
  }

  async #watchLayout(signal: AbortSignal): Promise<void> {
    for (await pause(LAYOUT_INTERVAL_MS, signal); !signal.aborted; await pause(LAYOUT_INTERVAL_MS, signal)) {
      await this.#cluster.checkLayout().catch(ignoreUnavailable);
    }
  }

  /** Asks the brokers, since a worker that is stuck fetches nothing and so learns nothing. */
  async #measureLag(): Promise<void> {
    if (!this.#isRunning) return;
    const { lag } = this.#service.metrics;
    const { positions } = this.#workers;
    const ends = await inScope(undefined, ({ signal }) =>
      Promise.race([
        logOffsets(this.#cluster, positions, 'stableEnd').catch(() => undefined),
        pause(LAG_TIMEOUT_MS, signal),
      ]),
    );
    if (!ends) return;
    lag.reset();
    for (const { offset, ...source } of positions)
      lag.set(source, Math.max((ends.get(nameOf(source)) ?? 0) - offset, 0));
  }
}

function ignoreUnavailable(error: unknown): void {
  if (!(error instanceof UnavailableError)) throw error;
}
