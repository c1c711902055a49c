import type { Deployment } from '../../libs/deployment/deployment.ts';
import { waitForResults } from '../../libs/deployment/wait-for-results.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import { counted } from '../../services/producer/reporter.ts';
import { terminal } from './output/terminal.ts';

export interface WaitRequest {
  readonly env?: Environment;
  /** Those whose events are counted. */
  readonly feeds?: readonly { readonly pipeline: string; readonly feed: string }[];
}

export async function awaitResults(deployment: Deployment, _request: WaitRequest = {}): Promise<void> {
  const bar = terminal.progress('Processing');
  const firstLags = new Map<string, number>();
  await waitForResults(deployment, (service, lag) => {
    firstLags.set(service, firstLags.get(service) ?? Math.max(lag, 1));
    const done = STREAM_SERVICES.indexOf(service) + 1 - lag / (firstLags.get(service) as number);
    bar.update(done / STREAM_SERVICES.length, `${service} is ${counted(lag, 'offset')} behind`);
  }).finally(() => bar.stop());
  terminal.say('The results are in MySQL.');
}
