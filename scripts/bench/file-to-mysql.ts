/** What a user waits for: from files to rows in MySQL, with the default settings. */

import type { Environment } from '../../libs/service/environment.ts';
import { quoted } from '../../libs/sinks/mysql/cells.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import { type Agreement, ifRight } from './agreement.ts';
import type { Figures } from './engines.ts';
import { produce } from './input.ts';
import { cpuSecondsOfEndedChildren, totalUsage } from './measured-process.ts';
import type { Release } from './releases.ts';
import { Sandbox } from './sandbox.ts';

/** Those that flights fill in every release. */
const TABLES = ['flight_state_daily', 'flight_delay_daily', 'flight_anomalies', 'flight_cascades', 'cascade_stops'];
/** They say how a row came about, which differs from run to run. */
const UNCOMPARED_COLUMNS = ['feed', 'revision'];

export function fileToMysql(
  servers: Environment,
  release: Release,
  jobs: readonly string[],
  paths: readonly string[],
  agreement: Agreement,
): Promise<Figures> {
  return Sandbox.use(servers, { release, settings: { TAXIWAY_JOBS: jobs.join() } }, async (sandbox) => {
    const services = await sandbox.startServices(STREAM_SERVICES);
    const [servicesBefore, producersBefore] = [
      services.map((one) => one.usage().cpuSeconds),
      cpuSecondsOfEndedChildren(),
    ];
    const { seconds } = await produce(sandbox, ...paths, '--wait');
    const cpuSeconds = [
      ['producer', cpuSecondsOfEndedChildren() - producersBefore] as const,
      ...services.map((one, index) => [one.name, one.usage().cpuSeconds - (servicesBefore[index] as number)] as const),
    ];
    const figures = {
      'fileToMysql.seconds': seconds,
      'fileToMysql.cpuSeconds': cpuSeconds.reduce((sum, [, share]) => sum + share, 0),
      ...Object.fromEntries(cpuSeconds.map(([name, share]) => [`fileToMysql.${name}.cpuSeconds`, share])),
      'fileToMysql.servicesRssMb': totalUsage(services).peakRssMb,
    };
    return ifRight(figures, async () => {
      for (const table of TABLES) agreement.check(release.name, `the table ${table}`, await rowsOf(sandbox, table));
    });
  });
}

async function rowsOf({ database }: Sandbox, table: string): Promise<string[]> {
  const rows = await database.query(`SELECT * FROM ${quoted(table)}`);
  const columns = Object.keys(rows[0] ?? {})
    .filter((column) => !UNCOMPARED_COLUMNS.includes(column))
    .sort();
  return rows.map((row) => JSON.stringify(row, columns));
}
