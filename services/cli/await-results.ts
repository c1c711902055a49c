import type { Deployment } from '../../libs/deployment/deployment.ts';
import { OPTIONAL_SINK } from '../../libs/deployment/health/stages.ts';
import { type WaitOptions, waitForResults } from '../../libs/deployment/wait-for-results.ts';
import { counted } from '../../libs/service/reporter.ts';
import { withKnownServers } from './known-servers.ts';
import { terminal } from './output/terminal.ts';

export type WaitRequest = Pick<WaitOptions, 'env' | 'feeds'>;

/** The estimate may reach the whole a moment before the proof does. */
const MAX_SHARE = 0.99;

export async function awaitResults(deployment: Deployment, { env, feeds }: WaitRequest = {}): Promise<void> {
  const bar = terminal.progress('Processing');
  const stages = await waitForResults(deployment, {
    env: env && withKnownServers(env),
    feeds,
    onProgress: (share, service, lag) =>
      bar.update(
        Math.min(share, MAX_SHARE),
        lag > 0 ? `${service} is ${counted(lag, 'offset')} behind` : `${service} is replaying`,
      ),
  }).finally(() => bar.stop());
  terminal.say(`The results are in MySQL${stages.includes(OPTIONAL_SINK) ? ' and Cassandra' : ''}.`);
}
