import type { Deployment } from '../deployment/deployment.ts';
import type { Table } from '../streams/table.ts';
import { openReplay, originOf } from './replay.ts';
import type { ResultStore } from './store.ts';
import { storedAs } from './stored-table.ts';

export interface Refilled {
  readonly table: Table;
  readonly records: number;
  /** Rows that the topic does not mention, and that may have no other copy. */
  readonly kept: number;
}

/** Makes each table equal to its topic. It is safe beside a running sink. */
export async function* refill(deployment: Deployment, store: ResultStore, prunes = false): AsyncIterable<Refilled> {
  const { cluster, topology, log } = deployment;
  for (const [table, topic] of topology.results) {
    yield await cluster.patience.retry(async () => {
      const origin = originOf(topology, topic);
      const replay = await openReplay(deployment, table, topic, (_reason, problem) => log.warn(problem));
      const kept = await store.rebuild(storedAs(table), { origin, begin: async () => replay, prunes });
      return { table, records: replay.records, kept };
    });
  }
}

export function keptRowsWarning(store: ResultStore, table: Table, kept: number): string {
  return (
    `${table.name} in ${store.name} keeps ${kept} of its rows that its topic does not mention. They may have no other ` +
    'copy, as the topic is not known to hold all that filled the table. `taxiway refill --prune` deletes them.'
  );
}
