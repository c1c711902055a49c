import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KafkaBroker, newClusterId } from '../../../../infra/local-stack/kafka-broker.ts';
import { MysqlServer } from '../../../../infra/local-stack/mysql-server.ts';
import { freePort, LOOPBACK } from '../../../../infra/local-stack/ports.ts';
import { ensureAptPackages, programRequirement } from '../../../../infra/local-stack/prerequisites.ts';
import { stateEntryShape } from '../../../../libs/engine/task/changelog.ts';
import { ensureTopics } from '../../../../libs/kafka/topic-admin.ts';
import { tryToWrite } from '../kcat.ts';
import { Program } from '../program.ts';
import { until } from '../until.ts';
import { CuttingProxy } from './cutting-proxy.ts';
import { KafkaAdmin } from './kafka-admin.ts';
import { PeerLinks } from './peer-links.ts';
import { HAS_DISKS, SmallDisk } from './small-disk.ts';

const BROKER_PROPERTIES = {
  'listener.security.protocol.map': 'CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,PROXIED:PLAINTEXT,PEERS:PLAINTEXT',
  'inter.broker.listener.name': 'PEERS',
  'broker.heartbeat.interval.ms': 500,
  'broker.session.timeout.ms': 4000,
  'controller.quorum.fetch.timeout.ms': 3000,
  'log.cleaner.backoff.ms': 500,
  // Compaction would hide a duplicate in a results topic, so only the topics that a test chooses get any.
  'log.cleaner.min.compaction.lag.ms': 24 * 3600 * 1000,
  'log.segment.delete.delay.ms': 1000,
};

const PROBE = { name: 'probe', shape: stateEntryShape, keep: 'log', partitions: 1 };

/** Three brokers behind proxies, the SQL server and the registry, all on loopback. */
export class Servers {
  folder = mkdtempSync(join(tmpdir(), 'taxiway-faults-'));
  proxy = new CuttingProxy();
  peers = new PeerLinks();
  /** By the name of the server's folder, in a run that has them. */
  disks = new Map();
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
    this.mysql = new MysqlServer({ ...this.#placeFor('mysql'), port: await freePort() });
    this.#registryPort = await freePort();
    await this.revive();
    await ensureTopics(this.admin.cluster, [PROBE], 3);
  }

  /** Undoes whatever a failed test has left undone. */
  async revive() {
    this.peers.heal();
    for (const disk of this.disks.values()) disk.free();
    for (const { pid } of this.brokers.values()) if (pid) process.kill(pid, 'SIGCONT');
    const starts = [this.mysql, ...this.brokers.values()].map((server) => server.start());
    await Promise.allSettled(starts);
    await Promise.all(starts);
    if (!this.registry || this.registry.hasEnded) await this.startRegistry();
  }

  takesWrites() {
    return tryToWrite(this.direct, PROBE.name);
  }

  logOf(name) {
    return readFileSync(join(this.folder, `${name}.log`), 'utf8');
  }

  /** Copies each broker's records, which Kafka's DumpLogSegments can read, before a failed seed's topics are deleted. */
  keepSegments(folder) {
    const filter = (path) => !/\.(index|timeindex|deleted)$/.test(path);
    for (const nodeId of this.brokers.keys())
      cpSync(join(this.folder, `kafka-${nodeId}`, 'data'), join(folder, `kafka-${nodeId}`), {
        recursive: true,
        filter,
      });
  }

  async startRegistry() {
    const env = { KAFKA_BROKERS: this.direct.join(), TAXIWAY_HTTP_PORT: String(this.#registryPort) };
    this.registry = new Program(['service', 'schema-registry'], env, join(this.folder, 'schema-registry.log'));
    await until('the registry is ready', () => this.registry.isReady());
  }

  async stop({ keepsLogs }) {
    this.admin?.cluster.close();
    this.proxy.close();
    this.peers.close();
    await this.registry?.end('SIGKILL');
    await Promise.all([this.mysql, ...this.brokers.values()].map((server) => server?.stop('SIGKILL')));
    for (const disk of this.disks.values()) disk.remove();
    if (!keepsLogs) rmSync(this.folder, { recursive: true, force: true });
  }

  /** The log lies beside the folder, so that it can tell of a full disk. */
  #placeFor(name) {
    const dir = join(this.folder, name);
    if (HAS_DISKS) this.disks.set(name, new SmallDisk(dir));
    return { dir, logFile: `${dir}.log` };
  }

  async #addBroker(node) {
    const { nodeId, controllerPort } = node;
    const port = await freePort();
    const advertised = {
      PLAINTEXT: port,
      PROXIED: await freePort(),
      PEERS: await freePort(),
      CONTROLLER: controllerPort,
    };
    const bound = { PLAINTEXT: port, PROXIED: await freePort(), PEERS: await freePort(), CONTROLLER: await freePort() };
    const listOf = (ports) =>
      Object.entries(ports)
        .map(([name, one]) => `${name}://${LOOPBACK}:${one}`)
        .join();
    const properties = { ...BROKER_PROPERTIES, listeners: listOf(bound), 'advertised.listeners': listOf(advertised) };
    const broker = new KafkaBroker({ ...node, ...this.#placeFor(`kafka-${nodeId}`), port, properties });
    this.brokers.set(nodeId, broker);
    this.direct.push(broker.address);
    this.proxied.push(`${LOOPBACK}:${advertised.PROXIED}`);
    await this.proxy.listen(advertised.PROXIED, nodeId, bound.PROXIED);
    for (const name of ['PEERS', 'CONTROLLER']) await this.peers.listen(advertised[name], nodeId, bound[name]);
  }
}
