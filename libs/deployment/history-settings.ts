import { Catalogue, entryOf } from '../history/catalogue/catalogue.ts';
import { jobSettingsOf } from '../history/catalogue/job-settings.ts';
import { Transaction } from '../kafka/transaction.ts';
import type { StreamService } from '../topology/topology.ts';
import { type Deployment, latestOf } from './deployment.ts';
import { asSoleWriter } from './sole-writer.ts';

/** Tells the commands which settings a service runs with, and warns if the stored results were made with others. */
export async function publishSettings(
  deployment: Deployment,
  service: StreamService,
  stop: AbortSignal,
): Promise<void> {
  const { registry, topology, log } = deployment;
  const entries = await latestOf(deployment, topology.catalogue, 'stableEnd', stop);
  const news = topology.pipelines.flatMap(({ pipeline }) => {
    const settings = jobSettingsOf(pipeline, topology.settings);
    const isKnown =
      JSON.stringify(new Catalogue(pipeline.name, entries).settings.get(service)) === JSON.stringify(settings);
    return isKnown ? [] : [entryOf(topology.catalogue, pipeline.name, 'settings', service, settings)];
  });
  if (news.length === 0) return;
  const role = { id: `${topology.catalogue.name}-settings-of-${service}`, topics: [topology.catalogue], stop };
  await asSoleWriter(deployment, role, (commit) => {
    const transaction = new Transaction();
    for (const entry of news) transaction.add(entry, registry);
    return commit(transaction);
  });
  const { readHistoryStatus } = await import('./history-status.ts');
  for (const note of (await readHistoryStatus(deployment, stop)).notes) log.warn(note);
}
