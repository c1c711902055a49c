import type { SchemaSource, Topic } from '../engine/task/task.ts';
import { WireDecoder } from '../engine/task/wire-decoder.ts';
import { nameOf, type TopicPartition } from '../kafka/cluster.ts';
import type { RecordCursor } from '../kafka/protocol/batch-reader.ts';
import { decodingVisit, visitAll } from '../kafka/read-topic.ts';
import { keyOf, type Row, type Table } from '../streams/table.ts';
import { unfitColumn } from './mysql/unfit-column.ts';
import { parseKey } from './result-key.ts';
import type { Change } from './store.ts';
import { storedRowOf } from './stored-table.ts';

export type Complain = (reason: 'malformed-avro' | 'bad-value', problem: string) => void;

export interface Changes {
  readonly changes: Change[];
  readonly records: number;
}

/**
 * Turns a fetch into one change for each key. What no table can hold is skipped, as it would hold up its partition for
 * ever; every store skips the same, so that they stay equal.
 */
export function changeReader(
  table: Table,
  topic: Topic<Row>,
  source: TopicPartition,
  registry: SchemaSource,
  complain: Complain,
): (records: RecordCursor) => Promise<Changes> {
  const decoder = new WireDecoder(topic.shape, registry);
  const keyColumns = { ...table, values: {} };
  const stored = storedRowOf(table);
  return async (cursor) => {
    const latest = new Map<string, Change>();
    const visit = (value: Row | null, keyText: string | undefined): void => {
      const isWithdrawn = value === null;
      const row = value ?? parseKey(table, keyText);
      const column = row && unfitColumn(isWithdrawn ? keyColumns : table, row);
      if (!row || column) {
        const why = row ? `${table.name}.${column} cannot hold its value` : `its key names no row of ${table.name}`;
        complain('bad-value', `${nameOf(source)}@${cursor.offset} was skipped, as ${why}`);
        return;
      }
      const key = keyOf(table, row);
      const wasWithdrawn = isWithdrawn || latest.get(key)?.wasWithdrawn === true;
      latest.set(key, { row: stored(row), isWithdrawn, wasWithdrawn, offset: cursor.offset });
    };
    const unreadable = (problem: string): void => complain('malformed-avro', problem);
    const records = await visitAll(cursor, decodingVisit(source, decoder, { visit, unreadable }));
    return { changes: [...latest.values()], records };
  };
}
