import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readHistoryStatus } from '../../libs/deployment/history-status.ts';
import { terminal } from './output/terminal.ts';

/** Says if the stored results do not follow from the settings and reference data in force. */
export async function mentionStaleResults(deployment: Deployment): Promise<void> {
  for (const note of (await readHistoryStatus(deployment)).notes) terminal.warn(note);
}
