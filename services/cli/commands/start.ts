import { MissingPrerequisites } from '../../../infra/local-stack/prerequisites.ts';
import type { ProduceOptions } from '../../../libs/history/changes/produce.ts';
import { MemoryDeployment } from '../../../libs/memory/memory-deployment.ts';
import { runInMemory } from '../../../libs/memory/run-in-memory.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { selectRows } from '../../../libs/sinks/mysql/select.ts';
import { columnsOf, type Row, type Table } from '../../../libs/streams/table.ts';
import { relationNamed } from '../../../libs/topology/relation-named.ts';
import { readSettings } from '../../../libs/topology/settings.ts';
import { awaitResults } from '../await-results.ts';
import { sendDemo, withDemoParts } from '../demo.ts';
import { readStanding } from '../findings.ts';
import { mentionStaleResults } from '../history-notes.ts';
import type { Invocation } from '../invocation.ts';
import { printRows, write } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { localStack, onKafka, onMysql } from '../servers.ts';
import { alertOf, byStart, printSentences, spellTablesOf } from './alerts.ts';
import { anomalyTablesOf, readAnomalies } from './anomalies.ts';
import { bringUp, type UpFlags } from './up.ts';

const IMAGE = relationNamed('flight_state_daily') as Table;
const BUSIEST = 'departures';
const IMAGE_ROWS = 8;
const ANOMALIES_PER_RULE = 3;
const ALERTS_SHOWN = 5;
const NOT_FOR_A_FIRST_LOOK = ['feed', 'revision', 'window_end', 'airport_name'];

export async function run({ env, options, pipelines }: Invocation<UpFlags>): Promise<void> {
  try {
    await bringUp(env, options);
  } catch (error) {
    if (!(error instanceof MissingPrerequisites)) throw error;
    terminal.say(error.message);
    return showWithoutServers(env, pipelines);
  }
  terminal.say('Sending the demo: a few days of synthetic flights and taxi trips.');
  await onKafka(env, async (deployment) => {
    const wait: ProduceOptions['wait'] = (feeds) => awaitResults(deployment, { env, feeds });
    await withDemoParts(pipelines, (parts, request) =>
      sendDemo(deployment, parts, request, { reporter: terminal, wait }),
    );
    await mentionStaleResults(deployment);
    const selection = { sort: { column: BUSIEST, isDescending: true }, limit: IMAGE_ROWS };
    await printSample(
      `MySQL table ${IMAGE.name}, the busiest days`,
      IMAGE,
      await onMysql(env, (sql) => selectRows(sql, IMAGE, selection)),
    );
    for (const table of anomalyTablesOf(pipelines)) {
      await printAnomalies(
        `Kafka topic ${deployment.topology.resultsOf(table).name}`,
        table,
        await readAnomalies(deployment, table),
      );
    }
    await printAlerts(pipelines, (table) => readStanding(deployment, table));
  });
  const taxiway = env.npm_lifecycle_event ? 'scripts/taxiway' : 'taxiway';
  terminal.say(`
Taxiway is up, and holds synthetic demo data. Try next:
  ${String(localStack(env).describe()?.dashboard).padEnd(taxiway.length + 23)} the dashboard
  ${taxiway} show delay_by_weekday  a table; \`show\` alone lists them
  ${taxiway} alerts                 disruptions and unusual demand
  ${taxiway} remove demo            clear the demo data
  ${taxiway} produce FILE --wait    send your own flights or taxi trips
  ${taxiway} down                   stop everything`);
}

async function showWithoutServers(env: Environment, pipelines: readonly Pipeline[]): Promise<void> {
  const deployment = new MemoryDeployment(readSettings(env, pipelines));
  await withDemoParts(
    pipelines,
    async (parts, request) => void (await runInMemory(deployment, parts, request, terminal)),
  );
  const busiest = deployment.rowsOf(IMAGE).sort((a, b) => Number(b[BUSIEST]) - Number(a[BUSIEST]));
  await printSample(`${IMAGE.name}, the busiest days`, IMAGE, busiest.slice(0, IMAGE_ROWS));
  for (const table of anomalyTablesOf(pipelines)) await printAnomalies(table.name, table, deployment.rowsOf(table));
  await printAlerts(pipelines, async (table) => deployment.rowsOf(table));
  terminal.say(
    '\nThis synthetic demo ran in one process, as `taxiway run` does: no Kafka or MySQL was started. Install what is named above, then start again.',
  );
}

function printAnomalies(source: string, table: Table, rows: readonly Row[]): Promise<void> {
  const rules = [...new Set(rows.map(({ rule }) => rule))];
  const sample = rules.flatMap((rule) => rows.filter((row) => row.rule === rule).slice(0, ANOMALIES_PER_RULE));
  return printSample(`${source}, ${sample.length} of ${rows.length}`, table, sample);
}

async function printAlerts(pipelines: readonly Pipeline[], read: (table: Table) => Promise<Row[]>): Promise<void> {
  const lists = await Promise.all(
    spellTablesOf(pipelines).map(async (table) => (await read(table)).map((row) => alertOf(table, row))),
  );
  const alerts = lists.flat().sort(byStart);
  if (alerts.length === 0) return;
  const latest = alerts.slice(-ALERTS_SHOWN);
  await write(`\nAlerts, ${latest.length} of ${alerts.length}:\n\n`);
  await printSentences(latest);
}

async function printSample(title: string, table: Table, rows: readonly Row[]): Promise<void> {
  await write(`\n${title}:\n\n`);
  const columns = Object.entries(columnsOf(table)).filter(([name]) => !NOT_FOR_A_FIRST_LOOK.includes(name));
  await printRows('table', Object.fromEntries(columns), rows);
}
