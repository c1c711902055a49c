import { createHash } from 'node:crypto';
import { type Environment, readVariable } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { NO_PLUGINS, pluginDigest } from '../../libs/topology/plugin-files.ts';
import { httpUrl, serverAddress } from './addresses.ts';
import { CASSANDRA_JARS, CassandraServer } from './cassandra-server.ts';
import { readFileIfAny } from './files.ts';
import { KafkaBroker } from './kafka-broker.ts';
import { kafkaClassPath } from './kafka-jars.ts';
import { fetchJars } from './maven-jars.ts';
import { MysqlServer } from './mysql-server.ts';
import { LOOPBACK, PortClaims } from './ports.ts';
import type { Say } from './programs.ts';
import {
  connectionVariables,
  isPlaced,
  localServers,
  SERVER_NAMES,
  type ServerName,
  withLocalServers,
} from './servers.ts';
import { SECRETS, type StackHome, type StackState } from './stack-home.ts';

export interface ServiceSpec {
  readonly name: string;
  readonly nodeFlags?: readonly string[];
  /** The service runs only where this server is in use. */
  readonly onlyWith?: ServerName;
}

export interface UpOptions {
  readonly env: Environment;
  /** The processing settings given on this call. They are remembered, as are the secrets in `env`. */
  readonly serviceEnv?: Environment;
  /** Whether to start Cassandra, unless `env` names one. It is remembered until `down`. */
  readonly cassandra?: boolean;
  /** Any other service of this stack is stopped. */
  readonly services: readonly ServiceSpec[];
  /** Runs when the servers are ready. If it throws, running services and remembered settings stay as they were. */
  setUp?(env: Environment): Promise<void>;
  readonly say?: Say;
}

export const USUAL_PORTS: Readonly<Record<string, number>> = {
  kafka: 9092,
  'kafka-controller': 9093,
  'schema-registry': 8081,
  mysql: 3306,
  cassandra: 9042,
  'cassandra-storage': 7000,
  dashboard: 8080,
  ingest: 8082,
};
export const FIRST_SERVICE_PORT = 9101;
const PROBE_TIMEOUT_MS = 2000;

/** One run of `up`, under the home's lock. */
export class StartUp {
  readonly #home: StackHome;
  readonly #program: string;
  readonly #options: UpOptions;
  readonly #state: StackState;
  readonly #claims = new PortClaims();
  readonly #failed = new AbortController();

  constructor(home: StackHome, program: string, options: UpOptions) {
    this.#home = home;
    this.#program = program;
    this.#options = options;
    this.#state = home.readState();
  }

  /** Returns the environment that the services got. What has started stays running if something else fails. */
  async run(): Promise<Environment> {
    const settings = this.#settings();
    try {
      // The services get the secrets from the settings alone.
      const others = Object.entries(await this.#startServers()).filter(
        ([variable]) => !SECRETS.includes(variable.replace(/_FILE$/, '')),
      );
      const env = { ...Object.fromEntries(others), ...settings };
      await this.#options.setUp?.(env);
      const plugins = pluginDigest(settings);
      await this.#startServices(env, { ...connectionVariables(env, SERVER_NAMES), ...settings });
      if (!this.#state.servers.includes('cassandra')) await this.#home.process('cassandra').stop();
      this.#state.settings = settings;
      this.#state.plugins = plugins;
      this.#home.writeState(this.#state);
      return env;
    } finally {
      this.#claims.release();
    }
  }

  /** Those of this call over the remembered ones. A secret that is given as `none` is forgotten. */
  #settings(): Record<string, string> {
    const { env, serviceEnv } = this.#options;
    const secrets = SECRETS.map((variable) => [variable, readVariable(env, variable)]);
    const given = [...Object.entries(serviceEnv ?? {}), ...secrets].filter(([, value]) => value !== undefined);
    const settings: Record<string, string> = { ...this.#state.settings, ...Object.fromEntries(given) };
    for (const variable of SECRETS) if (settings[variable] === 'none') delete settings[variable];
    return settings;
  }

  async #startServers(): Promise<Environment> {
    const servers = localServers(this.#options.env, this.#options.cassandra);
    this.#state.servers = servers;
    for (const name of servers.filter((server) => !this.#isRunning(server))) {
      await this.#choosePort(name);
      if (name === 'kafka') await this.#choosePort('kafka-controller');
      if (name === 'cassandra') await this.#choosePort('cassandra-storage');
    }
    this.#home.writeState(this.#state);
    const env = withLocalServers(this.#options.env, (name) => serverAddress(this.#home, this.#state, name), servers);

    const kafkaThenRegistry = async (): Promise<void> => {
      if (servers.includes('kafka')) await this.#startKafka();
      if (!servers.includes('schema-registry')) return;
      await this.#startService(
        { name: 'schema-registry' },
        { ...env, TAXIWAY_PLUGINS: NO_PLUGINS },
        connectionVariables(env, ['kafka']),
      );
    };
    await this.#together([
      kafkaThenRegistry(),
      servers.includes('mysql') ? this.#startMysql() : undefined,
      servers.includes('cassandra') ? this.#startCassandra() : undefined,
    ]);
    return env;
  }

  async #startKafka(): Promise<void> {
    const options = this.#serverOptions('kafka');
    const broker = new KafkaBroker({ ...options, controllerPort: this.#state.ports['kafka-controller'] as number });
    if (broker.pid === undefined) {
      await kafkaClassPath(options.env, this.#options.say);
      this.#options.say?.(`Starting Kafka on port ${options.port}.`);
    }
    await broker.start();
  }

  async #startMysql(): Promise<void> {
    const options = this.#serverOptions('mysql');
    const server = new MysqlServer(options);
    if (server.pid === undefined) this.#options.say?.(`Starting MySQL on port ${options.port}.`);
    await server.start();
  }

  async #startCassandra(): Promise<void> {
    const options = this.#serverOptions('cassandra');
    const node = new CassandraServer({ ...options, storagePort: this.#state.ports['cassandra-storage'] as number });
    if (node.pid === undefined) {
      await fetchJars(CASSANDRA_JARS, options.env, this.#options.say);
      this.#options.say?.(`Starting Cassandra on port ${options.port}.`);
    }
    await node.start();
  }

  #serverOptions(name: string): { dir: string; logFile: string; port: number; env: Environment; detached: true } {
    const [dir, logFile, port] = [this.#home.folder(name), this.#home.logFile(name), this.#state.ports[name] as number];
    return { dir, logFile, port, env: this.#options.env, detached: true };
  }

  async #startServices(env: Environment, settings: Environment): Promise<void> {
    const { say } = this.#options;
    const services = this.#options.services.filter(({ onlyWith }) => !onlyWith || isPlaced(env, onlyWith));
    const wanted = new Map(services.map((spec) => [spec.name, this.#digest(spec, settings)]));
    const outdated = this.#home
      .launchedServices()
      .filter((name) => this.#isRunning(name) && wanted.get(name) !== this.#state.launches[name]);
    // All stop before any starts, so that old and new settings never work side by side.
    if (outdated.length > 0) say?.(`Stopping ${outdated.join(', ')}, as the settings or the code have changed.`);
    await this.#together(outdated.map((name) => this.#home.process(name).stop()));

    const numbered = services.filter(({ name }) => USUAL_PORTS[name] === undefined).map(({ name }) => name);
    for (const { name } of services.filter((spec) => !this.#isRunning(spec.name))) {
      await this.#choosePort(name, FIRST_SERVICE_PORT + numbered.indexOf(name));
    }
    this.#state.services = [...wanted.keys()];
    await this.#together(services.map((spec) => this.#startService(spec, env, settings)));
  }

  async #startService(spec: ServiceSpec, env: Environment, settings: Environment): Promise<void> {
    const { name, nodeFlags = [] } = spec;
    const service = this.#home.process(name);
    const digest = this.#digest(spec, settings);
    if (service.pid === undefined || this.#state.launches[name] !== digest) {
      await service.stop();
      this.#state.launches[name] = digest;
      this.#home.writeState(this.#state);
      const port = String(this.#state.ports[name]);
      this.#options.say?.(`Starting ${name} on port ${port}.`);
      await service.launch([process.execPath, ...nodeFlags, this.#program, 'service', name], {
        env: { ...env, TAXIWAY_HTTP_HOST: LOOPBACK, TAXIWAY_HTTP_PORT: port },
        detached: true,
      });
    }
    await service.waitUntil(() => answersOk(`${httpUrl(this.#state, name)}/readyz`), this.#failed.signal);
  }

  /** The program's text names its chunks by their content, so it changes with any of our code that a service runs. */
  #digest({ nodeFlags = [] }: ServiceSpec, settings: Environment): string {
    const program = readFileIfAny(this.#program);
    if (program === undefined) throw new OperationError(`${this.#program} is missing; run "npm run build".`);
    const variables = Object.entries(settings).map((entry) => JSON.stringify(entry));
    return createHash('sha256')
      .update(JSON.stringify([program, nodeFlags, variables.sort(), pluginDigest(settings)]))
      .digest('hex');
  }

  #isRunning(name: string): boolean {
    return this.#home.process(name).pid !== undefined;
  }

  async #choosePort(name: string, otherwise?: number): Promise<void> {
    this.#state.ports[name] = await this.#claims.claim(this.#state.ports[name], USUAL_PORTS[name] ?? otherwise);
  }

  /** Throws the first failure, but only when the rest have settled, so that nothing starts once the lock is gone. */
  async #together(steps: readonly (Promise<void> | undefined)[]): Promise<void> {
    await Promise.all(steps.map((step) => step?.catch((error) => this.#failed.abort(error))));
    this.#failed.signal.throwIfAborted();
  }
}

async function answersOk(url: string): Promise<boolean> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) });
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}
