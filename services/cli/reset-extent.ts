import { readStatements } from '../../libs/deployment/statements.ts';
import type { Cluster } from '../../libs/kafka/cluster.ts';
import { logOffset } from '../../libs/kafka/offsets.ts';
import { Registry } from '../../libs/kafka/registry.ts';
import { partitionCounts } from '../../libs/kafka/topic-admin.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { Ledger } from '../../libs/runtime/ledger.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError, UnavailableError } from '../../libs/service/errors.ts';
import { readRegistrySettings } from '../../libs/service/read-connections.ts';
import { settingsWith, withStoredTables } from '../../libs/sql/stored-tables.ts';
import { type Schema, schemaOf } from '../../libs/topology/schema.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import type { StoredTable } from '../../libs/topology/stored-table.ts';
import { Topology } from '../../libs/topology/topology.ts';
import { terminal } from './output/terminal.ts';
import { onEachSink } from './sinks.ts';

export interface Extent {
  /** Not the existing topics' layout: a reset is the way out when that no longer fits. */
  readonly topology: Topology;
  readonly schema: Schema;
  /** Of the topics to delete. */
  readonly names: readonly string[];
  /** Those of them that exist. */
  readonly topics: readonly string[];
  /** Tables whose jobs are absent, as when a plug-in is no longer loaded. */
  readonly strays: readonly string[];
}

/** What `reset` empties. The tables of `create-table` keep their statements, as a plug-in's keep their code. */
export async function extentOfReset(cluster: Cluster, env: Environment, loaded: readonly Pipeline[]): Promise<Extent> {
  const registry = new Registry(readRegistrySettings(env), cluster.patience);
  const given = readSettings(env, loaded);
  const { statements } = new Topology(given);
  const existing = async (names: readonly string[]): Promise<string[]> =>
    [...(await cluster.patience.retry(() => partitionCounts(cluster, names))).keys()].sort();
  const readWhole = async (): Promise<StoredTable[]> => {
    const all = await readStatements({ cluster, registry }, statements);
    const start = (): Promise<number> => logOffset(cluster, { topic: statements.name, partition: 0 }, 'start');
    if (all.length === 0 || (await cluster.patience.retry(start)) === 0) return all;
    throw new OperationError(`${statements.name} has lost its first records.`);
  };
  const stored = await readWhole().catch((error: unknown) => {
    if (!(error instanceof OperationError) || error instanceof UnavailableError) throw error;
    terminal.warn(`${error.message} After a reset, the tables of create-table must be made again.`);
    return [];
  });
  const { pipelines } = withStoredTables(loaded, stored);
  const topology = new Topology(settingsWith(given, pipelines));
  const schema = schemaOf(pipelines);
  const strays = new Set<string>();
  await onEachSink(env, async (connection) => {
    for (const [name, isOurs] of await connection.tables()) {
      if (isOurs && !name.startsWith('taxiway_') && !schema.tables.some((table) => table.name === name))
        strays.add(name);
    }
  });
  const names = topology.topics.map(({ name }) => name);
  // Only the ledger still knows the topics of absent jobs.
  if (strays.size > 0 && (await existing([topology.ledger.name])).length > 0) {
    names.push(...(await new Ledger(cluster, registry, topology.ledger).read('stableEnd')).topics.keys());
  }
  const doomed = [...new Set(names)].filter((name) => name !== statements.name || stored.length === 0);
  return { topology, schema, names: doomed, topics: await existing(doomed), strays: [...strays].sort() };
}
