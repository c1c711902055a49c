import { type LatestHistory, readLatestHistory } from '../../../libs/deployment/health/latest-history.ts';
import { readStatus, type StreamStatus } from '../../../libs/deployment/status.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { OperationError } from '../../../libs/service/errors.ts';
import type { Problem } from '../../../libs/service/problem.ts';
import { readKafkaSettings, readMysqlSettings, readRegistrySettings } from '../../../libs/service/read-connections.ts';
import { counted } from '../../../libs/service/reporter.ts';
import type { Invocation } from '../invocation.ts';
import { withKnownServers } from '../known-servers.ts';
import type { Format } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { localStack, lookAtKafka } from '../servers.ts';
import { printReport, type Report } from '../status-report.ts';

interface Options {
  readonly format: Format;
  readonly check?: boolean;
  readonly all?: boolean;
}

/** Ended feeds, and files, of each pipeline. */
const MOST_LISTED = { table: 20, csv: 100, json: 100 };

export async function run({ options: { format, check, all }, env }: Invocation<Options>): Promise<void> {
  let stream: StreamStatus = { problems: [], stages: [], feeds: [], feedsLeftOut: 0, pipelines: [] };
  let history: LatestHistory = { files: [], filesLeftOut: 0, hasDemo: false, settings: [], notes: [] };
  let failure: OperationError | undefined;
  try {
    const limit = all ? Infinity : MOST_LISTED[format];
    await lookAtKafka(env, async (deployment) => {
      stream = await readStatus(deployment, { env: withKnownServers(env), limit });
      history = await readLatestHistory(deployment, limit);
    });
  } catch (error) {
    // What runs and what does not is most wanted when something is down.
    if (!(error instanceof OperationError) || (stream.stages.length === 0 && !localStack(env).describe())) throw error;
    failure = error;
  }
  const report = { ...reportOf(env, stream), history };
  await printReport(format, report);
  if (report.feedsLeftOut > 0) terminal.say(`--all lists ${counted(report.feedsLeftOut, 'older feed')} too.`);
  if (history.filesLeftOut > 0) terminal.say(`--all lists ${counted(history.filesLeftOut, 'older file')} too.`);
  if (failure) throw failure;
  if (!check) return;
  const { problems } = report;
  if (problems.length === 0) return terminal.say('No problem was found.');
  const lines = problems.map(({ message }) => `  ${message}`);
  throw new OperationError([`Found ${counted(problems.length, 'problem')}.`, ...lines].join('\n'));
}

/** A dead process stays in its consumer group for some seconds, and the servers and the dashboard are in none. */
function localProblems(env: Environment, known: readonly Problem[]): Problem[] {
  const { servers = [], services = [] } = localStack(env).describe() ?? {};
  return [...servers, ...services]
    .filter(({ name, running }) => !running && !known.some(({ subject }) => subject === name))
    .map(({ name, logFile }) => ({
      cause: 'service-down',
      subject: name,
      message: `${name} is not running in the local stack. Its log is ${logFile}; \`taxiway up\` starts it again.`,
    }));
}

function reportOf(env: Environment, { stages, problems, ...rest }: StreamStatus): Omit<Report, 'history'> {
  const local = localStack(env).describe();
  const given = <T>(read: (env: Environment) => T, variable: string): T | undefined =>
    env[variable] || env[`${variable}_FILE`] ? read(env) : undefined;
  const mysql = given(readMysqlSettings, 'MYSQL_URL');
  const names = new Set([...stages.map(({ service }) => service), ...(local?.services ?? []).map(({ name }) => name)]);
  return {
    problems: [...problems, ...localProblems(env, problems)],
    kafka: given(readKafkaSettings, 'KAFKA_BROKERS')?.brokers.join() ?? local?.kafka ?? null,
    schemaRegistry: given(readRegistrySettings, 'SCHEMA_REGISTRY_URL')?.url ?? local?.schemaRegistry ?? null,
    // Only the local stack's password is shown: it is generated, and users have no other way to learn it.
    mysqlUrl: mysql ? `mysql://${mysql.user}@${mysql.host}:${mysql.port}/${mysql.database}` : (local?.mysqlUrl ?? null),
    cassandraUrl: local?.cassandraUrl ?? null,
    dashboard: local?.dashboard ?? null,
    ingest: local?.ingest ?? null,
    servers: (local?.servers ?? []).map((server) => ({ ...server })),
    services: [...names].map((name) => {
      const { replicas = null, lag = null } = stages.find(({ service }) => service === name) ?? {};
      const own = local?.services.find((service) => service.name === name);
      return { name, pid: null, running: (replicas ?? 0) > 0, metricsUrl: null, ...own, replicas, lag };
    }),
    ...rest,
  };
}
