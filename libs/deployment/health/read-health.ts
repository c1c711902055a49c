import { answerWithin } from '../../service/deadline.ts';
import type { Environment } from '../../service/environment.ts';
import { OperationError } from '../../service/errors.ts';
import { readMysqlSettings } from '../../service/read-connections.ts';
import { withDatabase } from '../../sinks/mysql/database.ts';
import { findDamagedTables } from '../../sinks/mysql/store.ts';
import { type Deployment, latestOf } from '../deployment.ts';
import { readJobHealth } from '../job-health.ts';
import { readTopicFaults } from '../topic-faults.ts';
import { diagnose, type Facts, type Health } from './diagnose.ts';
import { readStage, STAGES } from './stages.ts';

const MYSQL_LIMIT_MS = 3000;

/**
 * The one account of health, behind `--wait`, `status`, the dashboard and the alerts. `env` may name MySQL, whose
 * tables are then looked at, and Cassandra, whose sink is then missed when it does not run.
 */
export async function readHealth(deployment: Deployment, env: Environment = {}): Promise<Health> {
  const [stages, notes, topicFaults, damagedTables, jobs] = await Promise.all([
    Promise.all(STAGES.map((service) => readStage(deployment, service))),
    latestOf(deployment, deployment.topology.health, 'stableEnd'),
    readTopicFaults(deployment),
    lookAtTables(deployment, env),
    readJobHealth(deployment),
  ]);
  const isCassandraSet = isSet(env, 'CASSANDRA_URL');
  const health = diagnose({
    now: Date.now(),
    stages,
    notes: [...notes.values()],
    topicFaults,
    damagedTables,
    isCassandraSet,
  });
  return { ...health, problems: [...health.problems, ...jobs.problems] };
}

function isSet(env: Environment, variable: string): boolean {
  return Boolean(env[variable] || env[`${variable}_FILE`]);
}

async function lookAtTables({ topology }: Deployment, env: Environment): Promise<Facts['damagedTables']> {
  if (!isSet(env, 'MYSQL_URL')) return undefined;
  try {
    const look = withDatabase(readMysqlSettings(env), (database) => findDamagedTables(database, topology));
    return await answerWithin(MYSQL_LIMIT_MS, 'MySQL', look);
  } catch (error) {
    // If the sink cannot reach it either, the sink says so.
    if (error instanceof OperationError) return undefined;
    throw error;
  }
}
