/** Ages a deployment on shortened Kafka timers, and shows what a restore and `status` then cost. See docs/topics.md. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { KafkaBroker } from '../../infra/local-stack/kafka-broker.ts';
import { freePort, LOOPBACK } from '../../infra/local-stack/ports.ts';
import { type Deployment, withDeployment } from '../../libs/deployment/deployment.ts';
import { readStatus } from '../../libs/deployment/status.ts';
import { readTopicFaults } from '../../libs/deployment/topic-faults.ts';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { inScope } from '../../libs/service/abort.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { pause } from '../../libs/service/patience.ts';
import { MeasuredProcess } from '../bench/measured-process.ts';
import { addCommits, addEndedFeeds, addReferenceVersions, Trickle } from './ageing.ts';
import { type Cost, measureCosts, repartitionOffsets } from './costs.ts';

/** Segments roll and are compacted within seconds. Markers stay for Kafka's default of a day: that is the worst case. */
const SHORT_TIMERS = {
  'log.roll.ms': 10_000,
  'log.cleaner.backoff.ms': 1000,
  'log.retention.check.interval.ms': 2000,
  'log.segment.delete.delay.ms': 1000,
};
const SERVICES = ['enrichment', 'aggregation', 'anomaly-detection'];
/** Two rounds of the services' chores. */
const CHORES_MS = 26_000;
/** What a reader may have to fetch after a partition's bookmark, for all the partitions that it reads. */
const ALLOWED_GROWTH_KILOBYTES = 1500;

const { values: options } = parseArgs({
  options: {
    commits: { type: 'string', default: '100000' },
    feeds: { type: 'string', default: '10000' },
    references: { type: 'string', default: '1001' },
  },
});

async function soak(env: Environment, deployment: Deployment): Promise<string[]> {
  const trickle = new Trickle();
  const phase = async (title: string, age: () => Promise<unknown>): Promise<Record<string, Cost>> => {
    await inScope(undefined, (scope) =>
      Promise.all([trickle.run(deployment, flights, scope.signal), age().finally(() => scope.abort())]),
    );
    await pause(CHORES_MS);
    const costs = await measureCosts(env, flights);
    const { written, held } = await repartitionOffsets(deployment);
    console.log(`\n${title}: ${trickle.sent} live events; the repartition topics hold ${held} of ${written} offsets`);
    console.table(costs);
    return costs;
  };
  const young = await phase('At first', () => pause(5000));
  const old = await phase(`After ${options.commits} commits`, () =>
    addCommits(deployment, flights, Number(options.commits)),
  );
  await phase(`After ${options.feeds} ended feeds and ${options.references} reference versions`, async () => {
    await addEndedFeeds(deployment, flights, Number(options.feeds));
    await addReferenceVersions(deployment, flights, Number(options.references));
    await pause(2000);
  });

  const { pipelines, feeds } = await readStatus(deployment);
  const { accepted, rejected } = pipelines.find(({ pipeline }) => pipeline === flights.name) ?? {};
  const ended = feeds.filter(({ state }) => state === 'ended').length;
  const { held, written } = await repartitionOffsets(deployment);
  const hasGrown = (name: string): boolean =>
    (old[name]?.kilobytes ?? Infinity) > (young[name]?.kilobytes ?? 0) + ALLOWED_GROWTH_KILOBYTES;
  return [
    ...['restore', 'status'].filter(hasGrown).map((name) => `The cost of ${name} has grown with the commits.`),
    ...(accepted === trickle.sent && rejected === 0
      ? []
      : [`Of ${trickle.sent} events, ${accepted} count; ${rejected} records were rejected.`]),
    ...(ended === Number(options.feeds) ? [] : [`Only ${ended} feeds have ended.`]),
    ...(held <= written / 10 ? [] : ['Consumed repartition records are kept.']),
    ...(await readTopicFaults(deployment)).map(({ cause }) => cause),
  ];
}

const dir = mkdtempSync(join(tmpdir(), 'taxiway-soak-'));
const broker = new KafkaBroker({
  dir,
  port: await freePort(),
  controllerPort: await freePort(),
  properties: SHORT_TIMERS,
});
const processes: MeasuredProcess[] = [];
async function cleanUp(): Promise<void> {
  await Promise.all(processes.map((one) => one.stop()));
  await broker.stop('SIGKILL');
  rmSync(dir, { recursive: true, force: true });
}
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void cleanUp().finally(() => process.exit(1)));

try {
  await broker.start();
  const registryPort = String(await freePort());
  const env = {
    KAFKA_BROKERS: broker.address,
    SCHEMA_REGISTRY_URL: `http://${LOOPBACK}:${registryPort}`,
    TAXIWAY_PARTITIONS: '1',
  };
  const start = async (name: string, port: string): Promise<void> => {
    const service = MeasuredProcess.taxiway(name, ['service', name], { ...env, TAXIWAY_HTTP_PORT: port });
    processes.push(service);
    await service.printed(name === 'schema-registry' ? /(started)/ : /(restored)/);
  };
  await start('schema-registry', registryPort);
  const failures = await withDeployment({ env, log: console, patienceMs: 120_000 }, async (deployment) => {
    await Promise.all(SERVICES.map(async (name) => start(name, String(await freePort()))));
    return soak(env, deployment);
  });
  for (const service of processes) service.checkRunning();
  console.log(failures.join('\n') || 'Every event counts once, every feed has ended, and no topic has a fault.');
  process.exitCode = failures.length > 0 ? 1 : 0;
} finally {
  await cleanUp();
}
