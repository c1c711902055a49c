import { Catalogue, entryOf } from '../history/catalogue.ts';
import { jobSettingsOf } from '../history/job-settings.ts';
import { Transaction } from '../kafka/transaction.ts';
import { TransactionalWriter } from '../kafka/transactional-writer.ts';
import { inScope } from '../service/abort.ts';
import type { StreamService } from '../topology/topology.ts';
import { type Deployment, latestOf } from './deployment.ts';

/** Tells the commands which settings a service runs with, and warns if the stored results were made with others. */
export async function publishSettings(
  deployment: Deployment,
  service: StreamService,
  stop: AbortSignal,
): Promise<void> {
  const { cluster, registry, topology, log } = deployment;
  const entries = await latestOf(deployment, topology.catalogue, 'stableEnd', stop);
  const news = topology.pipelines.flatMap(({ pipeline }) => {
    const settings = jobSettingsOf(pipeline, topology.settings);
    const isKnown =
      JSON.stringify(new Catalogue(pipeline.name, entries).settings.get(service)) === JSON.stringify(settings);
    return isKnown ? [] : [entryOf(topology.catalogue, pipeline.name, 'settings', service, settings)];
  });
  if (news.length === 0) return;
  await registry.register([topology.catalogue]);
  const write = (): Promise<void> =>
    inScope(stop, async ({ signal }) => {
      const writer = await TransactionalWriter.open(
        cluster,
        `${topology.catalogue.name}-settings-of-${service}`,
        signal,
      );
      const transaction = new Transaction();
      for (const entry of news) transaction.add(entry, registry);
      await writer.commit(transaction);
    });
  await cluster.patience.retry(write, stop);
  const { readHistoryStatus } = await import('./history-status.ts');
  for (const note of (await readHistoryStatus(deployment, stop)).notes) log.warn(note);
}
