import type { Row, Table } from '../../streams/table.ts';
import { storedAs } from '../stored-table.ts';
import { partitionKeyOf } from './definitions.ts';
import type { Keyspace } from './keyspace.ts';
import { rowsLike, scanRows } from './rows.ts';

/** The partition that the `wanted` cells name, if they name one that has rows; otherwise the whole table. */
export async function readRows(keyspace: Keyspace, declared: Table, wanted: Row = {}): Promise<Row[]> {
  const table = storedAs(declared);
  const partitionKey = partitionKeyOf(table);
  const namesPartition = partitionKey.every((name) => table.key[name] === 'text' && name in wanted);
  const rows = namesPartition ? await rowsLike(keyspace, table, partitionKey, wanted) : [];
  if (rows.length > 0) return rows;
  for await (const some of scanRows(keyspace, table)) for (const { row } of some) rows.push(row);
  return rows;
}
