import type { Deployment } from '../deployment.ts';
import { type HistoryStatus, readHistoryStatus } from '../history-status.ts';

export interface LatestHistory extends HistoryStatus {
  /** Files in force that are not listed. */
  readonly filesLeftOut: number;
  readonly hasDemo: boolean;
}

/** With at most `limit` files of each pipeline: those sent last. */
export async function readLatestHistory(deployment: Deployment, limit: number): Promise<LatestHistory> {
  const history = await readHistoryStatus(deployment);
  const files = history.settings.flatMap(({ pipeline }) =>
    history.files.filter((file) => file.pipeline === pipeline).slice(-limit),
  );
  const hasDemo = history.files.some(({ isDemo }) => isDemo);
  return { ...history, files, filesLeftOut: history.files.length - files.length, hasDemo };
}
