import type { Deployment } from '../../libs/deployment/deployment.ts';
import { latestOf } from '../../libs/deployment/deployment.ts';
import { kafkaStore } from '../../libs/deployment/kafka-store.ts';
import { Catalogue } from '../../libs/history/catalogue/catalogue.ts';
import { reprocess } from '../../libs/history/changes/reprocess.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { pause } from '../../libs/service/patience.ts';
import { jobNameOf } from '../../libs/sql/stored-tables.ts';
import type { StoredTable } from '../../libs/topology/stored-table.ts';
import { awaitResults } from './await-results.ts';
import { mentionStaleResults } from './history-notes.ts';
import { terminal } from './output/terminal.ts';
import { onKafka } from './servers.ts';

const TAKE_UP_MS = 60_000;
const LOOK_INTERVAL_MS = 100;

/** Has the services work a new table out from history. It does only what is left to do. */
export function fillTable(env: Environment, table: StoredTable, waits = false): Promise<void> {
  return onKafka(env, async (deployment) => {
    const job = jobNameOf(table);
    const pipeline = deployment.topology.settings.pipelines.find(({ jobs }) => jobs.some(({ name }) => name === job));
    if (!pipeline) throw new OperationError(`The table ${table.name} was dropped or replaced meanwhile.`);
    await awaitTakeUp(deployment, pipeline, table);
    const scope = { pipeline, jobs: [job] };
    await reprocess(kafkaStore(deployment), scope, [], {
      reporter: terminal,
      wait: waits ? (feeds) => awaitResults(deployment, { env, feeds }) : undefined,
    });
    if (waits) await mentionStaleResults(deployment);
    const next = `\`taxiway show ${table.name}\``;
    terminal.say(
      waits ? `${next} prints it.` : `The services are filling it; --wait waits for that. ${next} prints it.`,
    );
  });
}

/** Events that enrichment counts before then are in history, where the filling finds them. */
async function awaitTakeUp(deployment: Deployment, pipeline: Pipeline, table: StoredTable): Promise<void> {
  for (const deadline = Date.now() + TAKE_UP_MS; Date.now() < deadline; await pause(LOOK_INTERVAL_MS)) {
    const catalogue = new Catalogue(
      pipeline.name,
      await latestOf(deployment, deployment.topology.catalogue, 'stableEnd'),
    );
    if (jobNameOf(table) in (catalogue.settings.get('enrichment')?.jobs ?? {})) return;
  }
  throw new OperationError(
    `The table ${table.name} is stored but not filled, as enrichment has not taken it up within a minute. ` +
      'See that the services run (`taxiway status`), with this release and the same plug-ins; then run this command again.',
  );
}
