import { readStatus, type StreamStatus } from '../../../libs/deployment/status.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { OperationError } from '../../../libs/service/errors.ts';
import { readKafkaSettings, readMysqlSettings, readRegistrySettings } from '../../../libs/service/read-connections.ts';
import type { Columns } from '../../../libs/streams/table.ts';
import type { Invocation } from '../invocation.ts';
import { printable } from '../output/printable.ts';
import { type Format, type PrintedRow, printRows, write } from '../output/printer.ts';
import { localStack, lookAtKafka } from '../servers.ts';

interface Report extends Omit<StreamStatus, 'stages'> {
  readonly kafka: string | null;
  readonly schemaRegistry: string | null;
  readonly mysqlUrl: string | null;
  readonly dashboard: string | null;
  readonly servers: readonly PrintedRow[];
  readonly services: readonly PrintedRow[];
}

export async function run({ options: { format }, env }: Invocation<{ readonly format: Format }>): Promise<void> {
  let stream: StreamStatus = { stages: [], feeds: [], pipelines: [] };
  let failure: OperationError | undefined;
  try {
    stream = await lookAtKafka(env, readStatus);
  } catch (error) {
    // What runs and what does not is most wanted when something is down.
    if (!(error instanceof OperationError) || !localStack(env).describe()) throw error;
    failure = error;
  }
  const report = reportOf(env, stream);
  if (format === 'json') await write(`${printable(JSON.stringify(report, null, 2), { keepLines: true })}\n`);
  else await (format === 'csv' ? printFlat(report) : printTables(report));
  if (failure) throw failure;
}

function reportOf(env: Environment, { stages, feeds, pipelines }: StreamStatus): Report {
  const local = localStack(env).describe();
  const given = <T>(read: (env: Environment) => T, variable: string): T | undefined =>
    env[variable] || env[`${variable}_FILE`] ? read(env) : undefined;
  const mysql = given(readMysqlSettings, 'MYSQL_URL');
  const names = new Set([...stages.map(({ service }) => service), ...(local?.services ?? []).map(({ name }) => name)]);
  return {
    kafka: given(readKafkaSettings, 'KAFKA_BROKERS')?.brokers.join() ?? local?.kafka ?? null,
    schemaRegistry: given(readRegistrySettings, 'SCHEMA_REGISTRY_URL')?.url ?? local?.schemaRegistry ?? null,
    // Only the local stack's password is shown: it is generated, and users have no other way to learn it.
    mysqlUrl: mysql ? `mysql://${mysql.user}@${mysql.host}:${mysql.port}/${mysql.database}` : (local?.mysqlUrl ?? null),
    dashboard: local?.dashboard ?? null,
    servers: (local?.servers ?? []).map((server) => ({ ...server })),
    services: [...names].map((name) => {
      const { replicas = null, lag = null } = stages.find(({ service }) => service === name) ?? {};
      const own = local?.services.find((service) => service.name === name);
      return { name, pid: null, running: (replicas ?? 0) > 0, metricsUrl: null, ...own, replicas, lag };
    }),
    feeds,
    pipelines,
  };
}

function addressesOf({ kafka, schemaRegistry, mysqlUrl, dashboard }: Report): PrintedRow[] {
  const addresses = {
    kafka,
    'schema-registry': schemaRegistry,
    mysql: mysqlUrl?.replace(/:[^:@/]*@/, ':***@'),
    dashboard,
  };
  return Object.entries(addresses).flatMap(([name, address]) => (address ? [{ name, address }] : []));
}

function sectionsOf(report: Report): [name: string, columns: Columns, rows: readonly PrintedRow[]][] {
  const processes = [...report.servers, ...report.services];
  const feeds = report.feeds.map(({ feed, label, heldBy, ...rest }) => ({
    ...rest,
    name: feed,
    files: label,
    held_by: heldBy,
  }));
  const counts = report.pipelines.map(({ pipeline, rejectedByReason, ...rest }) => ({
    ...rest,
    name: pipeline,
    reasons: Object.entries(rejectedByReason)
      .map(([reason, count]) => `${reason}: ${count}`)
      .join(', '),
  }));
  return [
    ['server', { address: 'text' }, addressesOf(report)],
    [
      'process',
      { running: 'boolean', pid: 'integer', replicas: 'integer', lag: 'integer', metricsUrl: 'text' },
      processes,
    ],
    [
      'feed',
      {
        pipeline: 'text',
        files: 'text',
        state: 'text',
        sent: 'integer',
        total: 'integer',
        clock: 'text',
        held_by: 'text',
      },
      feeds,
    ],
    ['pipeline', { accepted: 'integer', late: 'integer', rejected: 'integer', reasons: 'text' }, counts],
  ];
}

async function printTables(report: Report): Promise<void> {
  for (const [index, [section, columns, rows]] of sectionsOf(report)
    .filter(([, , rows]) => rows.length > 0)
    .entries()) {
    if (index > 0) await write('\n');
    await printRows(
      'table',
      { [section]: 'text', ...columns },
      rows.map((row) => ({ ...row, [section]: row.name })),
    );
  }
}

/** CSV has one header, so each figure gets a row. */
function printFlat(report: Report): Promise<void> {
  const rows = sectionsOf(report).flatMap(([section, columns, entries]) =>
    entries.flatMap((entry) =>
      Object.keys(columns).map((field) => ({ section, name: entry.name, field, value: entry[field] })),
    ),
  );
  return printRows('csv', { section: 'text', name: 'text', field: 'text', value: 'text' }, rows);
}
