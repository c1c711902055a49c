/** What is measured of Taxiway alone. */

import { waitForResults } from '../../libs/deployment/wait-for-results.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { pause } from '../../libs/service/patience.ts';
import { SERVICE_NAMES } from '../../services/cli/services.ts';
import { COMPARED_WORK, type Figures, figuresOf, startTaxiway } from './engines.ts';
import { generatedFlights, type LoadedTopic, produce, QUARTER_DAYS } from './input.ts';
import { measureLatency } from './latency.ts';
import { totalUsage } from './measured-process.ts';
import { Sandbox } from './sandbox.ts';

const SETTLE_MS = 10_000;
const IDLE_MS = 20_000;

export function fileToTopic(servers: Environment, paths: readonly string[]): Promise<Figures> {
  return Sandbox.use(servers, {}, async (sandbox) => {
    const { flights, seconds, producerRssMb } = await produce(sandbox, ...paths);
    return { fileToTopicFlightsPerSecond: flights / seconds, producerRssMb };
  });
}

/** With the default settings; then aggregation, whose state is all that outlasts a feed, is started again. */
export function everyJob(servers: Environment, { input, events }: LoadedTopic): Promise<Figures> {
  return Sandbox.use(servers, { input }, async (sandbox) => {
    const { processes, firstRecordAt } = await startTaxiway(sandbox);
    await sandbox.onKafka(waitForResults);
    const figures = figuresOf(processes, events, (Date.now() - firstRecordAt) / 1000);
    await processes.find(({ name }) => name === 'aggregation')?.stop();
    const restartedAt = Date.now();
    await sandbox.startServices(['aggregation']);
    return { ...prefixed('everyJob', figures), restartToReadySeconds: (Date.now() - restartedAt) / 1000 };
  });
}

export function latencyAndIdle(servers: Environment): Promise<Figures> {
  return Sandbox.use(servers, {}, async (sandbox) => {
    const services = await sandbox.startServices(SERVICE_NAMES);
    const latency = await measureLatency(sandbox);
    await pause(SETTLE_MS);
    const before = totalUsage(services).cpuSeconds;
    await pause(IDLE_MS);
    return { ...latency, idleCpuPercent: (100 * (totalUsage(services).cpuSeconds - before)) / (IDLE_MS / 1000) };
  });
}

/** The compared work on synthetic flights: a quarter's worth, then ten times that. */
export async function tenfold(servers: Environment, folder: string): Promise<Figures> {
  const measure = async (days: number): Promise<Figures> => {
    const path = await generatedFlights(folder, days);
    return Sandbox.use(servers, { settings: COMPARED_WORK }, async (sandbox) => {
      const { events } = await produce(sandbox, path);
      const { processes, firstRecordAt } = await startTaxiway(sandbox);
      await sandbox.onKafka(waitForResults);
      const seconds = (Date.now() - firstRecordAt) / 1000;
      return prefixed(`days${days}`, { events, seconds, ...figuresOf(processes, events, seconds) });
    });
  };
  return { ...(await measure(QUARTER_DAYS)), ...(await measure(10 * QUARTER_DAYS)) };
}

function prefixed(prefix: string, figures: Figures): Figures {
  return Object.fromEntries(Object.entries(figures).map(([name, value]) => [`${prefix}.${name}`, value]));
}
