/** What a user waits for: from files to rows in MySQL, with every job and the default settings. */

import type { Environment } from '../../libs/service/environment.ts';
import { quoted } from '../../libs/sinks/mysql/cells.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import type { Agreement } from './agreement.ts';
import type { Figures } from './engines.ts';
import { produce } from './input.ts';
import { cpuSecondsOfEndedChildren, totalUsage } from './measured-process.ts';
import type { Release } from './releases.ts';
import { Sandbox } from './sandbox.ts';

/** All that flights filled in the first release. */
const TABLES = ['flight_state_daily', 'flight_delay_daily', 'flight_anomalies', 'flight_cascades', 'cascade_stops'];
/** They say how a row came about, which differs from run to run. */
const UNCOMPARED_COLUMNS = ['feed', 'revision'];

export function fileToMysql(
  servers: Environment,
  release: Release,
  paths: readonly string[],
  agreement: Agreement,
): Promise<Figures> {
  return Sandbox.use(servers, { release }, async (sandbox) => {
    const services = await sandbox.startServices(STREAM_SERVICES);
    const cpuSeconds = (): number => totalUsage(services).cpuSeconds + cpuSecondsOfEndedChildren();
    const cpuBefore = cpuSeconds();
    const { seconds } = await produce(sandbox, ...paths, '--wait');
    const figures = { 'fileToMysql.seconds': seconds, 'fileToMysql.cpuSeconds': cpuSeconds() - cpuBefore };
    for (const table of TABLES) agreement.check(release.name, `the table ${table}`, await rowsOf(sandbox, table));
    return figures;
  });
}

async function rowsOf({ database }: Sandbox, table: string): Promise<string[]> {
  const rows = await database.query(`SELECT * FROM ${quoted(table)}`);
  const columns = Object.keys(rows[0] ?? {})
    .filter((column) => !UNCOMPARED_COLUMNS.includes(column))
    .sort();
  return rows.map((row) => JSON.stringify(row, columns));
}
