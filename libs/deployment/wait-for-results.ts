import { pause } from '../service/patience.ts';
import { STREAM_SERVICES, type StreamService } from '../topology/topology.ts';
import type { Deployment } from './deployment.ts';
import { inputEnds, lagBehind, replicasOf } from './status.ts';

const POLL_MS = 100;
const COMPLAIN_AFTER_MS = 20_000;

/**
 * Returns when the results of all that the input topics hold now are in MySQL. A service commits its output with its
 * position, so once it has passed a point, the ends of its output topics are the point for the next.
 */
export async function waitForResults(
  deployment: Deployment,
  onLag?: (service: StreamService, lag: number) => void,
): Promise<void> {
  for (const service of STREAM_SERVICES) {
    const ends = await inputEnds(deployment, service, 'end');
    let last = { lag: Infinity, at: Date.now() };
    for (;;) {
      const lag = await lagBehind(deployment, service, ends);
      onLag?.(service, lag);
      if (lag === 0) break;
      const isStuck = lag === last.lag && Date.now() - last.at > COMPLAIN_AFTER_MS;
      if (isStuck) {
        const why = (await replicasOf(deployment, service)) === 0 ? 'it is not running' : 'see its log';
        deployment.log.warn(`Still waiting for ${service}, which is ${lag} offsets behind; ${why}.`);
      }
      if (isStuck || lag !== last.lag) last = { lag, at: Date.now() };
      await pause(POLL_MS);
    }
  }
}
