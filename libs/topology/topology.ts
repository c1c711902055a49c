import type { Shape } from '../avro/shape.ts';
import { type Progress, progressShape } from '../engine/enrich/progress.ts';
import { type Batch, batchShape } from '../engine/shuffle/batch.ts';
import { stateEntryShape } from '../engine/task/changelog.ts';
import { type TaskFlaws, taskFlawsShape } from '../engine/task/flaws.ts';
import { rowShape } from '../engine/task/row-shape.ts';
import { type SetAside, setAsideShape } from '../engine/task/set-aside.ts';
import type { StateEntry, Topic } from '../engine/task/task.ts';
import {
  type CatalogueEntry,
  catalogueEntryShape,
  type HistoryChunk,
  historyChunkShape,
  type LivePiece,
  livePieceShape,
} from '../history/catalogue/catalogue-entry.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { type Bookmark, bookmarkShape, type LedgerEntry, ledgerEntryShape } from '../runtime/ledger-entry.ts';
import { UsageError } from '../service/errors.ts';
import { type Job, tablesOf } from '../streams/detector.ts';
import type { FeedEvent } from '../streams/feed.ts';
import type { Row, Table } from '../streams/table.ts';
import { type Delivery, deliveryShape } from './delivery.ts';
import { type FeedRecord, feedRecordShape } from './feed-record.ts';
import { type Receipt, receiptShape } from './receipt.ts';
import { type ReferenceRecord, referenceRecordShape } from './reference-log.ts';
import { type ServiceNote, serviceNoteShape } from './service-note.ts';
import { DEFAULT_PARTITIONS, type Settings } from './settings.ts';
import { type StoredTable, storedTableShape } from './stored-table.ts';

/** In the order in which a record passes them. */
export const STREAM_SERVICES = ['enrichment', 'aggregation', 'anomaly-detection', 'mysql-sink'] as const;
export type StreamService = (typeof STREAM_SERVICES)[number];
/** Those with a consumer group. The sink for Cassandra runs only where that is switched on. */
export type GroupService = StreamService | 'cassandra-sink';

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
  /** Live events, until upkeep has moved them to `history`. */
  readonly live: Topic<LivePiece>;
  readonly changelog: Topic<StateEntry>;
  readonly stages: readonly Stage[];
}

/** What a topic is for, which decides what it means if it is deleted, grown or cut. */
export type Role =
  /** Events. It may gain partitions. */
  | 'input'
  /** Enrichment's changelog, which grows with its input. */
  | 'input-state'
  /** Repartition topics and their tasks' changelogs: a key's state lies in the partition that their count gives it. */
  | 'keyed'
  | 'result'
  /** What was sent, and with which reference data. Later work builds on it. */
  | 'record'
  /** No result depends on it. */
  | 'note';

export interface FoundTopic {
  readonly id: string | undefined;
  readonly partitions: number;
  readonly maxMessageBytes: number;
}

/** Room in a message for the fields beside the original, and for the header of its batch. */
const SET_ASIDE_OVERHEAD_BYTES = 64 * 1024;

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
  readonly statements: Topic<StoredTable>;
  readonly flaws: Topic<TaskFlaws>;
  readonly health: Topic<ServiceNote>;
  readonly receipts: Topic<Receipt>;
  readonly deliveries: Topic<Delivery>;
  readonly bookmarks: Topic<Bookmark>;
  readonly ledger: Topic<LedgerEntry>;
  readonly #counts: ReadonlyMap<string, number>;
  readonly #found: ReadonlyMap<string, FoundTopic> | undefined;
  readonly #roles = new Map<string, Role>();
  readonly #defaultNames: string[] = [];

  /**
   * `counts` has the partitions in use of the topics that exist. Without `found` this is the topology as it should be.
   * With it, no topic has more partitions than Kafka has, so one that is missing has none and reads as empty.
   */
  constructor(
    settings: Settings,
    counts: ReadonlyMap<string, number> = new Map(),
    found?: ReadonlyMap<string, FoundTopic>,
  ) {
    this.settings = settings;
    this.#counts = counts;
    this.#found = found;
    const partitions = settings.partitions ?? DEFAULT_PARTITIONS;
    this.pipelines = settings.pipelines.map((pipeline) => this.#declarePipeline(pipeline));
    this.rejected = this.#declareSetAside('rejected-records', partitions);
    this.late = this.#declareSetAside('late-events', partitions);
    const progressPartitions = this.#countOf('taxiway-progress') ?? partitions;
    this.progress = this.#declare('taxiway-progress', progressShape, 'latest', 'note', progressPartitions);
    this.feeds = this.#declare('taxiway-feeds', feedRecordShape, 'latest', 'record', 1);
    this.catalogue = this.#declare('taxiway-catalogue', catalogueEntryShape, 'latest', 'record', 1);
    this.statements = this.#declare('taxiway-statements', storedTableShape, 'latest', 'record', 1);
    this.flaws = this.#declare('taxiway-flaws', taskFlawsShape, 'latest', 'note', 1);
    this.health = this.#declare('taxiway-health', serviceNoteShape, 'latest', 'note', 1);
    this.receipts = this.#declare('taxiway-receipts', receiptShape, 'log', 'note', 1);
    this.deliveries = this.#declare('taxiway-deliveries', deliveryShape, 'latest', 'note', 1);
    this.bookmarks = this.#declare('taxiway-bookmarks', bookmarkShape, 'latest', 'note', 1);
    this.ledger = this.#declare('taxiway-ledger', ledgerEntryShape, 'latest', 'note', 1);
    this.#checkNames();
  }

  roleOf({ name }: Pick<Topic, 'name'>): Role {
    return this.#roles.get(name) as Role;
  }

  /** Its `pipeline` may have more jobs than the one that is given. */
  topicsOf({ name }: Pick<Pipeline, 'name'>): PipelineTopics {
    return this.pipelines.find(({ pipeline }) => pipeline.name === name) as PipelineTopics;
  }

  resultsOf(table: Table): Topic<Row> {
    return this.results.get(table) as Topic<Row>;
  }

  groupOf(service: GroupService | 'bookmarks' | 'notifier'): string {
    return `${this.settings.group}-${service}`;
  }

  inputsOf(service: GroupService): Topic[] {
    if (service === 'enrichment') return this.pipelines.map(({ events }) => events);
    if (service === 'mysql-sink' || service === 'cassandra-sink') return [...this.results.values()];
    return this.pipelines.flatMap(({ stages }) =>
      stages.filter((stage) => stage.service === service).map(({ input }) => input),
    );
  }

  #declarePipeline(pipeline: Pipeline): PipelineTopics {
    const { name, topicPrefix, eventShape, source, jobs } = pipeline;
    const kinds = [...new Set(jobs.map(({ kind }) => kind))];
    const eventsName = `${topicPrefix}-events`;
    const inputOf = (service: StreamService): string => `taxiway-${name}-${service}`;
    const changelogOf = (service: StreamService): string => `taxiway-${name}-${service}-changelog`;
    const most = (names: readonly string[]): number => Math.max(0, ...names.map((one) => this.#countOf(one) ?? 0));
    const keyedNames = kinds.flatMap((kind) => [inputOf(SERVICE_OF[kind]), changelogOf(SERVICE_OF[kind])]);
    const tasks = most(keyedNames) || (this.settings.partitions ?? this.#countOf(eventsName) ?? DEFAULT_PARTITIONS);
    const readers = Math.max(tasks, most([eventsName, changelogOf('enrichment')]));
    for (const table of new Set(jobs.flatMap(tablesOf))) {
      const partitions = this.#countOf(table.topic) ?? tasks;
      this.results.set(table, this.#declare(table.topic, rowShape(table), 'latest', 'result', partitions));
    }
    return {
      pipeline,
      events: this.#declare(eventsName, eventShape, 'log', 'input', readers),
      // Not compacted, so that it also takes plain lines, which have no key.
      reference:
        source.references && this.#declare(`${topicPrefix}-reference`, referenceRecordShape, 'all', 'record', 1),
      history: this.#declare(`taxiway-${name}-history`, historyChunkShape, 'latest', 'record', 1),
      live: this.#declare(`taxiway-${name}-live`, livePieceShape, 'unread', 'record', 1),
      changelog: this.#declare(changelogOf('enrichment'), stateEntryShape, 'latest', 'input-state', readers),
      stages: kinds.map((kind) => {
        const service = SERVICE_OF[kind];
        return {
          kind,
          service,
          input: this.#declare(inputOf(service), batchShape, 'unread', 'keyed', tasks),
          changelog: this.#declare(changelogOf(service), stateEntryShape, 'latest', 'keyed', tasks),
        };
      }),
    };
  }

  #declareSetAside(defaultName: string, partitions: number): Topic<SetAside> {
    const topic = this.#declare(defaultName, setAsideShape, 'log', 'note', this.#countOf(defaultName) ?? partitions);
    const room = (this.#found?.get(topic.name)?.maxMessageBytes ?? Infinity) - SET_ASIDE_OVERHEAD_BYTES;
    const fit = (record: SetAside): SetAside => ({ ...record, original: record.original?.subarray(0, room) ?? null });
    return Object.assign(topic, { fit });
  }

  #declare<T>(defaultName: string, shape: Shape<T>, keep: Topic['keep'], role: Role, wanted: number): Topic<T> {
    const name = this.#nameOf(defaultName);
    const found = this.#found?.get(name);
    const partitions = this.#found ? Math.min(wanted, found?.partitions ?? 0) : wanted;
    const topic = { name, shape, keep, partitions, id: found?.id };
    this.#defaultNames.push(defaultName);
    this.#roles.set(name, role);
    this.topics.push(topic);
    return topic;
  }

  #countOf(defaultName: string): number | undefined {
    return this.#counts.get(this.#nameOf(defaultName));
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
