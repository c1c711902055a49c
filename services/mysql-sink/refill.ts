import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readTopic } from '../../libs/kafka/read-topic.ts';
import type { Database } from '../../libs/mysql/database.ts';
import { migrate } from '../../libs/mysql/migrate.ts';
import { upsert } from '../../libs/mysql/upsert.ts';
import { SCHEMA } from '../../libs/pipelines/index.ts';
import type { Row, Table } from '../../libs/streams/table.ts';
import { storable } from './table-sink.ts';

/** Writes all that the results topics hold. The revision guard makes that safe beside a running sink. */
export async function refill(
  deployment: Deployment,
  database: Database,
  onDone: (table: Table, records: number) => void,
): Promise<void> {
  const { cluster, topology, log } = deployment;
  const complain = (problem: string): void => log.warn(problem);
  await cluster.patience.retry(() => migrate(database, SCHEMA));
  for (const [table, topic] of topology.results) {
    const pending: Row[] = [];
    let records = 0;
    await readTopic(deployment, topic, 'end', {
      visit: (row) => row && pending.push(row),
      unreadable: complain,
      drain() {
        const rows = storable(table, pending.splice(0), complain);
        records += rows.length;
        return cluster.patience.retry(() => database.session((query) => upsert(query, table, rows)));
      },
    });
    onDone(table, records);
  }
}
