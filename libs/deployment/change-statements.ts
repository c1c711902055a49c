/** What `create-table` and `drop-table` do in Kafka. Each step may be run again. */
import { forgetSchema } from '../kafka/forget-schema.ts';
import { deleteTopics } from '../kafka/topic-admin.ts';
import { Transaction } from '../kafka/transaction.ts';
import { Ledger } from '../runtime/ledger.ts';
import type { RegistrySettings } from '../service/connections.ts';
import { UnavailableError } from '../service/errors.ts';
import { pause } from '../service/patience.ts';
import { newestSerial, topicOf } from '../sql/stored-tables.ts';
import type { StoredTable } from '../topology/stored-table.ts';
import type { GroupService } from '../topology/topology.ts';
import type { Deployment } from './deployment.ts';
import { asSoleWriter } from './sole-writer.ts';
import { readStatements } from './statements.ts';

const LOOK_INTERVAL_MS = 200;
/** A wait is mentioned only after this many. */
const QUIET_LOOKS = 50;
/** Those that write a table's rows. */
const WRITERS: readonly GroupService[] = ['aggregation', 'mysql-sink', 'cassandra-sink'];

/**
 * Stores what `decide` makes of the table's record, unless that is undefined, and returns the record in force. All
 * writers share one id, so one who has decided on what is no longer true is fenced, and decides again.
 */
export function changeStatement(
  deployment: Deployment,
  name: string,
  decide: (stored: StoredTable | undefined, nextSerial: number) => StoredTable | undefined,
): Promise<StoredTable | undefined> {
  const { registry, topology } = deployment;
  const topic = topology.statements;
  return asSoleWriter(deployment, { id: topic.name, topics: [topic] }, async (commit) => {
    const all = await readStatements(deployment, topic);
    const stored = all.find((table) => table.name === name);
    const value = decide(stored, newestSerial(all) + 1);
    if (!value) return stored;
    const transaction = new Transaction();
    transaction.add({ topic, partition: 0, key: name, value }, registry);
    await commit(transaction);
    return value;
  });
}

/**
 * Returns once no service can write to the table, so that none of its rows can reach a successor. A service that takes
 * up a change joins its group as a new member, and the new serial makes each do so, even after a killed command.
 */
export async function stopTable(deployment: Deployment, name: string): Promise<void> {
  const { patience } = deployment.cluster;
  const before = await patience.retry(() => membersOf(deployment));
  await changeStatement(deployment, name, (stored, serial) => stored && { ...stored, serial, state: 'DROPPING' });
  await patience.retry(async () => {
    for (let looks = 0; ; looks++) {
      const stale = [...(await membersOf(deployment))].find(([id]) => before.has(id));
      if (!stale) return;
      if (looks === QUIET_LOOKS) throw new UnavailableError(`${stale[1]} has not yet let go of ${name}`);
      await pause(LOOK_INTERVAL_MS);
    }
  });
}

/** By member id. */
async function membersOf({ cluster, topology }: Deployment): Promise<Map<string, GroupService>> {
  const members = new Map<string, GroupService>();
  for (const service of WRITERS) {
    const groupId = topology.groupOf(service);
    const coordinator = await cluster.coordinatorOf('group', groupId);
    const { groups } = await cluster.call(coordinator, (broker) => broker.describeGroups({ groupIds: [groupId] }));
    for (const { memberId } of (groups[0]?.members ?? []) as { memberId: string }[]) members.set(memberId, service);
  }
  return members;
}

/** The ledger forgets it too, or a successor would be taken for a topic that was lost. */
export async function removeResults(deployment: Deployment, settings: RegistrySettings, name: string): Promise<void> {
  const { cluster, registry, topology } = deployment;
  const topic = topicOf({ name });
  await deleteTopics(cluster, [topic]);
  await new Ledger(cluster, registry, topology.ledger).change(({ faults }) => ({
    topics: new Map([[topic, null]]),
    faults: new Map([...faults].flatMap(([key, fault]) => (fault.topic === topic ? [[key, null]] : []))),
  }));
  await cluster.patience.retry(() => forgetSchema(settings, topic));
}
