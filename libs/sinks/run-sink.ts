import type { Deployment } from '../deployment/deployment.ts';
import type { Topic } from '../engine/task/task.ts';
import { nameOf } from '../kafka/cluster.ts';
import { CutShortError, PartitionReader } from '../kafka/partition-reader.ts';
import { GroupRunner } from '../runtime/group-runner.ts';
import type { WorkContext } from '../runtime/worker.ts';
import { inScope } from '../service/abort.ts';
import { collectGarbageIfDue } from '../service/garbage.ts';
import type { ServiceContext } from '../service/run-service.ts';
import type { Row, Table } from '../streams/table.ts';
import { type Complain, changeReader } from './change-reader.ts';
import { keptRowsWarning } from './refill.ts';
import { openReplay, originOf } from './replay.ts';
import type { Copy, Doubt, LiveOrigin, ResultStore } from './store.ts';
import { storedAs } from './stored-table.ts';

/** A worker looks at its table whenever a fetch comes back empty; that of the first partition, this often. */
const WATCH_INTERVAL_MS = 5000;

const REASONS: Readonly<Record<Doubt | Break['reason'], string>> = {
  'never-filled': 'has not been filled from its topic yet',
  'other-topic': 'was filled from another topic, or from fewer partitions',
  damaged: 'was emptied, dropped or changed behind the sink',
  compacted: 'is so far behind that withdrawals may have been compacted away',
  'cut-short': 'has read records that its topic has since lost',
};

/** The log no longer goes on from this position as it did. */
interface Break {
  readonly reason: 'compacted' | 'cut-short';
  readonly position: number;
}

interface Assignment extends WorkContext {
  readonly table: Table;
  readonly topic: Topic<Row>;
  readonly origin: LiveOrigin;
}

/** Copies the result topics into a store until the service stops. A slow store holds the reading back. */
export function runSink(
  deployment: Deployment,
  groupId: string,
  store: ResultStore,
  service: ServiceContext,
): Promise<void> {
  const sink = new Sink(deployment, store, service);
  const topics = [...deployment.topology.results.values()];
  return new GroupRunner(deployment.cluster, groupId, topics, (work) => sink.copy(work), service).run(service.signal);
}

class Sink {
  readonly #deployment: Deployment;
  readonly #store: ResultStore;
  readonly #service: ServiceContext;
  /** One at a time, so that the other tables are left connections to write with. */
  #rebuilds: Promise<unknown> = Promise.resolve();

  constructor(deployment: Deployment, store: ResultStore, service: ServiceContext) {
    this.#deployment = deployment;
    this.#store = store;
    this.#service = service;
    // A series that is born above zero shows no increase, and would raise no alert.
    for (const reason of ['bad-value', 'malformed-avro']) service.metrics.rejected.inc({ pipeline: 'sink', reason }, 0);
  }

  async copy(work: WorkContext): Promise<void> {
    const { topology } = this.#deployment;
    const [table, topic] = [...topology.results].find(([, { name }]) => name === work.source.topic) as [
      Table,
      Topic<Row>,
    ];
    const assignment = { ...work, table, topic, origin: originOf(topology, topic) };
    while (!work.signal.aborted) {
      const copy = await this.#open(assignment);
      if (typeof copy === 'string') {
        await this.#rebuild(assignment, copy, (now) => typeof now === 'string');
        continue;
      }
      await this.#service.reportProblem(table.name, undefined);
      const broken = await inScope(work.signal, ({ signal }) => this.#follow({ ...assignment, signal }, copy));
      if (!broken) continue;
      await this.#rebuild(
        assignment,
        broken.reason,
        (now) => typeof now === 'string' || now.position === broken.position,
      );
    }
  }

  /** Returns when the table must be opened again, or rebuilt. */
  async #follow(assignment: Assignment, copy: Copy): Promise<Break | undefined> {
    const { cluster, registry } = this.#deployment;
    const { table, topic, source, signal, reportPosition } = assignment;
    const { metrics } = this.#service;
    let { position } = copy;
    const maxWaitMs = source.partition === 0 ? WATCH_INTERVAL_MS : undefined;
    const reader = new PartitionReader(cluster, source, position, { signal, maxWaitMs });
    const read = changeReader(table, topic, source, registry, this.#complain);
    while (!signal.aborted) {
      reportPosition(position);
      const chunk = await reader.next().catch((error: unknown) => {
        if (!(error instanceof CutShortError)) throw error;
      });
      if (!chunk) return { reason: 'cut-short', position };
      if (chunk.nextOffset === position) {
        if (await this.#counted(copy.isCurrent(position))) continue;
        break;
      }
      if (chunk.hasGaps) return { reason: 'compacted', position };
      const { changes, records } = await read(chunk.records);
      const stopTimer = metrics.sinkWriteSeconds.startTimer();
      if (!(await this.#counted(copy.write(changes, position, chunk.nextOffset)))) break;
      stopTimer();
      const withdrawn = changes.filter(({ isWithdrawn }) => isWithdrawn).length;
      metrics.sinkRows.inc({ table: table.name }, changes.length - withdrawn);
      metrics.sinkDeletes.inc({ table: table.name }, withdrawn);
      metrics.recordsIn.inc({ topic: source.topic }, records);
      position = chunk.nextOffset;
      collectGarbageIfDue();
    }
    return undefined;
  }

  async #rebuild(
    assignment: Assignment,
    reason: keyof typeof REASONS,
    isNeeded: (now: Copy | Doubt) => boolean,
  ): Promise<void> {
    const { table, topic, origin, source, signal } = assignment;
    const { log } = this.#service;
    const message = `${table.name} in ${this.#store.name} ${REASONS[reason]}; the sink is filling it from its topic`;
    if (reason === 'damaged') await this.#service.reportProblem(table.name, { cause: 'damaged-table', message });
    const begin = async () => {
      if (signal.aborted || !isNeeded(await this.#open(assignment))) return undefined;
      if (reason !== 'never-filled') log.warn({ partition: nameOf(source) }, message);
      const replay = await openReplay(this.#deployment, table, topic, this.#complain, signal);
      return { ...replay, hasLostNothing: replay.hasLostNothing && reason !== 'cut-short' };
    };
    const rebuilt = this.#rebuilds.then(() => this.#store.rebuild(storedAs(table), { origin, begin }));
    this.#rebuilds = rebuilt.catch(() => undefined);
    const kept = await this.#counted(rebuilt);
    if (kept > 0) log.warn(keptRowsWarning(this.#store, table, kept));
  }

  #open({ table, origin, source }: Assignment): Promise<Copy | Doubt> {
    return this.#counted(this.#store.open(storedAs(table), origin, source.partition));
  }

  #counted<T>(call: Promise<T>): Promise<T> {
    return call.catch((error: unknown) => {
      this.#service.metrics.sinkErrors.inc();
      throw error;
    });
  }

  readonly #complain: Complain = (reason, problem) => {
    this.#service.metrics.rejected.inc({ pipeline: 'sink', reason });
    this.#service.log.error(problem);
  };
}
