import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readHistoryStatus } from '../../libs/deployment/history-status.ts';
import { terminal } from './output/terminal.ts';

/** Says if the stored results do not follow from the settings and reference data in force. */
export async function mentionStaleResults(deployment: Deployment, { withDemo = false } = {}): Promise<void> {
  const { notes, files } = await readHistoryStatus(deployment);
  for (const note of notes) terminal.warn(note);
  if (withDemo && files.some(({ isDemo }) => isDemo)) {
    terminal.say('Note: the tables hold synthetic demo rows, which count in figures over all time. `taxiway remove demo` clears them.');
  }
}
