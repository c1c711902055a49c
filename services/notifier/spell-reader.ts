import { createHash } from 'node:crypto';
import type { Deployment } from '../../libs/deployment/deployment.ts';
import { WireDecoder } from '../../libs/engine/task/wire-decoder.ts';
import { nameOf, partitionsOf, type TopicPartition } from '../../libs/kafka/cluster.ts';
import { logOffsets } from '../../libs/kafka/offsets.ts';
import { PartitionReader } from '../../libs/kafka/partition-reader.ts';
import { decodingVisit, visitAll } from '../../libs/kafka/read-topic.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { tablesOf } from '../../libs/streams/detector.ts';
import { type SpellChange, SpellChanges, type SpellRecord } from '../../libs/streams/spell-changes.ts';
import { isSpellTable, type SpellTable } from '../../libs/streams/spell-table.ts';
import type { Row } from '../../libs/streams/table.ts';

export interface SeenChange extends SpellChange {
  readonly pipeline: Pipeline;
  readonly table: SpellTable;
  readonly writtenAt: number;
  /** It follows from the record alone. */
  readonly id: string;
}

interface Source {
  readonly pipeline: Pipeline;
  readonly table: SpellTable;
  readonly partition: TopicPartition;
  /** A topic that is made again has another. */
  readonly name: string;
  readonly reader: PartitionReader;
  readonly decoder: WireDecoder<Row>;
  readonly changes: SpellChanges;
  offset: number;
}

type Read = SpellRecord & { readonly offset: number; readonly writtenAt: number };

/** Follows every topic of spells from its start, and tells what has changed after some offsets. */
export class SpellReader {
  readonly #deployment: Deployment;
  readonly #told: Readonly<Record<string, number>>;
  readonly #signal: AbortSignal;
  readonly #sources: readonly Source[];

  constructor(deployment: Deployment, told: Readonly<Record<string, number>>, signal: AbortSignal) {
    const { cluster, registry, topology } = deployment;
    this.#deployment = deployment;
    this.#told = told;
    this.#signal = signal;
    this.#sources = topology.settings.pipelines.flatMap((pipeline) =>
      [...new Set(pipeline.jobs.flatMap(tablesOf))].filter(isSpellTable).flatMap((table) => {
        const topic = topology.resultsOf(table);
        const shared = {
          pipeline,
          table,
          decoder: new WireDecoder(topic.shape, registry),
          changes: new SpellChanges(table),
        };
        return partitionsOf(topic).map((partition) => ({
          ...shared,
          partition,
          name: `${topic.id ?? ''}/${nameOf(partition)}`,
          reader: new PartitionReader(cluster, partition, 0, { signal }),
          offset: 0,
        }));
      }),
    );
  }

  get offsets(): Record<string, number> {
    return Object.fromEntries(this.#sources.map(({ name, offset }) => [name, offset]));
  }

  /** All that has been written since the last call, the oldest first. */
  async read(): Promise<SeenChange[]> {
    const { cluster } = this.#deployment;
    const partitions = this.#sources.map(({ partition }) => partition);
    const ends = await cluster.patience.retry(() => logOffsets(cluster, partitions, 'end'), this.#signal);
    const read = await Promise.all(
      this.#sources.map((one) => this.#changesIn(one, ends.get(nameOf(one.partition)) ?? 0)),
    );
    // Within a partition the offsets decide, whatever the clocks of its writers said.
    return read.flat().sort((a, b) => a.writtenAt - b.writtenAt);
  }

  async #changesIn(source: Source, end: number): Promise<SeenChange[]> {
    const { pipeline, table, name, changes } = source;
    const records = await this.#recordsIn(source, end);
    const told = this.#told[name] ?? 0;
    changes.ofAll(records.filter(({ offset }) => offset < told));
    const news = records.filter(({ offset }) => offset >= told);
    let writtenAt = 0;
    return changes.ofAll(news).flatMap((own, index) => {
      const record = news[index] as Read;
      writtenAt = Math.max(writtenAt, record.writtenAt);
      return own.map((change) => {
        const hash = createHash('sha256').update(`${name} ${record.offset} ${record.writtenAt} ${change.type}`);
        return { ...change, pipeline, table, writtenAt, id: `msg_${hash.digest('hex').slice(0, 24)}` };
      });
    });
  }

  async #recordsIn(source: Source, end: number): Promise<Read[]> {
    const all: Read[] = [];
    while (source.offset < end) {
      const { records, nextOffset } = await source.reader.next();
      const visit = decodingVisit(source.partition, source.decoder, {
        visit: (value, key) => all.push({ key, value, offset: records.offset, writtenAt: records.timestamp }),
        unreadable: (problem) => this.#deployment.log.warn(problem),
      });
      await visitAll(records, visit);
      source.offset = nextOffset;
    }
    return all;
  }
}
