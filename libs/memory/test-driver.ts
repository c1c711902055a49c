/** `taxiway/testing`. Whatever is exported here is public for ever. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Output, Topic } from '../engine/task/task.ts';
import { produce } from '../history/changes/produce.ts';
import { remove } from '../history/changes/remove.ts';
import { withParts } from '../history/reading/request.ts';
import { PIPELINES } from '../pipelines/index.ts';
import { markEvent, type Pipeline } from '../pipelines/pipeline.ts';
import type { Reporter } from '../service/reporter.ts';
import type { FeedEvent } from '../streams/feed.ts';
import type { Plugin } from '../streams/plugin.ts';
import type { ReferenceRow } from '../streams/reference.ts';
import { type Cell, type ColumnType, columnsOf, type Row, type Table, type View } from '../streams/table.ts';
import { formatDay, formatInstant } from '../streams/time.ts';
import { ReferenceLog, versionOf } from '../topology/reference-log.ts';
import { relationsOf } from '../topology/schema.ts';
import { readSettings, settingsOf, variableOf } from '../topology/settings.ts';
import { withPlugin } from '../topology/with-plugin.ts';
import { MemoryDeployment } from './memory-deployment.ts';

export interface TestDriverOptions {
  /** By the names of their flags: `{ mode: 'C', partitions: 2, 'taxi-window': 3 }`. */
  readonly settings?: Readonly<Record<string, string | number>>;
  readonly references?: readonly ReferenceRow[];
  /** The name of the pipeline that gets the events; by default the first that the plug-in has or adds to. */
  readonly pipeline?: string;
}

/** An event without the fields that Taxiway fills in. Others that it leaves out are as in `markFields`. */
export type TestEvent = { readonly kind: string; readonly time: number | string } & Readonly<Record<string, unknown>>;

/** As `--format json` prints it: days are `2015-01-02`, and instants `2015-01-02T03:04:05Z`. */
export type TestRow = Record<string, Cell | null>;

export interface SetAsideRecord {
  readonly reason: string;
  readonly detail: string;
}

const SILENT: Reporter = { say() {}, warn() {}, progress: () => ({ update() {}, stop() {} }) };

const FEED = 'test';
/** No event is dated after this, so none is rejected for lying in the future. */
const WRITTEN_AT = Date.UTC(9000, 0, 1);

/**
 * Runs a plug-in's jobs in memory: the real tasks, on real bytes, over several partitions. The events are one feed,
 * whose clock moves only when the test says so.
 */
export class TestDriver {
  readonly #pipeline: Pipeline;
  readonly #relations: readonly (Table | View)[];
  readonly #deployment: MemoryDeployment;
  readonly #input: Topic<FeedEvent>;
  readonly #lookup: unknown;
  readonly #references: string[] = [];
  readonly #outputs: Output[] = [];
  #sent = 0;
  #hasEnded = false;

  constructor(plugin: Plugin, { settings = {}, references = [], pipeline: name }: TestDriverOptions = {}) {
    const parts = [plugin].flat();
    const others = parts.filter((part) => !PIPELINES.includes(part as Pipeline));
    const pipelines = withPlugin(PIPELINES, others);
    const wanted = name ?? parts.map((part) => ('to' in part ? part.to : part).name)[0];
    const pipeline = pipelines.find((one) => one.name === wanted);
    if (!pipeline) throw new Error(`There is no pipeline ${wanted}.`);
    this.#pipeline = pipeline;
    this.#relations = relationsOf([pipeline]);
    this.#deployment = new MemoryDeployment(readSettings(environmentOf(settings, pipeline), [pipeline]), {
      onOutput: (output) => this.#outputs.push(output),
    });
    this.#input = this.#deployment.topology.topicsOf(pipeline).events;
    this.#lookup = pipeline.source.lookup(references);
    if (references.length > 0) {
      const version = versionOf(references, true);
      this.#deployment.store.referenceLogs.set(pipeline.name, new ReferenceLog([]).with([version]));
      this.#references.push(version.version);
    }
    this.#mark('PROGRESS', Date.UTC(1900, 0, 1));
  }

  /** Deals events to the partitions in turn. Text is read by the pipeline's `parseLine`, which throws for a bad line. */
  send(...events: readonly (TestEvent | string)[]): void {
    for (const given of events) {
      const event = typeof given === 'string' ? this.#parse(given) : { ...given, time: instantOf(given.time) };
      if (!event) continue;
      const blank = markEvent(this.#pipeline, FEED, 0, { type: 'PROGRESS', references: [] });
      this.#write(this.#sent++ % this.#input.partitions, { ...blank, ...event, feed: FEED, mark: null });
    }
  }

  /** Says that no event before this instant is still to come. One that does come is late. */
  advanceTo(time: number | string): void {
    this.#mark('PROGRESS', instantOf(time));
  }

  /** Ends the feed, which closes every window. */
  end(): void {
    this.#mark('END', 0);
    this.#hasEnded = true;
  }

  /** As `taxiway produce --wait`, for a file with this name and content. Files count beside the events of `send`. */
  async addFile(name: string, content: string | Uint8Array): Promise<void> {
    const folder = await mkdtemp(join(tmpdir(), 'taxiway-test-'));
    const path = join(folder, basename(name));
    const { store, topology } = this.#deployment;
    const request = {
      paths: [path],
      pipelines: topology.settings.pipelines,
      pipeline: this.#pipeline,
      referencePaths: new Map(),
    };
    try {
      await writeFile(path, content);
      await withParts(request, SILENT, (parts) => produce(store, parts, request, { reporter: SILENT }));
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
    await this.#deployment.settle();
  }

  /** As `taxiway remove --wait`, for every file that was added under this name. */
  async removeFile(name: string): Promise<void> {
    const { sources } = (await this.#deployment.keeperOf(this.#pipeline).history.look()).catalogue;
    const ids = sources.filter(({ file }) => basename(file.name) === basename(name)).map(({ file }) => file.id);
    await remove(this.#deployment.store, ids.length > 0 ? ids : [name], { reporter: SILENT });
    await this.#deployment.settle();
  }

  /** Kills each task twice, before it commits what is waiting and after, and restores it from its stored state. */
  crash(): void {
    for (const task of this.#deployment.runtime.tasks) {
      task.process();
      task.task.flush();
      task.crash();
      task.process();
      task.commit();
      task.crash();
    }
  }

  /** What a table or view holds, sorted by key. */
  rows(name: string): TestRow[] {
    const relation = this.#relationNamed(name);
    this.#deployment.runtime.drain();
    return this.#deployment.rowsOf(relation).map(({ timing: _timing, ...row }) => printed(relation, row));
  }

  /** Every record on a table's topic, in the order of writing. Those of an aggregate have a `timing`. */
  records(name: string): TestRow[] {
    const table = this.#relationNamed(name);
    if ('source' in table) throw new Error(`${name} is a view, and has no topic.`);
    return this.#valuesOn(this.#deployment.topology.resultsOf(table)).map((row) => printed(table, row));
  }

  rejected(): SetAsideRecord[] {
    return this.#valuesOn(this.#deployment.topology.rejected).map(({ reason, detail }) => ({ reason, detail }));
  }

  /** The events that came behind the clock. Aggregates count them, and detectors do not. */
  late(): SetAsideRecord[] {
    return this.#valuesOn(this.#deployment.topology.late).map(({ reason, detail }) => ({ reason, detail }));
  }

  #parse(line: string): FeedEvent | undefined {
    return this.#pipeline.source.parseLine(line, this.#lookup, Date.now())?.event;
  }

  #mark(type: 'PROGRESS' | 'END', time: number): void {
    const mark = markEvent(this.#pipeline, FEED, time, { type, references: this.#references });
    for (let partition = 0; partition < this.#input.partitions; partition++) this.#write(partition, mark);
  }

  #write(partition: number, value: FeedEvent): void {
    if (this.#hasEnded) throw new Error('The feed has ended.');
    this.#deployment.runtime.send({ topic: this.#input, partition, key: null, value }, WRITTEN_AT);
  }

  #valuesOn<T>(topic: Topic<T>): T[] {
    this.#deployment.runtime.drain();
    return this.#outputs.filter((output) => output.topic === topic && output.value).map(({ value }) => value as T);
  }

  #relationNamed(name: string): Table | View {
    const relation = this.#relations.find((one) => one.name === name);
    if (relation) return relation;
    throw new Error(`There is no table ${name}. There are ${this.#relations.map((one) => one.name).join(', ')}.`);
  }
}

function environmentOf(settings: Required<TestDriverOptions>['settings'], pipeline: Pipeline): Record<string, string> {
  const names = settingsOf([pipeline]).map(({ name }) => name);
  const unknown = Object.keys(settings).find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no setting ${unknown}. There are ${names.join(', ')}.`);
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [variableOf({ name }), String(value)]));
}

function instantOf(time: number | string): number {
  if (typeof time === 'number') return time;
  // Without an offset, the result would depend on the machine's time zone.
  const instant = /^[\d-]+$|(Z|[+-]\d\d:\d\d)$/.test(time) ? Date.parse(time) : Number.NaN;
  if (Number.isNaN(instant)) throw new Error(`${time} is no instant. Write it as 2015-01-02T03:04Z.`);
  return instant;
}

function printed(relation: Table | View, row: Row): TestRow {
  const columns = columnsOf(relation);
  const show = (cell: Cell, type: ColumnType | undefined): Cell =>
    type === 'day' ? formatDay(cell as number) : type === 'instant' ? formatInstant(cell as number) : cell;
  return Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, show(cell, columns[name])]));
}
