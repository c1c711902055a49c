import { evaluateView } from '../engine/aggregate/evaluate-view.ts';
import { type Progress, progressKey } from '../engine/enrich/progress.ts';
import type { TaskFlaws } from '../engine/task/flaws.ts';
import { MemoryRuntime } from '../engine/task/memory-runtime.ts';
import type { Output, Topic } from '../engine/task/task.ts';
import { History, partitionsIn } from '../history/history.ts';
import { ChunkLender } from '../history/replay/chunk-lender.ts';
import { announce } from '../history/upkeep/announce.ts';
import { Keeper } from '../history/upkeep/keeper.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { byKey, type Row, type Table, type View } from '../streams/table.ts';
import { ReferenceLog } from '../topology/reference-log.ts';
import type { Settings } from '../topology/settings.ts';
import { type EnrichmentHost, enrichmentSpecs, operatorSpecs } from '../topology/task-specs.ts';
import { Topology } from '../topology/topology.ts';
import { MemoryStore } from './memory-store.ts';

interface MemoryOptions {
  /** Sees each committed record that no task reads. */
  onOutput?(output: Output): void;
  /** The tables whose rows are kept; all by default. */
  readonly tables?: readonly Table[];
  readonly maxHeadStart?: number;
}

/** The tasks and the upkeep of all services in one process, with maps for tables. `taxiway run` and the tests use it. */
export class MemoryDeployment {
  readonly topology: Topology;
  readonly runtime: MemoryRuntime;
  readonly store: MemoryStore;
  /** By the name of the pipeline. */
  readonly keepers: ReadonlyMap<string, Keeper>;
  readonly #latest = new Map<Topic, Map<string | null, unknown>>();

  constructor(settings: Settings, { onOutput, tables, maxHeadStart }: MemoryOptions = {}) {
    const topology = new Topology(settings);
    this.topology = topology;
    const kept = (tables ?? [...topology.results.keys()]).map((table) => topology.resultsOf(table));
    for (const topic of [topology.progress, topology.flaws, ...kept]) this.#latest.set(topic, new Map());
    this.store = new MemoryStore(
      topology,
      () => this.runtime,
      async (outputs) => {
        for (const output of outputs) onOutput?.(output);
        if (!outputs.some(({ topic }) => topic === topology.catalogue)) return;
        for (const { changes } of this.keepers.values()) await changes.look();
      },
    );
    const host: EnrichmentHost = {
      lookupsOf: (pipeline) => (versions) => {
        const rows = (this.store.referenceLogs.get(pipeline.name) ?? new ReferenceLog([])).rowsOf(versions);
        return rows && pipeline.source.lookup(rows);
      },
      progressOf: ({ name }, partition) => this.#progressOf(name, partition),
      changesOf: (pipeline) => this.keeperOf(pipeline).changes,
      takeTurns: async () => {},
    };
    this.keepers = new Map(topology.pipelines.map(({ pipeline }) => [pipeline.name, this.#newKeeper(pipeline)]));
    const specs = [
      ...enrichmentSpecs(topology, host, maxHeadStart),
      ...operatorSpecs(topology, 'aggregation'),
      ...operatorSpecs(topology, 'anomaly-detection'),
    ];
    const ofHistory = new Set<Topic>([topology.progress, ...topology.pipelines.map(({ live }) => live)]);
    this.runtime = new MemoryRuntime(specs, (output) => {
      const latest = this.#latest.get(output.topic);
      if (output.value === null) latest?.delete(output.key);
      else latest?.set(output.key, output.value);
      if (ofHistory.has(output.topic)) this.store.keep(output);
      onOutput?.(output);
    });
  }

  keeperOf({ name }: Pick<Pipeline, 'name'>): Keeper {
    return this.keepers.get(name) as Keeper;
  }

  /** As the services do when they start. */
  async announce(): Promise<void> {
    for (const keeper of this.keepers.values())
      for (const service of ['enrichment', 'anomaly-detection'] as const) await announce(keeper, service);
  }

  /** Runs the tasks and the upkeep until nothing is left to do. */
  async settle(onStep?: () => void): Promise<void> {
    for (let isBusy = true; isBusy; ) {
      await this.runtime.work(onStep);
      isBusy = false;
      for (const keeper of this.keepers.values())
        if ((await keeper.step(Date.now(), { waitsForNothing: true })) === 'busy') isBusy = true;
    }
  }

  /** Sorted by key. */
  rowsOf(relation: Table | View): Row[] {
    const rows =
      'source' in relation
        ? evaluateView(relation, this.rowsOf(relation.source))
        : ([...(this.#latest.get(this.topology.resultsOf(relation))?.values() ?? [])] as Row[]);
    return rows.sort(byKey(relation));
  }

  flaws(): TaskFlaws[] {
    return [...(this.#latest.get(this.topology.flaws)?.values() ?? [])] as TaskFlaws[];
  }

  /** Frees the temporary files. */
  close(): void {
    for (const { history } of this.keepers.values()) history.chunks.close();
  }

  #progressOf(pipeline: string, partition: number): Progress | undefined {
    return this.#latest.get(this.topology.progress)?.get(progressKey(pipeline, partition)) as Progress | undefined;
  }

  /** Its history's chunks serve the replays too, so `run` need not copy them to a topic. */
  #newKeeper(pipeline: Pipeline): Keeper {
    const history = new History(this.store, pipeline);
    const partitions = (): (Progress | undefined)[] =>
      partitionsIn(history.topics, (partition) => this.#progressOf(pipeline.name, partition));
    const lender = new ChunkLender(() => history.chunks, Infinity);
    return new Keeper(history, lender, { partitions, isAlwaysFresh: true, takeTurns: async () => {} });
  }
}
