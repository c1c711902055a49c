import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KafkaBroker, newClusterId } from '../../../infra/local-stack/kafka-broker.ts';
import { MysqlServer } from '../../../infra/local-stack/mysql-server.ts';
import { freePort, LOOPBACK } from '../../../infra/local-stack/ports.ts';
import { ensureAptPackages, programRequirement } from '../../../infra/local-stack/prerequisites.ts';
import { CuttingProxy } from './cutting-proxy.ts';
import { KafkaAdmin } from './kafka-admin.ts';
import { Program } from './program.ts';
import { until } from './until.ts';

const BROKER_PROPERTIES = {
  'listener.security.protocol.map': 'CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,PROXIED:PLAINTEXT',
  'broker.heartbeat.interval.ms': 1000,
  'broker.session.timeout.ms': 6000,
  'controller.quorum.fetch.timeout.ms': 4000,
  'log.cleaner.backoff.ms': 500,
  // Compaction would hide a duplicate in a results topic, so only the topics that a test chooses get any.
  'log.cleaner.min.compaction.lag.ms': 24 * 3600 * 1000,
  'log.segment.delete.delay.ms': 1000,
};

/** Three brokers behind a proxy, the SQL server and the registry, all on loopback. */
export class Servers {
  folder = mkdtempSync(join(tmpdir(), 'taxiway-faults-'));
  proxy = new CuttingProxy();
  /** By node id. */
  brokers = new Map();
  /** The brokers' own addresses, by which the test looks on without being cut. */
  direct = [];
  proxied = [];
  #registryPort;

  get registryUrl() {
    return `http://${LOOPBACK}:${this.#registryPort}`;
  }

  async start() {
    const kcat = programRequirement('kcat', { name: 'kcat', apt: ['kcat'], dnf: ['kcat'], brew: ['kcat'] });
    await ensureAptPackages([kcat], process.env, console.error);
    const clusterId = newClusterId();
    const voters = await Promise.all([1, 2, 3].map(async (nodeId) => ({ nodeId, controllerPort: await freePort() })));
    for (const voter of voters) await this.#addBroker({ ...voter, voters, clusterId });
    this.admin = new KafkaAdmin(this.direct);
    this.mysql = new MysqlServer({ dir: join(this.folder, 'mysql'), port: await freePort() });
    this.#registryPort = await freePort();
    await this.revive();
  }

  /** Starts whichever server is not running. */
  async revive() {
    const starts = [this.mysql, ...this.brokers.values()].map((server) => server.start());
    await Promise.allSettled(starts);
    await Promise.all(starts);
    if (!this.registry || this.registry.hasEnded) await this.startRegistry();
  }

  async startRegistry() {
    const env = { KAFKA_BROKERS: this.direct.join(), TAXIWAY_HTTP_PORT: String(this.#registryPort) };
    this.registry = new Program(['service', 'schema-registry'], env, join(this.folder, 'schema-registry.log'));
    await until('the registry is ready', () => this.registry.isReady());
  }

  async stop({ keepsLogs }) {
    this.admin?.cluster.close();
    this.proxy.close();
    await this.registry?.end('SIGKILL');
    await Promise.all([this.mysql, ...this.brokers.values()].map((server) => server?.stop('SIGKILL')));
    if (!keepsLogs) rmSync(this.folder, { recursive: true, force: true });
  }

  async #addBroker(node) {
    const [port, hiddenPort, proxyPort] = [await freePort(), await freePort(), await freePort()];
    const own = `PLAINTEXT://${LOOPBACK}:${port}`;
    const properties = {
      ...BROKER_PROPERTIES,
      listeners: `${own},PROXIED://${LOOPBACK}:${hiddenPort},CONTROLLER://${LOOPBACK}:${node.controllerPort}`,
      'advertised.listeners': `${own},PROXIED://${LOOPBACK}:${proxyPort}`,
    };
    const broker = new KafkaBroker({ ...node, dir: join(this.folder, `kafka-${node.nodeId}`), port, properties });
    this.brokers.set(node.nodeId, broker);
    this.direct.push(broker.address);
    this.proxied.push(`${LOOPBACK}:${proxyPort}`);
    await this.proxy.listen(proxyPort, hiddenPort);
  }
}
