import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { waitForResults } from '../../libs/deployment/wait-for-results.ts';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { SCHEMA } from '../../libs/pipelines/index.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { dropAll } from '../../libs/sinks/mysql/migrate.ts';
import { STREAM_SERVICES } from '../../libs/topology/topology.ts';
import { ifRight } from './agreement.ts';
import { type Answer, checkAnswer, readAnswer, untilWritten } from './answer.ts';
import type { LoadedTopic } from './input.ts';
import { cpuSecondsOf, MeasuredProcess, totalUsage } from './measured-process.ts';
import { PEERS, type PeerEngine, peerCommand } from './peers/peers.ts';
import { Sandbox } from './sandbox.ts';

export const ENGINES = ['taxiway', 'taxiway-single', ...PEERS] as const;
export type Engine = (typeof ENGINES)[number];
export type Figures = Record<string, number>;

/** The same loaded topic, for every engine. */
export interface Course extends LoadedTopic {
  readonly servers: Environment;
  readonly brokerPid: number | undefined;
  readonly folder: string;
  readonly airportsCsv: string;
}

interface Started {
  readonly processes: MeasuredProcess[];
  readonly firstRecordAt: number;
  readonly anomalyTopic: string;
}

export const COMPARED_WORK = { TAXIWAY_MODE: 'C', TAXIWAY_JOBS: 'flight-state-daily,flight-surge' };

/** An untimed run, which also warms the broker and the page cache for all. */
export function findAnswer({ servers, input }: Course): Promise<Answer> {
  return Sandbox.use(servers, { settings: COMPARED_WORK, input }, async (sandbox) => {
    await startTaxiway(sandbox);
    await sandbox.onKafka(waitForResults);
    return readAnswer(sandbox);
  });
}

export function race(engine: Engine, course: Course, expected: Answer): Promise<Figures> {
  return Sandbox.use(course.servers, { settings: COMPARED_WORK, input: course.input }, async (sandbox) => {
    const isPeer = engine !== 'taxiway' && engine !== 'taxiway-single';
    if (isPeer) await dropAll(sandbox.database, SCHEMA);
    const launchedAt = Date.now();
    const { processes, firstRecordAt, anomalyTopic } = await (isPeer
      ? startPeer(engine, sandbox, course)
      : startTaxiway(sandbox, engine === 'taxiway-single'));
    const brokerCpuBefore = cpuSecondsOf(course.brokerPid);
    const lastRowAt =
      engine === 'flink-sql'
        ? Number(await processes[0]?.printed(/last-row (\d+)/))
        : await untilWritten(sandbox, expected, processes);
    const seconds = (lastRowAt - firstRecordAt) / 1000;
    const figures = {
      ...figuresOf(processes, course.events, seconds),
      brokerCpuSecondsPerMillion: (cpuSecondsOf(course.brokerPid) - brokerCpuBefore) / (course.events / 1e6),
      startUpSeconds: (firstRecordAt - launchedAt) / 1000,
    };
    return ifRight(figures, () => checkAnswer(sandbox, expected, anomalyTopic, engine));
  });
}

export function figuresOf(processes: readonly MeasuredProcess[], events: number, seconds: number): Figures {
  const { cpuSeconds, peakRssMb, peakPssMb } = totalUsage(processes);
  const perMillion = (cpu: number): number => cpu / (events / 1e6);
  const shares = processes.flatMap((one) => [
    [`${one.name}.cpuSecondsPerMillion`, perMillion(one.usage().cpuSeconds)],
    [`${one.name}.peakRssMb`, one.usage().peakRssMb],
  ]);
  return {
    eventsPerSecond: events / seconds,
    cpuSecondsPerMillion: perMillion(cpuSeconds),
    peakRssMb,
    peakPssMb,
    ...(processes.length > 1 && Object.fromEntries(shares)),
  };
}

/** Enrichment starts last, so that, as with a peer, the whole job is up when the first record is read. */
export async function startTaxiway(sandbox: Sandbox, isSingle = false): Promise<Started> {
  const [first, ...downstream] = STREAM_SERVICES;
  const others = isSingle ? [] : await sandbox.startServices(downstream);
  const enrichment = sandbox.taxiway('service', isSingle ? 'all' : first);
  const { topology } = sandbox;
  const restored = new RegExp(`"time":"([^"]+)".*"topic":"${topology.topicsOf(flights).events.name}".*"restored"`);
  return {
    processes: [enrichment, ...others],
    firstRecordAt: Date.parse(await enrichment.printed(restored)),
    anomalyTopic: topology.settings.topicNames.get('flight-anomalies') as string,
  };
}

async function startPeer(engine: PeerEngine, sandbox: Sandbox, { folder, airportsCsv }: Course): Promise<Started> {
  const anomalyTopic = `${sandbox.id}-${engine}-anomalies`;
  const { command, args, env } = peerCommand(engine, {
    brokers: sandbox.env.KAFKA_BROKERS as string,
    registryUrl: sandbox.env.SCHEMA_REGISTRY_URL as string,
    inputTopic: sandbox.topology.topicsOf(flights).events.name,
    anomalyTopic,
    runId: sandbox.id,
    mysql: sandbox.database.settings,
    airportsCsv,
    workDir: mkdtempSync(join(folder, `${engine}-`)),
  });
  const peer = sandbox.adopt(new MeasuredProcess(engine, command, args, { ...process.env, ...env }));
  return { processes: [peer], firstRecordAt: Number(await peer.printed(/first-record (\d+)/)), anomalyTopic };
}

/** The limit: reading the topic and doing nothing with it. */
export async function readWithKcat({ servers, input, events }: Course): Promise<Figures> {
  const topic = input.topology.topicsOf(flights).events.name;
  const args = ['-C', '-b', servers.KAFKA_BROKERS as string, '-t', topic, '-e', '-q', '-f', ''];
  const tuning = [
    '-X',
    'fetch.wait.max.ms=10',
    '-X',
    'queued.min.messages=10000000',
    '-X',
    'queued.max.messages.kbytes=2000000',
  ];
  const startedAt = Date.now();
  await new MeasuredProcess('kcat', 'kcat', [...args, ...tuning], process.env).finished();
  return { eventsPerSecond: events / ((Date.now() - startedAt) / 1000) };
}
