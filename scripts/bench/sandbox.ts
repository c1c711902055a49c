import { type Deployment, withDeployment } from '../../libs/deployment/deployment.ts';
import { Cluster } from '../../libs/kafka/cluster.ts';
import { deleteTopics } from '../../libs/kafka/topic-admin.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { Patience, pause } from '../../libs/service/patience.ts';
import { readKafkaSettings, readMysqlSettings } from '../../libs/service/read-connections.ts';
import { quoted } from '../../libs/sinks/mysql/cells.ts';
import { Database } from '../../libs/sinks/mysql/database.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { Topology } from '../../libs/topology/topology.ts';
import { MeasuredProcess } from './measured-process.ts';
import { type Release, THIS_TREE } from './releases.ts';

const PATIENCE_MS = 60_000;

interface Options {
  readonly settings?: Environment;
  /**
   * It reads the input topics of this sandbox instead of having its own. Its catalogue and history are still its own,
   * and empty, so enrichment must decode every record of the topic.
   */
  readonly input?: Sandbox;
  readonly release?: Release;
}

let sandboxes = 0;

/** Topics, groups and a database for one run, on the servers that all runs share. */
export class Sandbox {
  readonly id = `run${++sandboxes}`;
  readonly env: Environment;
  readonly topology: Topology;
  readonly database: Database;
  readonly release: Release;
  readonly #ownTopics: string[];
  readonly #processes: MeasuredProcess[] = [];

  private constructor(servers: Environment, { settings, input, release = THIS_TREE }: Options) {
    this.release = release;
    const defaults = new Topology(readSettings({}));
    const shared = input ? defaults.inputsOf('enrichment').map(({ name }) => name) : [];
    const nameOf = (name: string): string => `${shared.includes(name) ? input?.id : this.id}-${name}`;
    this.env = {
      ...servers,
      ...settings,
      MYSQL_URL: `${servers.MYSQL_URL}_${this.id}`,
      TAXIWAY_GROUP: this.id,
      TAXIWAY_TOPICS: release.topics.map((name) => `${name}=${nameOf(name)}`).join(),
    };
    this.topology = new Topology(readSettings(this.env));
    this.#ownTopics = release.topics.map(nameOf).filter((name) => name.startsWith(`${this.id}-`));
    this.database = new Database(readMysqlSettings(this.env));
  }

  static async use<T>(servers: Environment, options: Options, work: (sandbox: Sandbox) => Promise<T>): Promise<T> {
    const sandbox = new Sandbox(servers, options);
    try {
      await sandbox.taxiway('setup').finished();
      return await work(sandbox);
    } finally {
      await sandbox.#remove();
    }
  }

  taxiway(...args: string[]): MeasuredProcess {
    return this.adopt(
      MeasuredProcess.taxiway(
        args[0] === 'service' ? (args[1] as string) : (args[0] as string),
        args,
        this.env,
        this.release,
      ),
    );
  }

  adopt(child: MeasuredProcess): MeasuredProcess {
    this.#processes.push(child);
    return child;
  }

  async startServices(names: readonly string[]): Promise<MeasuredProcess[]> {
    const services = names.map((name) => this.taxiway('service', name));
    await Promise.all(services.map(untilReady));
    return services;
  }

  onKafka<T>(work: (deployment: Deployment) => Promise<T>): Promise<T> {
    return withDeployment({ env: this.env, log: console, patienceMs: PATIENCE_MS }, work);
  }

  async #remove(): Promise<void> {
    await Promise.all(this.#processes.map((child) => child.stop()));
    await this.database
      .query(`DROP DATABASE ${quoted(this.database.settings.database)}`)
      .finally(() => this.database.close());
    const cluster = new Cluster(readKafkaSettings(this.env), new Patience(PATIENCE_MS, console));
    await deleteTopics(cluster, this.#ownTopics).finally(() => cluster.close());
  }
}

function addressOf(service: MeasuredProcess): Promise<string> {
  return service.printed(/"url":"([^"]+)"/);
}

async function untilReady(service: MeasuredProcess): Promise<void> {
  const url = `${await addressOf(service)}/readyz`;
  while (!(await fetch(url)).ok) {
    service.checkRunning();
    await pause(50);
  }
}
