import { History } from '../history/history.ts';
import type { Store } from '../history/store.ts';
import { announce, announceLostPipelines } from '../history/upkeep/announce.ts';
import type { StreamService } from '../topology/topology.ts';
import type { Deployment } from './deployment.ts';

/** Tells the deployment which jobs and settings a service runs with, and warns if the stored results were made with others. */
export async function publishSettings(
  deployment: Deployment,
  store: Store,
  service: StreamService,
  stop: AbortSignal,
): Promise<void> {
  const news = await Promise.all(
    deployment.topology.pipelines.map(async ({ pipeline }) => {
      const history = new History(store, pipeline);
      // With no run taken for ended, no segments of different runs are merged.
      const upkeep = { history, lend: () => history.chunks, openRun: () => 0, takeTurns: async () => {} };
      return announce(upkeep, service).finally(() => history.chunks.close());
    }),
  );
  if (service === 'enrichment') await announceLostPipelines(store);
  if (!news.includes(true)) return;
  const { readHistoryStatus } = await import('./history-status.ts');
  for (const note of (await readHistoryStatus(deployment, stop)).notes) deployment.log.warn(note);
}
