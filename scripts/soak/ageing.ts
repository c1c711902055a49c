/** Ways to make a deployment old quickly. All data is synthetic. */
import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readReferenceLog } from '../../libs/deployment/read-reference-log.ts';
import { sendReferences } from '../../libs/deployment/write-marks.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { NO_HEADER, Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { markEvent, type Pipeline } from '../../libs/pipelines/pipeline.ts';
import { inScope, together } from '../../libs/service/abort.ts';
import { pause } from '../../libs/service/patience.ts';
import { feedKey, newFeedRecord } from '../../libs/topology/feed-record.ts';
import { type ReferenceVersion, recordsOf, versionOf } from '../../libs/topology/reference-log.ts';

const WRITERS = 24;
const LINE_INTERVAL_MS = 100;
const FEEDS_PER_COMMIT = 100;
const FIRST_DEPARTURE = Date.UTC(2015, 0, 15, 12);

function openWriter({ cluster }: Deployment, name: string, signal: AbortSignal): Promise<TransactionalWriter> {
  return cluster.patience.retry(() => TransactionalWriter.open(cluster, `taxiway-soak-${name}`, signal));
}

/** Ten departures a second on the live feed, a second of event time apart. */
export class Trickle {
  sent = 0;

  async run(deployment: Deployment, pipeline: Pipeline, stop: AbortSignal): Promise<void> {
    const { events } = deployment.topology.topicsOf(pipeline);
    await inScope(undefined, async ({ signal }) => {
      const writer = await openWriter(deployment, 'lines', signal);
      for (; !stop.aborted; await pause(LINE_INTERVAL_MS)) {
        const transaction = new Transaction();
        transaction.to(events.name, this.sent % events.partitions).append(null, NO_HEADER, Buffer.from(this.#line()));
        await writer.commit(transaction);
        this.sent++;
      }
    });
  }

  #line(): string {
    const [departure, arrival] = [0, 7200].map((seconds) =>
      new Date(FIRST_DEPARTURE + (this.sent + seconds) * 1000).toISOString(),
    );
    const fields = { 0: 'ZZ', 1: this.sent, 2: 'N1', 3: 'JFK', 4: 'ATL', 5: departure, 8: arrival, 9: departure };
    return Object.assign(Array(25).fill(''), fields, { 23: departure, 24: 'D' }).join();
  }
}

/** Each commit leaves a record that is dead at once, and a marker, in every partition that a restore or `status` reads. */
export function addCommits(deployment: Deployment, pipeline: Pipeline, commits: number): Promise<void> {
  const { topology } = deployment;
  const topics = topology.topicsOf(pipeline);
  const changelogs = [topics, ...topics.stages].map(({ changelog }) => changelog);
  const partitions = [...changelogs, topology.progress, topology.feeds].flatMap(partitionsOf);
  let left = commits;
  const write = (index: number) => async (signal: AbortSignal) => {
    const writer = await openWriter(deployment, String(index), signal);
    while (left-- > 0) {
      const transaction = new Transaction();
      for (const { topic, partition } of partitions) transaction.to(topic, partition).append('#soak', NO_HEADER, null);
      await writer.commit(transaction);
    }
  };
  return together(
    undefined,
    Array.from({ length: WRITERS }, (_, index) => write(index)),
  );
}

/** Feeds without events, each opened and ended on every input partition. */
export async function addEndedFeeds(deployment: Deployment, pipeline: Pipeline, count: number): Promise<void> {
  const { registry, topology } = deployment;
  const { events } = topology.topicsOf(pipeline);
  await registry.register([events, topology.feeds]);
  await inScope(undefined, async ({ signal }) => {
    const writer = await openWriter(deployment, 'feeds', signal);
    for (let first = 0; first < count; first += FEEDS_PER_COMMIT) {
      const transaction = new Transaction();
      for (let index = first; index < Math.min(first + FEEDS_PER_COMMIT, count); index++) {
        const record = newFeedRecord({
          pipeline: pipeline.name,
          feed: `soak-${index}`,
          state: 'ENDED',
          label: 'soak.csv',
        });
        transaction.add({ topic: topology.feeds, partition: 0, key: feedKey(record), value: record }, registry);
        for (const type of ['PROGRESS', 'END'] as const) {
          const value = markEvent(pipeline, record.feed, FIRST_DEPARTURE, { type, references: [] });
          for (const { partition } of partitionsOf(events))
            transaction.add({ topic: events, partition, key: null, value }, registry);
        }
      }
      await writer.commit(transaction);
    }
  });
}

/** One aircraft each. All but the last are stored as that many calls would have stored them; the last is really sent. */
export async function addReferenceVersions(deployment: Deployment, pipeline: Pipeline, count: number): Promise<void> {
  const { registry, topology } = deployment;
  const { reference } = topology.topicsOf(pipeline);
  if (!reference || count === 0) return;
  const versionNumber = (index: number): ReferenceVersion =>
    versionOf([{ table: 'planes', key: `N${index}`, fields: { yearBuilt: '2000' } }], true);
  await registry.register([reference]);
  const transaction = new Transaction();
  let log = await readReferenceLog(deployment, pipeline);
  for (let index = 1; index < count; index++) {
    for (const [key, value] of log.toWrite([versionNumber(index)]).flatMap(recordsOf)) {
      transaction.add({ topic: reference, partition: 0, key, value }, registry);
    }
    log = log.with([versionNumber(index)]);
  }
  await inScope(undefined, async ({ signal }) =>
    (await openWriter(deployment, 'references', signal)).commit(transaction),
  );
  await sendReferences(deployment, pipeline, [versionNumber(count)]);
}
