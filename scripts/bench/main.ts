import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { ensureAptPackages, programRequirement } from '../../infra/local-stack/prerequisites.ts';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { type Environment, wholeNumber } from '../../libs/service/environment.ts';
import { checked } from '../../services/cli/options.ts';
import { printRows } from '../../services/cli/output/printer.ts';
import { terminal } from '../../services/cli/output/terminal.ts';
import { Agreement } from './agreement.ts';
import { chartSvg } from './chart.ts';
import { type Course, ENGINES, type Figures, findAnswer, race, readWithKcat } from './engines.ts';
import { fileToMysql } from './file-to-mysql.ts';
import { monthBesideYear } from './history.ts';
import { benchmarkFiles, type Files, MAX_QUARTERS, withLoadedTopic, writeAirports } from './input.ts';
import { watchStolenPercent } from './measured-process.ts';
import { everyJob, fileToTopic, latencyAndIdle, tenfold } from './own-figures.ts';
import { buildPeers } from './peers/peers.ts';
import { firstRelease, THIS_TREE } from './releases.ts';
import { runWithDuckdb, runWithTaxiway } from './run-command.ts';
import { pairedRatios, summarise } from './statistics.ts';

const RACE_PARTS = [...ENGINES, 'kcat'] as const;
const QUARTER_PARTS = ['file-to-topic', 'every-job', 'file-to-mysql', 'run'] as const;
const PARTS = [...RACE_PARTS, ...QUARTER_PARTS, 'latency', 'tenfold', 'year'] as const;

/** A run from which more is stolen is repeated; the last attempt stands. */
const MAX_STOLEN_PERCENT = 5;
const MAX_ATTEMPTS = 3;

const options = new Command('npm run bench --')
  .description('Runs Taxiway, Flink and Kafka Streams in turn on one broker and the same topic. Linux only.')
  .addOption(checked('--runs <count>', 'runs of each part; tenfold and year run once', wholeNumber(1, 99)).default(3))
  .addOption(
    checked(
      '--quarters <count>',
      'quarters of a year of flights in the raced topic',
      wholeNumber(1, MAX_QUARTERS),
    ).default(6),
  )
  .addOption(new Option('--only <parts...>', 'run only these').choices(PARTS))
  .option('--json <file>', 'write the figures here')
  .option('--chart <file>', 'write an SVG chart here')
  .parse()
  .opts<{ runs: number; quarters: number; only?: string[]; json?: string; chart?: string }>();

const runs = new Map<string, Figures[]>();
const wants = (part: (typeof PARTS)[number]): boolean => options.only?.includes(part) ?? true;

async function measure(part: (typeof PARTS)[number], run: () => Promise<Figures>, subject = 'taxiway'): Promise<void> {
  if (!wants(part)) return;
  let figures: Figures = {};
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const watch = watchStolenPercent();
    figures = await run();
    const stolenPercent = watch();
    figures[`${part}.stolenCpuPercent`] = stolenPercent;
    if (stolenPercent <= MAX_STOLEN_PERCENT) break;
    terminal.say(`${part}: the hypervisor took ${stolenPercent.toFixed(1)}% of the CPU in attempt ${attempt}.`);
  }
  runs.set(subject, [...(runs.get(subject) ?? []), figures]);
  terminal.say(`${part === subject ? part : `${part}, ${subject}`}: ${JSON.stringify(summarise([figures]).median)}`);
}

async function eachRound(round: () => Promise<void>): Promise<void> {
  for (let run = 0; run < options.runs; run++) await round();
}

async function raceEngines(servers: Environment, folder: string): Promise<object> {
  const files = await benchmarkFiles(folder, options.quarters);
  return withLoadedTopic(servers, files, async (topic) => {
    terminal.say(`Loaded ${files.label}: ${topic.events} events.`);
    const brokerPid = stack.describe()?.servers.find(({ name }) => name === 'kafka')?.pid ?? undefined;
    const course: Course = { ...topic, servers, brokerPid, folder, airportsCsv: writeAirports(folder) };
    const answer = await findAnswer(course);
    await eachRound(async () => {
      for (const engine of ENGINES) await measure(engine, () => race(engine, course, answer), engine);
      await measure('kcat', () => readWithKcat(course), 'kcat');
    });
    return { input: files.label, events: topic.events };
  });
}

async function compareReleases(servers: Environment, quarter: Files, airportsCsv: string): Promise<void> {
  const releases = [await firstRelease(), THIS_TREE];
  const agreement = new Agreement();
  await eachRound(async () => {
    for (const release of releases)
      await measure('file-to-mysql', () => fileToMysql(servers, release, quarter.paths, agreement), release.name);
    for (const release of releases)
      await measure('run', () => runWithTaxiway(servers, release, quarter, agreement), release.name);
    await measure('run', () => runWithDuckdb(servers, quarter, airportsCsv, agreement), 'duckdb');
  });
}

async function measureOnQuarter(servers: Environment, folder: string): Promise<object> {
  const quarter = await benchmarkFiles(folder, 1);
  if (wants('every-job'))
    await withLoadedTopic(servers, quarter, (topic) =>
      eachRound(() => measure('every-job', () => everyJob(servers, topic))),
    );
  await eachRound(() => measure('file-to-topic', () => fileToTopic(servers, quarter.paths)));
  if (wants('file-to-mysql') || wants('run')) await compareReleases(servers, quarter, writeAirports(folder));
  return { quarter: quarter.label };
}

async function measureAll(servers: Environment, folder: string): Promise<object> {
  const inputs = {
    ...(RACE_PARTS.some(wants) && (await raceEngines(servers, folder))),
    ...(QUARTER_PARTS.some(wants) && (await measureOnQuarter(servers, folder))),
  };
  await eachRound(() => measure('latency', () => latencyAndIdle(servers)));
  await measure('tenfold', () => tenfold(servers, folder));
  await measure('year', () => monthBesideYear(servers, folder));
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
  return { ...inputs, runs: options.runs, machine };
}

async function report(setUp: object): Promise<void> {
  const ratios = pairedRatios(runs);
  if (ratios.length > 0) runs.set('ratios', ratios);
  const results = new Map([...runs].map(([subject, figures]) => [subject, summarise(figures)]));
  const rows = [...results].flatMap(([subject, { median, spread }]) =>
    Object.entries(median).map(([figure, value]) => ({
      subject,
      figure,
      median: value,
      least: spread[figure]?.[0],
      most: spread[figure]?.[1],
    })),
  );
  terminal.say(JSON.stringify(setUp));
  await printRows(
    'table',
    { subject: 'text', figure: 'text', median: 'integer', least: 'integer', most: 'integer' },
    rows,
  );
  const json = Object.fromEntries(
    [...results].map(([subject, { median, spread }]) => [subject, { ...median, spread }]),
  );
  if (options.json) writeFileSync(options.json, `${JSON.stringify({ ...json, setUp }, null, 2)}\n`);
  if (options.chart)
    writeFileSync(
      options.chart,
      chartSvg(new Map([...results].filter(([subject]) => ENGINES.some((engine) => engine === subject)))),
    );
}

const folder = mkdtempSync(join(tmpdir(), 'taxiway-bench-'));
const stack = new LocalStack(join(folder, 'home'));
const cleanUp = (): Promise<void> => stack.down().then(() => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cleanUp().finally(() => process.exit(1)));
try {
  // Never the user's own servers or settings.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(TAXIWAY_|KAFKA_|SCHEMA_REGISTRY_|MYSQL_)/.test(name)),
  );
  await ensureAptPackages(
    [programRequirement('kcat'), programRequirement('mvn', { apt: ['maven'] })],
    env,
    terminal.say,
  );
  const servers = await stack.up({ env, services: [], say: terminal.say });
  if (wants('flink') || wants('kafka-streams')) await buildPeers();
  await report(await measureAll({ ...servers, TAXIWAY_HOME: join(folder, 'no-stack') }, folder));
} finally {
  await cleanUp();
}
