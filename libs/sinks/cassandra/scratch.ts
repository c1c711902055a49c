import { crc32 } from '@node-rs/crc32';
import { keyOf, type Table } from '../../streams/table.ts';
import type { Change } from '../store.ts';
import type { Definition } from './definitions.ts';
import type { Keyspace, Statement } from './keyspace.ts';
import { writeBatches } from './write-batches.ts';

export const SCRATCH: Definition = {
  name: 'taxiway_scratch',
  columns: { table_name: 'text', epoch: 'bigint', bucket: 'int', row_key: 'text', change: 'text' },
  partitionKey: ['table_name', 'epoch', 'bucket'],
  clustering: ['row_key'],
};

const BUCKETS = 32;
/** What a killed filling leaves behind goes by itself. */
const KEEP_S = 7 * 86_400;

export type SourcedChange = Change & { readonly partition: number };

/** Collects the last change to each key in Cassandra, so that a topic of any size takes no memory. */
export class Scratch {
  readonly #keyspace: Keyspace;
  readonly #table: Table;
  readonly #epoch: number;
  readonly #name: string;
  readonly #buckets = new Set<number>();
  #additions = 0;

  constructor(keyspace: Keyspace, table: Table, epoch: number) {
    this.#keyspace = keyspace;
    this.#table = table;
    this.#epoch = epoch;
    this.#name = keyspace.qualified(SCRATCH.name);
  }

  add(changes: readonly Change[], partition: number): Promise<void> {
    const query = `INSERT INTO ${this.#name} (table_name, epoch, bucket, row_key, change) VALUES (?, ?, ?, ?, ?) USING TTL ${KEEP_S} AND TIMESTAMP ?`;
    const timestamp = ++this.#additions;
    const statements = changes.map((change): [number, Statement] => {
      const key = keyOf(this.#table, change.row);
      const bucket = crc32(key) % BUCKETS;
      this.#buckets.add(bucket);
      const params = [this.#table.name, this.#epoch, bucket, key, JSON.stringify({ ...change, partition }), timestamp];
      return [bucket, { query, params }];
    });
    return writeBatches(this.#keyspace, statements);
  }

  /** Hands over every change once, and forgets it. */
  async *drain(): AsyncIterable<SourcedChange[]> {
    const from = `FROM ${this.#name} WHERE table_name = ? AND epoch = ? AND bucket = ?`;
    for (const bucket of this.#buckets) {
      const params = [this.#table.name, this.#epoch, bucket];
      for await (const page of this.#keyspace.pages(`SELECT change ${from}`, params))
        yield page.map(({ change }) => JSON.parse(change));
      await this.#keyspace.query(`DELETE ${from}`, params);
    }
  }
}
