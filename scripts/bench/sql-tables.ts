/** What tables made from SQL cost. */
import type { Environment } from '../../libs/service/environment.ts';
import { BUILT_IN_SELECTS } from '../../libs/sql/testing/built-in-selects.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import type { Figures } from './engines.ts';
import { benchmarkFiles, produce } from './input.ts';
import { type MeasuredProcess, totalUsage } from './measured-process.ts';
import { Sandbox } from './sandbox.ts';

/** With only this built-in job on, none of them sees a flight. */
const NO_FLIGHT_JOBS = { TAXIWAY_JOBS: 'word-counts-daily' };
const AT_ONCE = 5;
const WEATHER = 'SELECT airline, flight_date, sum(weather_delay_min) AS minutes FROM flight_events GROUP BY ALL';
const TWENTY = ['airline', 'origin', 'destination_state', 'hour(time)', 'distance_miles // 500'].flatMap((key) =>
  [
    "count(*) FILTER (WHERE kind = 'CANCELLATION')",
    'avg(delay_min)',
    'quantile_disc(taxi_out_min, 0.9)',
    'count(DISTINCT destination)',
  ].map((figure) => `SELECT ${key} AS part, day, ${figure} AS figure FROM flight_events GROUP BY ALL`),
);

/** On three months of flights, unless other files are given. */
export async function sqlTables(servers: Environment, folder: string, given?: readonly string[]): Promise<Figures> {
  const paths = given ?? (await benchmarkFiles(folder, 1)).paths;
  const loadWith = (settings: Environment, selects: readonly string[]) =>
    withTables(servers, settings, async (sandbox, services, create) => {
      for (let next = 0; next < selects.length; next += AT_ONCE) {
        await Promise.all(selects.slice(next, next + AT_ONCE).map((select) => create(select)));
      }
      const before = totalUsage(services).cpuSeconds;
      const { seconds } = await produce(sandbox, ...paths, '--wait');
      const usage = totalUsage(services);
      return { ...usage, seconds, cpuSeconds: usage.cpuSeconds - before };
    });
  const typeScript = await loadWith({ TAXIWAY_JOBS: 'flight-state-daily' }, []);
  const sql = await loadWith(NO_FLIGHT_JOBS, [BUILT_IN_SELECTS.flight_state_daily]);
  const twenty = await loadWith(NO_FLIGHT_JOBS, TWENTY);
  const { loadSeconds, createSeconds } = await withTables(servers, {}, async (sandbox, _services, create) => {
    const { seconds } = await produce(sandbox, ...paths, '--wait');
    const startedAt = Date.now();
    await create(WEATHER, '--wait');
    return { loadSeconds: seconds, createSeconds: (Date.now() - startedAt) / 1000 };
  });
  return {
    'sql.typeScriptCpuSeconds': typeScript.cpuSeconds,
    'sql.selectCpuSeconds': sql.cpuSeconds,
    'sql.cpuRatio': sql.cpuSeconds / typeScript.cpuSeconds,
    'sql.loadSeconds': loadSeconds,
    'sql.createSeconds': createSeconds,
    'sql.createRatio': createSeconds / loadSeconds,
    'sql.oneTablePssMb': sql.peakPssMb,
    'sql.twentyTablesPssMb': twenty.peakPssMb,
    'sql.twentyTablesSeconds': twenty.seconds,
  };
}

type Create = (select: string, ...flags: string[]) => Promise<unknown>;

/** A table's topic cannot be renamed, so its name has the sandbox's. */
function withTables<T>(
  servers: Environment,
  settings: Environment,
  work: (sandbox: Sandbox, services: MeasuredProcess[], create: Create) => Promise<T>,
): Promise<T> {
  return Sandbox.use(servers, { settings }, async (sandbox) => {
    let count = 0;
    const create: Create = (select, ...flags) =>
      sandbox.taxiway('create-table', `${sandbox.id}_table${++count}`, select, ...flags).finished();
    return work(sandbox, await sandbox.startServices(STREAM_SERVICES), create);
  });
}
