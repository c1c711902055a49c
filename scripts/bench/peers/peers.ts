import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { readFileIfAny, writePrivateFile } from '../../../infra/local-stack/files.ts';
import { findJava, MIN_JAVA_VERSION } from '../../../infra/local-stack/java.ts';
import { runProgram } from '../../../infra/local-stack/programs.ts';
import type { MysqlSettings } from '../../../libs/service/connections.ts';
import { OperationError, UsageError } from '../../../libs/service/errors.ts';
import { packageRoot } from '../../../libs/service/package-root.ts';
import { PEER_SCHEMAS } from './schemas.ts';

export const PEERS = ['flink', 'kafka-streams', 'flink-sql'] as const;
export type PeerEngine = (typeof PEERS)[number];

export interface PeerOptions {
  readonly brokers: string;
  readonly registryUrl: string;
  readonly inputTopic: string;
  /** Created if it is missing. */
  readonly anomalyTopic: string;
  /** New for each run. It names the consumer group, the transactions, the internal topics and the anomalies' feed. */
  readonly runId: string;
  /** The database must exist; the peer creates its tables there. */
  readonly mysql: MysqlSettings;
  /** With the header `iata,state,time_zone,name,city`. */
  readonly airportsCsv: string;
  readonly workDir: string;
}

export interface PeerCommand {
  readonly command: string;
  readonly args: string[];
  /** To be added to the caller's environment. The password is here so that no process list shows it. */
  readonly env: Record<string, string>;
}

const PROJECT = join(packageRoot(), 'scripts', 'bench', 'peers');
const TARGET = join(PROJECT, 'target');

const JVM_FLAGS = [
  // On two cores the optimising compiler takes one for most of a run. So one thread does the work, one collects
  // garbage, and less inlining gets the compiler done sooner.
  '-Dpeer.parallelism=1',
  '-XX:+UseSerialGC',
  '-XX:FreqInlineSize=100',
  '-XX:InlineSmallCode=1000',
  '-XX:MaxInlineLevel=9',
  // A smaller young generation spends its time copying fetched records. The old one grows only if it must.
  '-Xmn64m',
  '-Xms96m',
  '-Xmx192m',
  '-XX:-UsePerfData',
  '-XX:+ExitOnOutOfMemoryError',
  '-Dorg.slf4j.simpleLogger.defaultLogLevel=error',
];

const ENGINES: Record<PeerEngine, readonly string[]> = {
  // Rows reach MySQL without waiting for a checkpoint; the anomaly topic shows them only after the next one.
  flink: ['-Dpeer.commitMs=5000', '-Dpeer.pollRecords=2000', 'taxiway.peers.flink.FlinkPeer'],
  'kafka-streams': ['-Dpeer.commitMs=1000', '-Dpeer.pollRecords=10000', 'taxiway.peers.streams.StreamsPeer'],
  // Its windows keep every flight's name on the heap.
  'flink-sql': [
    '-Xmn256m',
    '-Xms512m',
    '-Xmx2g',
    '-Dpeer.commitMs=5000',
    '-Dpeer.pollRecords=2000',
    'taxiway.peers.sql.FlinkSqlPeer',
  ],
};

/** Compiles the peers with Maven, unless nothing has changed since the last time. */
export async function buildPeers(): Promise<void> {
  const stamp = join(TARGET, 'sources.sha256');
  const digest = sourcesDigest();
  if (readFileIfAny(stamp) === digest) return;
  rmSync(TARGET, { recursive: true, force: true });
  for (const [name, text] of Object.entries(PEER_SCHEMAS)) writePrivateFile(join(TARGET, 'avro', name), text);
  await runProgram("build the benchmark's peers", ['mvn', '--batch-mode', '--quiet', 'compile'], { cwd: PROJECT });
  writeFileSync(stamp, digest);
}

/**
 * The peer prints `first-record <epoch ms>` when it reads its first record, and runs until SIGTERM.
 * Flink SQL, whose rows are there before they are final, also prints `last-row <epoch ms>`.
 */
export function peerCommand(engine: PeerEngine, options: PeerOptions): PeerCommand {
  const java = findJava(process.env);
  if (!java) throw new OperationError(`The peers need Java ${MIN_JAVA_VERSION} or later, and none was found.`);
  // The common jars come first, as one of Flink SQL's holds an older commons-io.
  const classPath = ['classes', 'lib/common/*', `lib/${engine}/*`].map((entry) => join(TARGET, entry));
  return {
    command: java,
    args: [...JVM_FLAGS, '-cp', classPath.join(delimiter), ...ENGINES[engine]],
    env: {
      // By default glibc keeps a pool of memory for each of many threads.
      MALLOC_ARENA_MAX: '1',
      PEER_BROKERS: options.brokers,
      PEER_REGISTRY_URL: options.registryUrl,
      PEER_INPUT_TOPIC: options.inputTopic,
      PEER_ANOMALY_TOPIC: options.anomalyTopic,
      PEER_RUN_ID: options.runId,
      PEER_JDBC_URL: jdbcUrl(options.mysql),
      PEER_MYSQL_DATABASE: options.mysql.database,
      PEER_MYSQL_USER: options.mysql.user,
      PEER_MYSQL_PASSWORD: options.mysql.password,
      PEER_AIRPORTS_CSV: resolve(options.airportsCsv),
      PEER_WORK_DIR: resolve(options.workDir),
    },
  };
}

function jdbcUrl({ host, port, tls, allowPublicKeyRetrieval }: MysqlSettings): string {
  if (tls) throw new UsageError("The benchmark's peers connect to MySQL without TLS. Run them on the local stack.");
  return `jdbc:mariadb://${host}:${port}/?allowPublicKeyRetrieval=${allowPublicKeyRetrieval}`;
}

function sourcesDigest(): string {
  const sources = readdirSync(join(PROJECT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(java|sql)$/.test(path))
    .map((path) => join('src', path));
  const hash = createHash('sha256').update(JSON.stringify(PEER_SCHEMAS));
  for (const path of ['pom.xml', ...sources.sort()]) hash.update(path).update(readFileSync(join(PROJECT, path)));
  return hash.digest('hex');
}
