/** The parts of the benchmark, in groups that share their input. */
import type { Environment } from '../../libs/service/environment.ts';
import { terminal } from '../../services/cli/output/terminal.ts';
import { Agreement } from './agreement.ts';
import { alertDelay } from './alert-delay.ts';
import { dashboardViews } from './dashboard.ts';
import { type Course, ENGINES, type Figures, findAnswer, race, readWithKcat } from './engines.ts';
import { fileToMysql } from './file-to-mysql.ts';
import { monthBesideYear, withYear } from './history.ts';
import { ingestRate } from './ingest.ts';
import { benchmarkFiles, generatedMonths, withLoadedTopic, writeAirports } from './input.ts';
import { corrections, everyJob, fileToTopic, firstStart, latencyAndIdle, tenfold } from './own-figures.ts';
import { buildPeers, PEERS } from './peers/peers.ts';
import { queries, queryOfYear } from './query.ts';
import type { Recorder } from './recorder.ts';
import { secondRelease, THIS_TREE } from './releases.ts';
import { runWithDuckdb, runWithTaxiway } from './run-command.ts';
import { sqlTables } from './sql-tables.ts';
import { WITH_EARLIER_JOBS } from './statistics.ts';

export interface Sizes {
  readonly runs: number;
  readonly quarters: number;
  readonly yearPerDay: number;
  readonly liveSeconds: number;
  readonly tenfoldDays: number;
}

export interface Bench extends Sizes {
  /** Without the benchmark's servers. */
  readonly bareEnv: Environment;
  readonly servers: Environment;
  readonly brokerPid: number | undefined;
  readonly folder: string;
  readonly recorder: Recorder;
  wants(part: string): boolean;
}

export const GROUPS: readonly { readonly parts: readonly string[]; run(bench: Bench): Promise<void> }[] = [
  { parts: ['file-to-mysql', 'run'], run: compareOnQuarter },
  { parts: [...ENGINES, 'kcat'], run: raceEngines },
  { parts: ['latency', 'corrections', 'ingest', 'alerts'], run: measureLive },
  { parts: ['year', 'dashboard', 'query-year'], run: measureOnYear },
  { parts: ['query', 'sql', 'file-to-topic', 'every-job'], run: measureOnQuarter },
  { parts: ['start'], run: compareStarts },
  {
    parts: ['tenfold'],
    run: (bench) => measure(bench, 'tenfold', () => tenfold(bench.servers, bench.folder, bench.tenfoldDays)),
  },
];

async function measure(
  bench: Bench,
  part: string,
  run: () => Promise<Figures>,
  subject = THIS_TREE.name,
): Promise<void> {
  if (bench.wants(part)) await bench.recorder.measure(part, subject, run);
}

async function eachRound({ runs }: Bench, round: () => Promise<void>): Promise<void> {
  for (let run = 0; run < runs; run++) await round();
}

async function raceEngines(bench: Bench): Promise<void> {
  const { servers, folder, brokerPid } = bench;
  if (PEERS.some(bench.wants)) await buildPeers();
  const files = await benchmarkFiles(folder, bench.quarters);
  await withLoadedTopic(servers, files, async (topic) => {
    terminal.say(`Loaded ${files.label}: ${topic.events} events.`);
    Object.assign(bench.recorder.setUp, { input: files.label, events: topic.events });
    const course: Course = { ...topic, servers, brokerPid, folder, airportsCsv: writeAirports(folder) };
    const answer = await findAnswer(course);
    terminal.say(`The answer has ${answer.days} daily rows and ${answer.anomalies} anomalies.`);
    await eachRound(bench, async () => {
      for (const engine of ENGINES) await measure(bench, engine, () => race(engine, course, answer), engine);
      await measure(bench, 'kcat', () => readWithKcat(course), 'kcat');
    });
  });
}

async function compareOnQuarter(bench: Bench): Promise<void> {
  const { servers, folder } = bench;
  const [earlier, quarter, agreement] = [await secondRelease(), await benchmarkFiles(folder, 1), new Agreement()];
  bench.recorder.setUp.quarter = quarter.label;
  const loads = [
    [earlier.name, earlier, earlier.jobs],
    [WITH_EARLIER_JOBS, THIS_TREE, earlier.jobs],
    [THIS_TREE.name, THIS_TREE, THIS_TREE.jobs],
  ] as const;
  await eachRound(bench, async () => {
    for (const [subject, release, jobs] of loads)
      await measure(
        bench,
        'file-to-mysql',
        () => fileToMysql(servers, release, jobs, quarter.paths, agreement),
        subject,
      );
    for (const release of [earlier, THIS_TREE])
      await measure(bench, 'run', () => runWithTaxiway(servers, release, quarter, agreement), release.name);
    await measure(bench, 'run', () => runWithDuckdb(servers, quarter, writeAirports(folder), agreement), 'duckdb');
  });
}

async function measureLive(bench: Bench): Promise<void> {
  const { servers, folder, liveSeconds } = bench;
  const releases = bench.wants('latency') ? [await secondRelease(), THIS_TREE] : [];
  await eachRound(bench, async () => {
    for (const release of releases)
      await measure(bench, 'latency', () => latencyAndIdle(servers, release, liveSeconds), release.name);
    await measure(bench, 'corrections', () => corrections(servers, liveSeconds));
    await measure(bench, 'ingest', () => ingestRate(servers, folder));
    await measure(bench, 'alerts', () => alertDelay(servers, folder));
  });
}

async function measureOnYear(bench: Bench): Promise<void> {
  const { servers, folder } = bench;
  const months = await generatedMonths(folder, bench.yearPerDay);
  if (bench.wants('year')) {
    const earlier = await secondRelease();
    await withYear(servers, earlier, months, (year) =>
      eachRound(bench, () => measure(bench, 'year', () => monthBesideYear(year), earlier.name)),
    );
  }
  await withYear(servers, THIS_TREE, months, async (year) => {
    bench.recorder.setUp.yearFlights = year.loaded.flights;
    await eachRound(bench, async () => {
      await measure(bench, 'year', () => monthBesideYear(year));
      await measure(bench, 'dashboard', () => dashboardViews(year.sandbox.env));
      await measure(bench, 'query-year', () => queryOfYear(year, folder));
    });
  });
}

async function measureOnQuarter(bench: Bench): Promise<void> {
  const { servers, folder } = bench;
  const quarter = await benchmarkFiles(folder, 1);
  bench.recorder.setUp.quarter = quarter.label;
  await eachRound(bench, async () => {
    await measure(bench, 'query', () => queries(servers, folder));
    await measure(bench, 'sql', () => sqlTables(servers, folder));
    await measure(bench, 'file-to-topic', () => fileToTopic(servers, quarter.paths));
  });
  if (bench.wants('every-job'))
    await withLoadedTopic(servers, quarter, (topic) =>
      eachRound(bench, () => measure(bench, 'every-job', () => everyJob(servers, topic))),
    );
}

async function compareStarts(bench: Bench): Promise<void> {
  const releases = [await secondRelease(), THIS_TREE];
  await eachRound(bench, async () => {
    for (const release of releases)
      await measure(bench, 'start', () => firstStart(bench.bareEnv, release, bench.folder), release.name);
  });
}
