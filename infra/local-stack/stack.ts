import { join } from 'node:path';
import { type Environment, isSet } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { pluginDigest } from '../../libs/topology/plugin-files.ts';
import { httpUrl, serverAddress } from './addresses.ts';
import { installPrerequisites } from './prerequisites.ts';
import type { Say } from './programs.ts';
import { isPlaced, localServers, SERVER_NAMES, SERVERS, type ServerName, withLocalServers } from './servers.ts';
import { StackHome, stoppedState } from './stack-home.ts';
import { StartUp, type UpOptions } from './start-up.ts';

export type { ServiceSpec, UpOptions } from './start-up.ts';

export interface ProcessStatus {
  readonly name: string;
  /** Null unless it is running. */
  readonly pid: number | null;
  readonly running: boolean;
  readonly logFile: string;
}

/** An address is undefined where the stack has no such part of its own. */
export interface StackDescription {
  readonly kafka: string | undefined;
  readonly schemaRegistry: string | undefined;
  /** With the password. */
  readonly mysqlUrl: string | undefined;
  /** With the password. */
  readonly cassandraUrl: string | undefined;
  readonly dashboard: string | undefined;
  readonly ingest: string | undefined;
  readonly servers: readonly ProcessStatus[];
  readonly services: readonly (ProcessStatus & { readonly metricsUrl: string })[];
}

/** The servers and the services, as background processes that keep everything under one folder. */
export class LocalStack {
  readonly #home: StackHome;
  readonly #program: string;

  /** `program` is the script that runs `service NAME`. */
  constructor(home: string, program = join(packageRoot(), 'dist', 'taxiway.js')) {
    this.#home = new StackHome(home);
    this.#program = program;
  }

  /** Installs and starts whatever is missing. Returns when all is ready, with the environment of the services. */
  async up(options: UpOptions): Promise<Environment> {
    this.#home.create();
    return this.#home.exclusively(async () => {
      const cassandra = options.cassandra ?? this.#hasCassandra();
      await installPrerequisites(options.env, (line) => options.say?.(line), cassandra);
      return new StartUp(this.#home, this.#program, { ...options, cassandra }).run();
    }, options.say);
  }

  /** Stops everything. The data, the plug-ins and the secrets stay; other settings are forgotten. Returns whether anything was running. */
  async down(say?: Say): Promise<boolean> {
    if (!this.#home.exists) return false;
    return this.#home.exclusively(async () => {
      // Clients go before their servers, so that they can commit and leave their groups.
      const stages = [this.#home.launchedServices(), ['schema-registry'], ['kafka', 'mysql', 'cassandra']];
      const wasRunning = stages.flat().some((name) => this.#status(name).running);
      for (const names of stages) await this.#stop(names);
      this.#home.writeState(stoppedState(this.#home.readState()));
      return wasRunning;
    }, say);
  }

  /** The servers and the remembered settings stay. */
  async stopServices(say?: Say): Promise<void> {
    if (this.#home.exists) await this.#home.exclusively(() => this.#stop(this.#home.launchedServices()), say);
  }

  /**
   * `env`, with the local servers' addresses and the remembered settings wherever it has none of its own.
   * Throws unless those of the `needed` servers are running: by now their ports could belong to another stack.
   */
  environment(env: Environment, needed: readonly ServerName[] = SERVER_NAMES): Environment {
    const state = this.#home.readState();
    const addressOf = (name: ServerName): string => {
      const server = this.#home.process(name);
      if (server.pid !== undefined && name in state.ports) return serverAddress(this.#home, state, name);
      const anyRuns = SERVER_NAMES.some((other) => this.#status(other).running);
      const problem = anyRuns ? `${server.name} is not running in the local stack` : 'The local stack is not running';
      throw new OperationError(`${problem} at ${this.#home.path}. Run "taxiway up", or set ${SERVERS[name].variable}.`);
    };
    const remembered = Object.entries(state.settings).filter(([variable]) => !isSet(env, variable));
    const local = localServers(env, state.servers.includes('cassandra')).filter((name) => needed.includes(name));
    return { ...withLocalServers(env, addressOf, local), ...Object.fromEntries(remembered) };
  }

  /** Whether results go to Cassandra: one that `env` names, or the stack's own, running or not. */
  usesCassandra(env: Environment): boolean {
    return isPlaced(env, 'cassandra') || this.#hasCassandra();
  }

  /** Whether the services were started with other plug-ins than those of `env`, or before a change to their files. */
  hasOtherPlugins(env: Environment): boolean {
    return pluginDigest(env) !== this.#home.readState().plugins;
  }

  /** Undefined before the first `up` and after `down`. */
  describe(): StackDescription | undefined {
    const state = this.#home.readState();
    if (state.servers.length + state.services.length === 0) return undefined;
    const address = (name: ServerName): string | undefined =>
      state.servers.includes(name) ? serverAddress(this.#home, state, name) : undefined;
    const url = (name: string): string | undefined =>
      state.services.includes(name) ? httpUrl(state, name) : undefined;
    return {
      kafka: address('kafka'),
      schemaRegistry: address('schema-registry'),
      mysqlUrl: address('mysql'),
      cassandraUrl: address('cassandra'),
      dashboard: url('dashboard'),
      ingest: url('ingest'),
      servers: state.servers.map((name) => this.#status(name)),
      services: state.services.map((name) => ({
        ...this.#status(name),
        metricsUrl: `${httpUrl(state, name)}/metrics`,
      })),
    };
  }

  #hasCassandra(): boolean {
    return this.#home.readState().servers.includes('cassandra');
  }

  #status(name: string): ProcessStatus {
    const { pid = null, logFile } = this.#home.process(name);
    return { name, pid, running: pid !== null, logFile };
  }

  async #stop(names: readonly string[]): Promise<void> {
    await Promise.all(names.map((name) => this.#home.process(name).stop()));
  }
}
