import type { Shape } from '../avro/shape.ts';
import { type Progress, progressShape } from '../engine/enrich/progress.ts';
import { type Batch, batchShape } from '../engine/shuffle/batch.ts';
import { stateEntryShape } from '../engine/task/changelog.ts';
import { rowShape } from '../engine/task/row-shape.ts';
import { type SetAside, setAsideShape } from '../engine/task/set-aside.ts';
import type { StateEntry, Topic } from '../engine/task/task.ts';
import {
  type CatalogueEntry,
  catalogueEntryShape,
  type HistoryChunk,
  historyChunkShape,
} from '../history/catalogue-entry.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { UsageError } from '../service/errors.ts';
import { type Job, tablesOf } from '../streams/detector.ts';
import type { FeedEvent } from '../streams/feed.ts';
import type { Row, Table } from '../streams/table.ts';
import { type FeedRecord, feedRecordShape } from './feed-record.ts';
import { type ReferenceRecord, referenceRecordShape } from './reference-log.ts';
import { DEFAULT_PARTITIONS, type Settings } from './settings.ts';

/** In the order in which a record passes them. */
export const STREAM_SERVICES = ['enrichment', 'aggregation', 'anomaly-detection', 'mysql-sink'] as const;
export type StreamService = (typeof STREAM_SERVICES)[number];

const SERVICE_OF = { aggregate: 'aggregation', detector: 'anomaly-detection' } as const;

export interface Stage {
  readonly kind: Job['kind'];
  readonly service: StreamService;
  readonly input: Topic<Batch>;
  readonly changelog: Topic<StateEntry>;
}

export interface PipelineTopics {
  readonly pipeline: Pipeline;
  readonly events: Topic<FeedEvent>;
  readonly reference: Topic<ReferenceRecord> | undefined;
  readonly history: Topic<HistoryChunk>;
  readonly changelog: Topic<StateEntry>;
  readonly stages: readonly Stage[];
}

/** Every topic, as it follows from the pipelines' declarations, the settings and the topics that already exist. */
export class Topology {
  readonly settings: Settings;
  readonly topics: Topic[] = [];
  readonly pipelines: readonly PipelineTopics[];
  readonly results = new Map<Table, Topic<Row>>();
  readonly rejected: Topic<SetAside>;
  readonly late: Topic<SetAside>;
  readonly progress: Topic<Progress>;
  readonly feeds: Topic<FeedRecord>;
  readonly catalogue: Topic<CatalogueEntry>;
  readonly #existing: ReadonlyMap<string, number>;
  readonly #defaultNames: string[] = [];

  /** `existing` has the partition counts of the topics that exist. */
  constructor(settings: Settings, existing: ReadonlyMap<string, number> = new Map()) {
    this.settings = settings;
    this.#existing = existing;
    const partitions = settings.partitions ?? DEFAULT_PARTITIONS;
    this.pipelines = settings.pipelines.map((pipeline) => this.#declarePipeline(pipeline));
    this.rejected = this.#declare('rejected-records', setAsideShape, 'log', partitions);
    this.late = this.#declare('late-events', setAsideShape, 'log', partitions);
    this.progress = this.#declare('taxiway-progress', progressShape, 'latest', partitions);
    this.feeds = this.#declareExactly('taxiway-feeds', feedRecordShape, 'latest', 1);
    this.catalogue = this.#declare('taxiway-catalogue', catalogueEntryShape, 'latest', 1);
    this.#checkNames();
  }

  topicsOf(pipeline: Pipeline): PipelineTopics {
    return this.pipelines.find((topics) => topics.pipeline === pipeline) as PipelineTopics;
  }

  resultsOf(table: Table): Topic<Row> {
    return this.results.get(table) as Topic<Row>;
  }

  groupOf(service: StreamService): string {
    return `${this.settings.group}-${service}`;
  }

  inputsOf(service: StreamService): Topic[] {
    if (service === 'enrichment') return this.pipelines.map(({ events }) => events);
    if (service === 'mysql-sink') return [...this.results.values()];
    return this.pipelines.flatMap(({ stages }) =>
      stages.filter((stage) => stage.service === service).map(({ input }) => input),
    );
  }

  #declarePipeline(pipeline: Pipeline): PipelineTopics {
    const { name, topicPrefix, eventShape, source, jobs } = pipeline;
    const eventsName = `${topicPrefix}-events`;
    const partitions = this.settings.partitions ?? this.#existing.get(this.#nameOf(eventsName)) ?? DEFAULT_PARTITIONS;
    const changelogOf = (service: StreamService): Topic<StateEntry> =>
      this.#declareExactly(`taxiway-${name}-${service}-changelog`, stateEntryShape, 'latest', partitions);
    for (const table of new Set(jobs.flatMap(tablesOf))) {
      this.results.set(table, this.#declare(table.topic, rowShape(table), 'latest', partitions));
    }
    return {
      pipeline,
      events: this.#declareExactly(eventsName, eventShape, 'log', partitions),
      reference:
        source.references && this.#declareExactly(`${topicPrefix}-reference`, referenceRecordShape, 'latest', 1),
      history: this.#declare(`taxiway-${name}-history`, historyChunkShape, 'latest', 1),
      changelog: changelogOf('enrichment'),
      stages: [...new Set(jobs.map(({ kind }) => kind))].map((kind) => {
        const service = SERVICE_OF[kind];
        const input = this.#declareExactly(`taxiway-${name}-${service}`, batchShape, 'log', partitions);
        return { kind, service, input, changelog: changelogOf(service) };
      }),
    };
  }

  /** `partitions` holds only if the topic is new. */
  #declare<T>(defaultName: string, shape: Shape<T>, keep: Topic['keep'], partitions: number): Topic<T> {
    const name = this.#nameOf(defaultName);
    const topic = { name, shape, keep, partitions: this.#existing.get(name) ?? partitions };
    this.#defaultNames.push(defaultName);
    this.topics.push(topic);
    return topic;
  }

  /** State lies in the partition of its key, and a clock is the least over all input partitions. */
  #declareExactly<T>(defaultName: string, shape: Shape<T>, keep: Topic['keep'], partitions: number): Topic<T> {
    const topic = this.#declare(defaultName, shape, keep, partitions);
    if (topic.partitions === partitions) return topic;
    throw new UsageError(
      `The topic ${topic.name} has ${topic.partitions} partitions where ${partitions} are needed, and state cannot move ` +
        `between partitions. Go on with the count that the topics were made with, or start afresh: ` +
        `\`taxiway reset --partitions ${this.settings.partitions ?? partitions}\`, then send the input again.`,
    );
  }

  #nameOf(defaultName: string): string {
    return this.settings.topicNames.get(defaultName) ?? defaultName;
  }

  #checkNames(): void {
    const unknown = [...this.settings.topicNames.keys()].find((name) => !this.#defaultNames.includes(name));
    if (unknown)
      throw new UsageError(`TAXIWAY_TOPICS renames ${unknown}, which is none of ${this.#defaultNames.join(', ')}.`);
    const twice = this.topics.find(({ name }, index) => this.topics.findIndex((other) => other.name === name) < index);
    if (twice) throw new UsageError(`TAXIWAY_TOPICS gives two topics the name ${twice.name}.`);
  }
}
