/** What a change costs beside a year of history. */

import type { Deployment } from '../../libs/deployment/deployment.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { readPartition } from '../../libs/kafka/partition-reader.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import type { Figures } from './engines.ts';
import { generatedFlights, produce } from './input.ts';
import { Sandbox } from './sandbox.ts';

const YEAR = 2008;
const JUNE = 5;

/** Every job is on. June goes into an empty stack; then, with twelve synthetic months loaded, it is removed and added again. */
export async function monthBesideYear(servers: Environment, folder: string): Promise<Figures> {
  const months: string[] = [];
  for (let month = 0; month < 12; month++) {
    const from = new Date(Date.UTC(YEAR, month, 1)).toISOString().slice(0, 10);
    months.push(await generatedFlights(folder, new Date(Date.UTC(YEAR, month + 1, 0)).getUTCDate(), from));
  }
  const june = months[JUNE] as string;
  const alone = await Sandbox.use(servers, {}, async (sandbox) => {
    await sandbox.startServices(STREAM_SERVICES);
    return produce(sandbox, june, '--wait');
  });
  return Sandbox.use(servers, {}, async (sandbox) => {
    const services = await sandbox.startServices(STREAM_SERVICES);
    const year = await produce(sandbox, ...months, '--wait');
    const bytes = await sandbox.onKafka(storedBytes);
    const startedAt = Date.now();
    const remover = sandbox.taxiway('remove', june, '--yes', '--wait');
    await remover.finished();
    const removeSeconds = (Date.now() - startedAt) / 1000;
    const added = await produce(sandbox, june, '--wait');
    const peaksMb = [...services, remover].map((one) => one.usage().peakRssMb);
    return {
      'history.yearFlights': year.flights,
      'history.yearSeconds': year.seconds,
      'history.bytesPerEvent': bytes / year.events,
      'history.monthAloneSeconds': alone.seconds,
      'history.addMonthSeconds': added.seconds,
      'history.addMonthRatio': added.seconds / alone.seconds,
      'history.removeMonthSeconds': removeSeconds,
      'history.removeMonthRatio': removeSeconds / alone.seconds,
      'history.largestRssMb': Math.max(year.producerRssMb, added.producerRssMb, ...peaksMb),
    };
  });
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
