/** What is measured of Taxiway without a peer. */

import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { waitForResults } from '../../libs/deployment/wait-for-results.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { pause } from '../../libs/service/patience.ts';
import { COMPARED_WORK, type Figures, figuresOf, startTaxiway } from './engines.ts';
import { generatedFlights, type LoadedTopic, produce } from './input.ts';
import { measureLatency } from './latency.ts';
import { MeasuredProcess, totalUsage } from './measured-process.ts';
import type { Release } from './releases.ts';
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

export function latencyAndIdle(servers: Environment, release: Release, seconds: number): Promise<Figures> {
  return Sandbox.use(servers, { release }, async (sandbox) => {
    const services = await sandbox.startServices(release.services);
    const latency = await measureLatency(sandbox, seconds, false);
    await pause(SETTLE_MS);
    const before = totalUsage(services).cpuSeconds;
    await pause(IDLE_MS);
    return { ...latency, idleCpuPercent: (100 * (totalUsage(services).cpuSeconds - before)) / (IDLE_MS / 1000) };
  });
}

export function corrections(servers: Environment, seconds: number): Promise<Figures> {
  return Sandbox.use(servers, {}, async (sandbox) => {
    await sandbox.startServices(sandbox.release.services);
    return measureLatency(sandbox, seconds, true);
  });
}

/** What `npm start` does once the program is built: servers and services from nothing, and the demo. */
export async function firstStart(env: Environment, release: Release, folder: string): Promise<Figures> {
  const home = mkdtempSync(join(folder, 'home-'));
  const run = (command: string): Promise<string> =>
    MeasuredProcess.taxiway(command, [command], { ...env, TAXIWAY_HOME: home }, release).finished();
  try {
    const startedAt = Date.now();
    // Without servers the demo would run in memory, and succeed too.
    if (!(await run('start')).includes('Taxiway is up'))
      throw new OperationError(`${release.name} started no servers.`);
    return { 'start.seconds': (Date.now() - startedAt) / 1000 };
  } finally {
    await run('down');
  }
}

/** The compared work on synthetic flights: so many days, then ten times as many. */
export async function tenfold(servers: Environment, folder: string, fewestDays: number): Promise<Figures> {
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
  return { ...(await measure(fewestDays)), ...(await measure(10 * fewestDays)) };
}

function prefixed(prefix: string, figures: Figures): Figures {
  return Object.fromEntries(Object.entries(figures).map(([name, value]) => [`${prefix}.${name}`, value]));
}
