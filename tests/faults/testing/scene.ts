import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTopic } from '../../../libs/kafka/read-topic.ts';
import { Registry } from '../../../libs/kafka/registry.ts';
import { deleteTopics } from '../../../libs/kafka/topic-admin.ts';
import { readMysqlSettings } from '../../../libs/service/read-connections.ts';
import { withDatabase } from '../../../libs/sinks/mysql/database.ts';
import { Random } from '../../../libs/synthetic/random.ts';
import { readSettings } from '../../../libs/topology/settings.ts';
import { STREAM_SERVICES, Topology } from '../../../libs/topology/topology.ts';
import { startStockConsumer } from '../../testing/stock-consumer.ts';
import { Program } from './program.ts';
import { Replicas } from './replicas.ts';
import { until } from './until.ts';
import { THRESHOLDS } from './workload/expected.ts';
import { LiveWriter } from './workload/live-writer.ts';
import { PacedProducer } from './workload/paced-producer.ts';
import { Series } from './workload/series.ts';

/** The client id of the commands. Enrichment writes under some of the same transactional ids. */
export const COMMAND = 'a-command';

/** One seed's deployment on the shared servers, with topics, groups and a database of its own. */
export class Scene {
  #programs = [];
  #scope = new AbortController();
  #startedAt = Date.now();

  constructor(servers, { seed, mode, pipelines }) {
    const name = `seed${seed}`;
    this.servers = servers;
    this.folder = join(servers.folder, name);
    mkdirSync(this.folder);
    this.env = {
      ...THRESHOLDS,
      KAFKA_BROKERS: servers.proxied.join(),
      SCHEMA_REGISTRY_URL: servers.registryUrl,
      MYSQL_URL: `${servers.mysql.url}_${name}`,
      MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL: 'true',
      TAXIWAY_HOME: join(this.folder, 'home'),
      TAXIWAY_MODE: mode,
      // Or a fault that lasts could make live events late, which no computation can foresee.
      TAXIWAY_IDLE_TIMEOUT: '1h',
      TAXIWAY_PARTITIONS: '3',
      TAXIWAY_REPLICAS: '3',
      TAXIWAY_GROUP: name,
      TAXIWAY_TOPICS: new Topology(readSettings({})).topics
        .map((topic) => `${topic.name}=${name}.${topic.name}`)
        .join(),
    };
    this.topology = new Topology(readSettings(this.env));
    this.topicNames = this.topology.topics.map((topic) => topic.name);
    this.flights = this.topicsOf('flights');
    this.services = Object.fromEntries(STREAM_SERVICES.map((service) => [service, new Replicas(this, service)]));
    this.producer = new PacedProducer(this, pipelines.file, new Random(seed, -1));
    this.series = new Series(this, pipelines.series, new Random(seed, -2));
    this.live = new LiveWriter(this, pipelines.live, new Random(seed, -3));
    const { cluster } = servers.admin;
    const registry = new Registry({ url: servers.registryUrl }, cluster.patience, this.signal);
    /** What the suite looks on with, past the proxy. */
    this.client = { cluster, registry, topology: this.topology, log: console };
  }

  get signal() {
    return this.#scope.signal;
  }

  topicsOf(name) {
    return this.topology.pipelines.find(({ pipeline }) => pipeline.name === name);
  }

  /** Returns when two replicas of each service work, and the feeds are under way. */
  async start() {
    const { database, ...server } = readMysqlSettings(this.env);
    await withDatabase({ ...server, database: 'taxiway' }, (sql) => sql.query(`CREATE DATABASE ${database}`));
    await this.run('setup', ['setup']);
    const services = Object.values(this.services);
    for (const replicas of [...services, ...services]) replicas.add();
    const results = [...this.topology.results.values()].map(({ name }) => name);
    this.stockConsumer = startStockConsumer(this.env, results);
    this.#followFeeds().catch((error) => this.fail(error));
    await this.run('produce', this.series.firstCall());
    this.producer.start();
    this.live.start();
    await Promise.all([this.untilFeedsMove(), ...services.map((replicas) => replicas.untilSettled())]);
    this.note('the feeds are under way');
  }

  /** Until `every` one or `some` of the paced file and the live feed has committed more. */
  untilFeedsMove(howMany = 'every') {
    const feeds = [this.producer, this.live].map((feed) => ({ feed, before: feed.record?.sent ?? 0 }));
    return this.until('the feeds move', () => feeds[howMany](({ feed, before }) => feed.record?.sent > before));
  }

  /** For a process that must not end by itself. */
  launch(name, args, env = {}) {
    this.signal.throwIfAborted();
    const program = new Program(
      args,
      { ...this.env, ...env },
      join(this.folder, `${this.#programs.length}-${name}.log`),
    );
    this.#programs.push(program);
    program.done.then(({ code, signal }) => {
      if (!program.isDoomed) this.fail(new Error(`${name} ended by itself (${signal ?? code}): ${program.logFile}`));
    });
    return program;
  }

  startCommand(name, args) {
    return Object.assign(this.launch(name, args, { KAFKA_CLIENT_ID: COMMAND }), { isDoomed: true });
  }

  /** Fails unless the command exits with 0, or says what `excuse` matches. */
  async untilDone(program, excuse) {
    await this.until(`${program.logFile} has ended`, () => program.hasEnded);
    const { code, stderr } = await program.done;
    if (code !== 0 && !excuse?.test(stderr)) throw new Error(`${program.logFile} exited with ${code}:\n${stderr}`);
  }

  run(name, args) {
    return this.untilDone(this.startCommand(name, args));
  }

  withDatabase(work) {
    return withDatabase(readMysqlSettings(this.env), work);
  }

  until(what, probe) {
    return until(what, probe, this.signal);
  }

  /** Ends every wait with this error. */
  fail(error) {
    this.#scope.abort(error);
  }

  note(text) {
    const seconds = ((Date.now() - this.#startedAt) / 1000).toFixed(1);
    appendFileSync(join(this.folder, 'faults.log'), `${new Date().toISOString()} +${seconds} s ${text}\n`);
  }

  async stop() {
    this.#scope.abort();
    this.servers.proxy.disarm();
    await Promise.all([this.stockConsumer?.stop(), ...this.#programs.map((program) => program.end('SIGKILL'))]);
    await this.servers.revive();
    await deleteTopics(this.client.cluster, this.topicNames);
  }

  #followFeeds() {
    const visitor = {
      visit: (record) => {
        if (record?.pipeline === this.producer.pipeline) this.producer.record = record;
      },
      unreadable: (problem) => this.fail(new Error(problem)),
    };
    return readTopic(this.client, this.topology.feeds, 'never', visitor, this.signal);
  }
}
