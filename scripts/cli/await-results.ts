import type { Deployment } from '../../libs/deployment/deployment.ts';
import { waitForResults } from '../../libs/deployment/wait-for-results.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import { counted } from '../../services/producer/reporter.ts';
import { terminal } from './output/terminal.ts';

export async function awaitResults(deployment: Deployment): Promise<void> {
  const bar = terminal.progress('Processing');
  const firstLags = new Map<string, number>();
  await waitForResults(deployment, (service, lag) => {
    firstLags.set(service, firstLags.get(service) ?? Math.max(lag, 1));
    const done = STREAM_SERVICES.indexOf(service) + 1 - lag / (firstLags.get(service) as number);
    bar.update(done / STREAM_SERVICES.length, `${service} is ${counted(lag, 'offset')} behind`);
  }).finally(() => bar.stop());
  terminal.say('The results are in MySQL.');
}
