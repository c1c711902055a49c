/** How long an alert takes to reach its receiver. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Environment } from '../../libs/service/environment.ts';
import { pause } from '../../libs/service/patience.ts';
import { HOUR_MS, MINUTE_MS } from '../../libs/streams/time.ts';
import { DEFAULT_PARTITIONS } from '../../libs/topology/settings.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import type { Figures } from './engines.ts';
import type { MeasuredProcess } from './measured-process.ts';
import { flightLine, flightPoster } from './post-events.ts';
import { Sandbox } from './sandbox.ts';
import { percentile } from './statistics.ts';

/** A turn on every partition, so that no clock waits for the idle timeout. */
const LINES = 64 * DEFAULT_PARTITIONS;
const GIVE_UP_AFTER_MS = 60_000;
const LONGEST_REST_MS = 1500;
/** A line in local time moves the clock only as far as the easternmost zone has come, which in winter is an hour less. */
const ZONES_MS = HOUR_MS;

/** From posting the events that take the live clock past a spell's first window, until a receiver has its `opened`. */
export async function alertDelay(servers: Environment, _folder: string, spells = 20): Promise<Figures> {
  const receiver = createServer(async (request, response) => {
    const { type } = (await json(request)) as { type: string };
    response.end();
    receiver.emit(type);
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const settings = { TAXIWAY_WEBHOOKS: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/` };
  const measure = async (sandbox: Sandbox): Promise<Figures> => {
    const [ingest] = await sandbox.startServices(['ingest', 'notifier', ...STREAM_SERVICES]);
    const post = await flightPoster(ingest as MeasuredProcess);
    const send = (kind: 'D' | 'C', origin: string, wallMs: number): Promise<void> =>
      post(
        Array.from({ length: LINES }, (_, number) => flightLine(kind, number, origin, wallMs)).join('\n'),
        LINES,
        `${wallMs}`,
      );
    const delaysMs: number[] = [];
    for (let spell = 0; spell < spells; spell++) {
      const hour = Date.UTC(2024, 0) + spell * 12 * HOUR_MS;
      await send('C', 'JFK', hour + 30 * MINUTE_MS);
      // Unevenly, so that the spells meet every phase of the services' loops.
      await pause((LONGEST_REST_MS * (spell + 1)) / spells);
      const opened = once(receiver, 'opened', { signal: AbortSignal.timeout(GIVE_UP_AFTER_MS) });
      const sentAt = performance.now();
      await Promise.all([send('D', 'ATL', hour + 70 * MINUTE_MS + ZONES_MS), opened]);
      delaysMs.push(performance.now() - sentAt);
    }
    return { 'alerts.delayP50Ms': percentile(delaysMs, 0.5), 'alerts.delayMaxMs': Math.max(...delaysMs) };
  };
  return Sandbox.use(servers, { settings }, measure).finally(() => receiver.close());
}
