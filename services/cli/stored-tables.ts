/** What the commands on SQL tables share. */
import { changeStatement, removeResults, stopTable } from '../../libs/deployment/change-statements.ts';
import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readStatements } from '../../libs/deployment/statements.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { readRegistrySettings } from '../../libs/service/read-connections.ts';
import { relationsOf } from '../../libs/topology/schema.ts';
import type { StoredTable } from '../../libs/topology/stored-table.ts';
import { onKafka, withServers } from './servers.ts';
import { onEachSink } from './sinks.ts';

export function tableNameOf(given: string): string {
  return given.toLowerCase().replaceAll('-', '_');
}

/** Undefined once it has been dropped. */
export async function storedTable(deployment: Deployment, name: string): Promise<StoredTable | undefined> {
  const all = await readStatements(deployment, deployment.topology.statements);
  return all.find((table) => table.name === name && table.state !== 'DROPPED');
}

/** The record says DROPPING until all is gone, so a command that was killed finds what is left to do. */
export function dropStoredTable(env: Environment, loaded: readonly Pipeline[], name: string): Promise<void> {
  return onKafka(env, async (deployment) => {
    await stopTable(deployment, name);
    // A job may have come to have that name, and then the topic and the tables are its own.
    if (!relationsOf(loaded).some((relation) => relation.name.toLowerCase() === name)) {
      await removeResults(deployment, readRegistrySettings(withServers(env, ['schema-registry'])), name);
      await onEachSink(env, (connection) => connection.drop(name));
    }
    await changeStatement(deployment, name, (stored) =>
      stored?.state === 'DROPPING' ? { ...stored, state: 'DROPPED', statement: '', plan: '' } : undefined,
    );
  });
}
