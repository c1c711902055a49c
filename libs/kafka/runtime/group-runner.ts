import { EventEmitter, once } from 'node:events';
import type { Topic } from '../../engine/task/task.ts';
import { inScope } from '../../service/abort.ts';
import { OperationError, UnavailableError } from '../../service/errors.ts';
import { pause } from '../../service/patience.ts';
import type { ServiceContext } from '../../service/run-service.ts';
import { type Cluster, nameOf } from '../cluster.ts';
import { logOffsets } from '../offsets.ts';
import { partitionCounts } from '../topic-admin.ts';
import { Membership } from './membership.ts';
import { type Supervisor, type Work, Worker } from './worker.ts';

const HEARTBEAT_INTERVAL_MS = 1500;
/** Group offsets only inform: `--wait`, `status` and lag monitors read them. Work resumes from its own record. */
const OFFSET_INTERVAL_MS = 100;
const LAYOUT_INTERVAL_MS = 30_000;
const LAG_TIMEOUT_MS = 2000;
const UNREADY_AFTER_MS = 15_000;
/** Every request has a timeout far below this, so a loop that stands this long is stuck. */
const DEAD_AFTER_MS = 180_000;

/** Joins a consumer group, and keeps one worker on each partition that the group gives it. */
export class GroupRunner {
  readonly #cluster: Cluster;
  readonly #groupId: string;
  readonly #topics: readonly Topic[];
  readonly #work: Work;
  readonly #service: ServiceContext;
  readonly #workers = new Map<string, Worker>();
  readonly #stopping = new Set<Promise<void>>();
  readonly #events = new EventEmitter().setMaxListeners(0);
  #failure: { readonly error: unknown } | undefined;
  #hasMoved = false;
  #triedAt = Date.now();
  #confirmedAt = 0;
  #checkedLayoutAt = Date.now();

  constructor(cluster: Cluster, groupId: string, topics: readonly Topic[], work: Work, service: ServiceContext) {
    this.#cluster = cluster;
    this.#groupId = groupId;
    this.#topics = topics;
    this.#work = work;
    this.#service = service;
  }

  /** Returns once the signal has aborted and the workers have stopped. */
  async run(signal: AbortSignal): Promise<void> {
    this.#service.metrics.beforeScrape(() => this.#measureLag());
    this.#service.reportHealth({
      isAlive: () => Date.now() - this.#triedAt < DEAD_AFTER_MS,
      isReady: () =>
        Date.now() - this.#confirmedAt < UNREADY_AFTER_MS &&
        [...this.#workers.values()].every(({ isReady }) => isReady),
    });
    await inScope(undefined, async (connection) => {
      const session = this.#cluster.openSession(connection.signal);
      const membership = new Membership(
        this.#cluster,
        session,
        this.#groupId,
        this.#topics.map(({ name }) => name),
      );
      const wake = (): boolean => this.#events.emit('wake');
      signal.addEventListener('abort', wake);
      try {
        while (!signal.aborted && !this.#failure) {
          await this.#cluster.patience.retry(() => this.#turn(membership), signal);
          await this.#rest(signal);
        }
      } finally {
        await Promise.all([...this.#stopping, ...[...this.#workers.values()].map((worker) => worker.stop())]);
        await this.#commitOffsets(membership)
          .then(() => membership.leave())
          .catch(ignoreUnavailable);
      }
    });
    if (this.#failure) throw this.#failure.error;
  }

  async #turn(membership: Membership): Promise<void> {
    const startedAt = Date.now();
    this.#triedAt = startedAt;
    try {
      if (!membership.isCurrent) {
        await membership.join();
        this.#hasMoved = true;
        this.#service.metrics.rebalances.inc();
        this.#service.log.info({ partitions: membership.owned.map(nameOf) }, 'joined the group');
      } else if (
        startedAt - this.#confirmedAt >= HEARTBEAT_INTERVAL_MS / 2 ||
        this.#events.listenerCount('confirmed') > 0
      ) {
        await membership.heartbeat();
      } else {
        return await this.#commitOffsets(membership);
      }
    } finally {
      this.#reconcile(membership);
    }
    this.#confirmedAt = Date.now();
    this.#events.emit('confirmed');
    await this.#commitOffsets(membership);
    if (startedAt - this.#checkedLayoutAt >= LAYOUT_INTERVAL_MS) await this.#checkLayout();
  }

  async #rest(signal: AbortSignal): Promise<void> {
    await pause(OFFSET_INTERVAL_MS, signal);
    if (this.#hasMoved || this.#failure || signal.aborted) return;
    const timer = setTimeout(() => this.#events.emit('wake'), HEARTBEAT_INTERVAL_MS - OFFSET_INTERVAL_MS);
    await once(this.#events, 'wake');
    clearTimeout(timer);
  }

  #reconcile({ owned }: Membership): void {
    const wanted = new Map(owned.map((source) => [nameOf(source), source]));
    for (const [name, worker] of this.#workers) {
      if (wanted.has(name)) continue;
      this.#workers.delete(name);
      const stopped: Promise<void> = worker.stop().then(() => void this.#stopping.delete(stopped));
      this.#stopping.add(stopped);
    }
    for (const [name, source] of wanted) {
      if (!this.#workers.has(name)) this.#workers.set(name, new Worker(source, this.#work, this.#supervisor()));
    }
  }

  #supervisor(): Supervisor {
    return {
      log: this.#service.log,
      confirmed: async (signal) => {
        const confirmation = once(this.#events, 'confirmed', { signal });
        this.#events.emit('wake');
        await confirmation.catch(() => undefined);
      },
      moved: () => {
        this.#hasMoved = true;
        this.#events.emit('wake');
      },
      failed: (error) => {
        this.#failure ??= { error };
        this.#events.emit('wake');
      },
    };
  }

  async #commitOffsets(membership: Membership): Promise<void> {
    if (!this.#hasMoved || !membership.isCurrent) return;
    this.#hasMoved = false;
    const positions = [...this.#workers.values()].flatMap(({ source, position }) =>
      position === undefined ? [] : [{ ...source, offset: position }],
    );
    await membership.commitOffsets(positions).catch((error: unknown) => {
      this.#hasMoved = true;
      throw error;
    });
  }

  /** Nobody would read a partition that is added while the group runs. */
  async #checkLayout(): Promise<void> {
    const counts = await partitionCounts(
      this.#cluster,
      this.#topics.map(({ name }) => name),
    );
    this.#checkedLayoutAt = Date.now();
    const grown = this.#topics.find(({ name, partitions }) => (counts.get(name) ?? 0) > partitions);
    if (grown)
      throw new OperationError(`${grown.name} has gained partitions; start the service again to see the way forward.`);
  }

  /** Asks the brokers, since a worker that is stuck fetches nothing and so learns nothing. */
  async #measureLag(): Promise<void> {
    const { lag } = this.#service.metrics;
    const workers = [...this.#workers.values()];
    const ends = await inScope(undefined, ({ signal }) =>
      Promise.race([
        logOffsets(
          this.#cluster,
          workers.map(({ source }) => source),
          'stableEnd',
        ).catch(() => undefined),
        pause(LAG_TIMEOUT_MS, signal),
      ]),
    );
    if (!ends) return;
    lag.reset();
    for (const { source, position } of workers) {
      if (position !== undefined) lag.set({ ...source }, Math.max((ends.get(nameOf(source)) ?? 0) - position, 0));
    }
  }
}

function ignoreUnavailable(error: unknown): void {
  if (!(error instanceof UnavailableError)) throw error;
}
