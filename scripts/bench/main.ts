import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { ensureAptPackages, programRequirement } from '../../infra/local-stack/prerequisites.ts';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { wholeNumber } from '../../libs/service/environment.ts';
import { checked } from '../../services/cli/options.ts';
import { terminal } from '../../services/cli/output/terminal.ts';
import { FLIGHTS_PER_DAY, MAX_QUARTERS, QUARTER_DAYS } from './input.ts';
import { type Bench, GROUPS, type Sizes } from './parts.ts';
import { PEERS } from './peers/peers.ts';
import { Recorder, type RecorderOptions } from './recorder.ts';

function count(flag: string, help: string, most: number, usual: number): Option {
  return checked(`${flag} <count>`, help, wholeNumber(1, most)).default(usual);
}

const options = new Command('npm run bench --')
  .description('Measures Taxiway, its second release, Flink and Kafka Streams in turn, on one broker. Linux only.')
  .addOption(new Option('--only <parts...>', 'run only these').choices(GROUPS.flatMap(({ parts }) => parts)))
  .addOption(count('--runs', 'runs of each part; tenfold runs once', 99, 3))
  .addOption(count('--attempts', 'tries of a run from which the hypervisor takes CPU', 9, 3))
  .addOption(count('--quarters', 'quarters of a year of flights in the raced topic', MAX_QUARTERS, 6))
  .addOption(count('--year-per-day', `flights a day in the year; a real one has ${FLIGHTS_PER_DAY}`, 50_000, 4000))
  .addOption(count('--live-seconds', 'seconds of live events, after the warm-up', 600, 30))
  .addOption(count('--tenfold-days', 'days of flights in the smaller input of tenfold', 366, QUARTER_DAYS))
  .option('--json <file>', 'write the figures here')
  .option('--chart <file>', 'write an SVG chart of the race here')
  .parse()
  .opts<Sizes & RecorderOptions & { only?: string[] }>();

const wants = (part: string): boolean => options.only?.includes(part) ?? true;
const recorder = new Recorder(options);
recorder.setUp.runs = options.runs;
recorder.setUp.machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;

const folder = mkdtempSync(join(tmpdir(), 'taxiway-bench-'));
const stack = new LocalStack(join(folder, 'home'));
const cleanUp = (): Promise<void> => stack.down().then(() => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cleanUp().finally(() => process.exit(1)));
try {
  // Never the user's own servers or settings.
  const bareEnv = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(TAXIWAY_|KAFKA_|SCHEMA_REGISTRY_|MYSQL_)/.test(name)),
  );
  const programs = [
    ...(wants('kcat') ? [programRequirement('kcat')] : []),
    ...(PEERS.some(wants) ? [programRequirement('mvn', { apt: ['maven'] })] : []),
  ];
  await ensureAptPackages(programs, bareEnv, terminal.say);
  const addresses = await stack.up({ env: bareEnv, services: [], say: terminal.say });
  const servers = { ...addresses, TAXIWAY_HOME: join(folder, 'no-stack') };
  const brokerPid = stack.describe()?.servers.find(({ name }) => name === 'kafka')?.pid ?? undefined;
  const bench: Bench = { ...options, bareEnv, servers, brokerPid, folder, recorder, wants };
  for (const { parts, run } of GROUPS)
    if (parts.some(wants)) await recorder.attempt(parts.filter(wants).join(', '), () => run(bench));
  await recorder.report();
  if (recorder.failures.length > 0) process.exitCode = 1;
} finally {
  await cleanUp();
}
