import { evaluateView } from '../engine/aggregate/evaluate-view.ts';
import type { Progress } from '../engine/enrich/progress.ts';
import { progressKey } from '../engine/enrich/progress.ts';
import { MemoryRuntime } from '../engine/task/memory-runtime.ts';
import type { Output, Topic } from '../engine/task/task.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { byKey, type Row, type Table, type View } from '../streams/table.ts';
import { ReferenceLog } from '../topology/reference-log.ts';
import type { Settings } from '../topology/settings.ts';
import { enrichmentSpecs, operatorSpecs } from '../topology/task-specs.ts';
import { Topology } from '../topology/topology.ts';

interface MemoryOptions {
  /** Sees each committed record that no task reads. */
  onOutput?(output: Output): void;
  /** The tables whose rows are kept; all by default. */
  readonly tables?: readonly Table[];
  readonly maxHeadStart?: number;
}

/** The tasks of all services in one process, with maps for tables. `taxiway run` and the tests use it. */
export class MemoryDeployment {
  readonly topology: Topology;
  readonly runtime: MemoryRuntime;
  readonly references = new Map<Pipeline, ReferenceLog>();
  readonly #latest = new Map<Topic, Map<string | null, unknown>>();

  constructor(settings: Settings, { onOutput, tables, maxHeadStart }: MemoryOptions = {}) {
    const topology = new Topology(settings);
    this.topology = topology;
    const kept = (tables ?? [...topology.results.keys()]).map((table) => topology.resultsOf(table));
    for (const topic of [topology.progress, ...kept]) this.#latest.set(topic, new Map());
    const host = {
      lookupsOf: (pipeline: Pipeline) => (versions: readonly string[]) => {
        const rows = (this.references.get(pipeline) ?? new ReferenceLog([])).rowsOf(versions);
        return rows && pipeline.source.lookup(rows);
      },
      progressOf: ({ name }: Pipeline, partition: number) =>
        this.#latest.get(topology.progress)?.get(progressKey(name, partition)) as Progress | undefined,
    };
    const specs = [
      ...enrichmentSpecs(topology, host, maxHeadStart),
      ...operatorSpecs(topology, 'aggregation'),
      ...operatorSpecs(topology, 'anomaly-detection'),
    ];
    this.runtime = new MemoryRuntime(specs, (output) => {
      const latest = this.#latest.get(output.topic);
      if (output.value === null) latest?.delete(output.key);
      else latest?.set(output.key, output.value);
      onOutput?.(output);
    });
  }

  /** Sorted by key. */
  rowsOf(relation: Table | View): Row[] {
    const rows =
      'source' in relation
        ? evaluateView(relation, this.rowsOf(relation.source))
        : ([...(this.#latest.get(this.topology.resultsOf(relation))?.values() ?? [])] as Row[]);
    return rows.sort(byKey(relation));
  }
}
