/** What a change costs beside a year of history. */

import type { Deployment } from '../../libs/deployment/deployment.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { readPartition } from '../../libs/kafka/partition-reader.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import type { Figures } from './engines.ts';
import { type Loaded, produce } from './input.ts';
import type { MeasuredProcess } from './measured-process.ts';
import type { Release } from './releases.ts';
import { Sandbox } from './sandbox.ts';

const JUNE = 5;

/** A deployment that holds twelve months, with every job on. */
export interface Year {
  readonly sandbox: Sandbox;
  readonly services: readonly MeasuredProcess[];
  readonly months: readonly string[];
  readonly loaded: Loaded;
}

export function withYear(
  servers: Environment,
  release: Release,
  months: readonly string[],
  work: (year: Year) => Promise<void>,
): Promise<void> {
  return Sandbox.use(servers, { release }, async (sandbox) => {
    const services = await sandbox.startServices(STREAM_SERVICES);
    await work({ sandbox, services, months, loaded: await produce(sandbox, ...months, '--wait') });
  });
}

/** June is removed and added again, so the year is left as it was. */
export async function monthBesideYear({ sandbox, services, months, loaded }: Year): Promise<Figures> {
  const june = months[JUNE] as string;
  const startedAt = Date.now();
  const remover = sandbox.taxiway('remove', june, '--yes', '--wait');
  await remover.finished();
  const removeSeconds = (Date.now() - startedAt) / 1000;
  const added = await produce(sandbox, june, '--wait');
  const peaksMb = [...services, remover].map((one) => one.usage().peakRssMb);
  return {
    'history.yearFlights': loaded.flights,
    'history.yearSeconds': loaded.seconds,
    'history.removeMonthSeconds': removeSeconds,
    'history.addMonthSeconds': added.seconds,
    'history.largestRssMb': Math.max(loaded.producerRssMb, added.producerRssMb, ...peaksMb),
  };
}

/** Of the values in the history topics and the catalogue. */
export async function storedBytes({ cluster, topology }: Deployment): Promise<number> {
  let bytes = 0;
  for (const source of [topology.catalogue, ...topology.pipelines.map(({ history }) => history)].flatMap(
    partitionsOf,
  )) {
    await readPartition(cluster, source, 'end', (records) => {
      while (records.next()) bytes += records.end - records.start;
    });
  }
  return bytes;
}
