import { nameOf, type TopicPartition } from '../../libs/kafka/cluster.ts';
import type { Sink } from '../../libs/kafka/runtime/run-sink.ts';
import type { Database } from '../../libs/mysql/database.ts';
import { readPosition, savePosition } from '../../libs/mysql/positions.ts';
import { unfitColumn, upsert } from '../../libs/mysql/upsert.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import type { Row, Table } from '../../libs/streams/table.ts';
import type { Topology } from '../../libs/topology/topology.ts';

export function tableSink(database: Database, topology: Topology, { log, metrics }: ServiceContext): Sink<Row> {
  const tables = new Map([...topology.results].map(([table, topic]) => [topic.name, table]));
  const tableOf = ({ topic }: TopicPartition): Table => tables.get(topic) as Table;
  // A series that is born above zero shows no increase, and would raise no alert.
  for (const reason of ['bad-value', 'malformed-avro']) metrics.rejected.inc({ pipeline: 'sink', reason }, 0);
  const countError = (error: unknown): never => {
    metrics.sinkErrors.inc();
    throw error;
  };
  return {
    positionOf: (source) => database.session((query) => readPosition(query, tableOf(source), source)).catch(countError),
    async write(source, values, position) {
      const table = tableOf(source);
      const rows = storable(table, values, (problem) => {
        metrics.rejected.inc({ pipeline: 'sink', reason: 'bad-value' });
        log.error({ partition: nameOf(source), before: position }, problem);
      });
      const stopTimer = metrics.sinkWriteSeconds.startTimer();
      // No transaction: a frozen sink would keep its locks from its successor. Rows may be written twice, so they go first.
      await database
        .session(async (query) => {
          await upsert(query, table, rows);
          await savePosition(query, table, source, position);
        })
        .catch(countError);
      stopTimer();
      metrics.sinkRows.inc({ table: table.name }, rows.length);
    },
  };
}

/** One row that the server refuses would hold up its partition for ever. */
export function storable(table: Table, rows: readonly Row[], complain: (problem: string) => void): Row[] {
  return rows.filter((row) => {
    const column = unfitColumn(table, row);
    if (column) complain(`a row was skipped, as ${table.name}.${column} cannot hold its value`);
    return !column;
  });
}
