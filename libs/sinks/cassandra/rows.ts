import { OperationError } from '../../service/errors.ts';
import { columnsOf, type Row, type Table } from '../../streams/table.ts';
import type { Change } from '../store.ts';
import { cellWriter, rowReader } from './cells.ts';
import { EPOCH, partitionKeyOf, quoted } from './definitions.ts';
import { type CqlRow, type Keyspace, ReadFailure, type Statement } from './keyspace.ts';
import { writeBatches } from './write-batches.ts';

/** The tokens of Murmur3Partitioner lie above the first of these, and up to the second. */
const RING = [-(2n ** 63n), 2n ** 63n - 1n] as const;

/**
 * A key's offsets rise with its revisions, and cover withdrawals too. With them as timestamps Cassandra itself ignores
 * whatever is older than what it has, so changes may be written again, late, or in any order.
 */
export function writeChanges(
  keyspace: Keyspace,
  table: Table,
  epoch: number,
  changes: readonly Omit<Change, 'wasWithdrawn'>[],
): Promise<void> {
  const [names, keys, partitionKey] = [Object.keys(columnsOf(table)), Object.keys(table.key), partitionKeyOf(table)];
  const [cellsOf, keyCellsOf] = [cellWriter(table, names), cellWriter(table, keys)];
  const target = keyspace.qualified(table.name);
  const insert = `INSERT INTO ${target} (${[...names, EPOCH].map(quoted).join(', ')}) VALUES (${'?, '.repeat(names.length)}?) USING TIMESTAMP ?`;
  const remove = `DELETE FROM ${target} USING TIMESTAMP ? WHERE ${equal(keys)}`;
  const statements = changes.map(({ row, isWithdrawn, offset }): [string, Statement] => [
    JSON.stringify(partitionKey.map((name) => row[name])),
    isWithdrawn
      ? { query: remove, params: [epoch + offset, ...keyCellsOf(row)] }
      : { query: insert, params: [...cellsOf(row), epoch, epoch + offset] },
  ]);
  return writeBatches(keyspace, statements);
}

/** The rows that share the named cells of `like`, which must be its partition key or its whole key. */
export async function rowsLike(keyspace: Keyspace, table: Table, names: readonly string[], like: Row): Promise<Row[]> {
  const query = `SELECT * FROM ${keyspace.qualified(table.name)} WHERE ${equal(names)}`;
  return (await keyspace.query(query, cellWriter(table, names)(like))).map(rowReader(table));
}

/**
 * Every row with its epoch, some whole partitions at a time. Cassandra fails a read that passes 100,000 deleted rows,
 * as one does after a large removal; the stretch of the ring is then halved.
 */
export async function* scanRows(keyspace: Keyspace, table: Table): AsyncIterable<{ row: Row; epoch: number }[]> {
  const token = `token(${partitionKeyOf(table).map(quoted).join(', ')})`;
  const names = [...Object.keys(columnsOf(table)), EPOCH].map(quoted).join(', ');
  const query = `SELECT ${names}, ${token} AS taxiway_token FROM ${keyspace.qualified(table.name)} WHERE ${token} > ? AND ${token} <= ?`;
  const read = rowReader(table);
  const withEpoch = (stored: CqlRow) => ({ row: read(stored), epoch: Number(String(stored[EPOCH] ?? 0)) });
  const tokenOf = (stored: CqlRow | undefined): bigint => BigInt(String(stored?.taxiway_token));
  let done: bigint = RING[0];
  for (const ends: bigint[] = [RING[1]]; ends.length > 0; ) {
    const end = ends.at(-1) as bigint;
    let held: CqlRow[] = [];
    try {
      for await (const page of keyspace.pages(query, [String(done), String(end)])) {
        held = held.concat(page);
        const unfinished = held.findIndex((stored) => stored.taxiway_token.equals(held.at(-1)?.taxiway_token));
        if (unfinished <= 0) continue;
        done = tokenOf(held[unfinished - 1]);
        yield held.splice(0, unfinished).map(withEpoch);
      }
      yield held.map(withEpoch);
      done = ends.pop() as bigint;
    } catch (error) {
      if (!(error instanceof ReadFailure)) throw error;
      if (end - done <= 1n) throw tooManyDeleted(table, error);
      ends.push((done + end) / 2n);
    }
  }
}

function tooManyDeleted(table: Table, { message }: Error): OperationError {
  return new OperationError(
    `${message}. If a partition of ${table.name} has more deleted rows than tombstone_failure_threshold, ` +
      'truncate the table: the sink fills it again without them.',
  );
}

function equal(names: readonly string[]): string {
  return names.map((name) => `${quoted(name)} = ?`).join(' AND ');
}
