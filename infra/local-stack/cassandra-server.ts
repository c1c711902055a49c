import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError, UsageError } from '../../libs/service/errors.ts';
import { CASSANDRA_USER, ensureLogin } from './cassandra-login.ts';
import { passwordIn, writePrivateFile } from './files.ts';
import { findJava, SMALL_JVM } from './java.ts';
import { ManagedProcess } from './managed-process.ts';
import { fetchJars, type MavenJars } from './maven-jars.ts';
import { LOOPBACK } from './ports.ts';

export const CASSANDRA_JARS: MavenJars = {
  title: 'Apache Cassandra 5.0.9',
  folder: 'cassandra-5.0.9-v1',
  artifacts: ['org.apache.cassandra:cassandra-all:5.0.9'],
  megabytes: 67,
};

/** Cassandra 5.0 supports no later Java. */
export const CASSANDRA_JAVA_VERSION = 17;

export interface CassandraServerOptions {
  /** Holds the settings, the data, the password and, unless `logFile` is given, the log. */
  readonly dir: string;
  readonly port: number;
  /** For traffic between nodes. A lone node listens on it too. */
  readonly storagePort: number;
  /** Override the defaults, with the names of `cassandra.yaml`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly logFile?: string;
  readonly env?: Environment;
  readonly detached?: boolean;
}

const KEYSPACE = 'taxiway';

const OPENED_PACKAGES = [
  ...['java.io', 'java.lang', 'java.lang.module', 'java.lang.reflect', 'java.math', 'java.net', 'java.nio'],
  ...['java.util', 'java.util.concurrent', 'java.util.concurrent.atomic', 'sun.nio.ch'],
  ...['loader', 'math', 'misc', 'module', 'ref', 'reflect', 'util.jar'].map((name) => `jdk.internal.${name}`),
];

const JVM_FLAGS = [
  ...SMALL_JVM,
  ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
  '--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED',
  '-Dcassandra-foreground=yes',
  // Relative, since Cassandra would read some paths as URLs.
  '-Dcassandra.config=file:cassandra.yaml',
  '-Dlogback.configurationFile=logback.xml',
  '-Dcassandra.storagedir=data',
  // These waits are for other nodes.
  '-Dcassandra.skip_wait_for_gossip_to_settle=0',
  '-Dcassandra.superuser_setup_delay_ms=0',
  '-Dcassandra.shutdown_announce_in_ms=0',
];

const SMALL_NODE = {
  cluster_name: 'taxiway',
  partitioner: 'org.apache.cassandra.dht.Murmur3Partitioner',
  endpoint_snitch: 'SimpleSnitch',
  num_tokens: 1,
  listen_address: LOOPBACK,
  rpc_address: LOOPBACK,
  authenticator: 'PasswordAuthenticator',
  // With the default, a node that is killed loses writes that it has acknowledged.
  commitlog_sync: 'batch',
  commitlog_total_space: '256MiB',
  auto_snapshot: false,
  concurrent_reads: 8,
  concurrent_writes: 32,
  write_request_timeout: '10s',
};

const LOGGING = `<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%date{ISO8601} %level %logger{0} %msg%n</pattern></encoder>
  </appender>
  <logger name="org.apache.cassandra.transport" level="INFO"/>
  <logger name="org.apache.cassandra.auth" level="INFO"/>
  <root level="WARN"><appender-ref ref="out"/></root>
</configuration>
`;

/** One Apache Cassandra node on loopback, with a log-in. The sink makes the keyspace. */
export class CassandraServer {
  readonly #options: CassandraServerOptions;
  readonly #dir: string;
  readonly #process: ManagedProcess;

  constructor(options: CassandraServerOptions) {
    this.#options = options;
    this.#dir = resolve(options.dir);
    this.#process = cassandraProcess(this.#dir, options.logFile);
  }

  /** With the password. */
  get url(): string {
    return cassandraUrl(this.#dir, this.#options.port);
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  async start(): Promise<void> {
    if (this.pid === undefined) await this.#launch();
    await this.#process.waitUntil(() => this.#process.log().includes('Starting listening for CQL clients'));
    await ensureLogin(this.#dir, this.#options.port);
  }

  stop(signal?: NodeJS.Signals): Promise<void> {
    return this.#process.stop(signal);
  }

  async #launch(): Promise<void> {
    const { env = process.env, port, storagePort, settings, detached } = this.#options;
    // It would start once, and after a crash fail to read its own records of file names.
    if (this.#dir.includes(',')) {
      throw new UsageError(
        `Cassandra cannot keep its data under a path with a comma, ${this.#dir}. Set TAXIWAY_HOME to another.`,
      );
    }
    const java = findJava(env, CASSANDRA_JAVA_VERSION);
    if (!java) throw new OperationError(`Cassandra needs Java ${CASSANDRA_JAVA_VERSION}, and none was found.`);
    const lib = await fetchJars(CASSANDRA_JARS, env);
    const seeds = `${LOOPBACK}:${storagePort}`;
    const merged = {
      ...SMALL_NODE,
      native_transport_port: port,
      storage_port: storagePort,
      seed_provider: [{ class_name: 'org.apache.cassandra.locator.SimpleSeedProvider', parameters: [{ seeds }] }],
      ...settings,
    };
    // JSON is YAML too.
    writePrivateFile(join(this.#dir, 'cassandra.yaml'), `${JSON.stringify(merged, null, 2)}\n`);
    writePrivateFile(join(this.#dir, 'logback.xml'), LOGGING);
    const agent = `-javaagent:${join(lib, readdirSync(lib).find((jar) => jar.startsWith('jamm-')) ?? 'jamm.jar')}`;
    await this.#process.launch(
      [java, ...JVM_FLAGS, agent, '-cp', join(lib, '*'), 'org.apache.cassandra.service.CassandraDaemon'],
      { env, cwd: this.#dir, detached },
    );
  }
}

export function cassandraUrl(dir: string, port: number): string {
  return `cassandra://${CASSANDRA_USER}:${passwordIn(dir)}@${LOOPBACK}:${port}/${KEYSPACE}`;
}

/** The process of the node in `dir`, for those who need not know its ports. */
export function cassandraProcess(dir: string, logFile = join(dir, 'cassandra.log')): ManagedProcess {
  return new ManagedProcess('Cassandra', { pidFile: join(dir, 'cassandra.pid'), logFile });
}
