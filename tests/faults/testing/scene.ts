import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTopic } from '../../../libs/kafka/read-topic.ts';
import { Registry } from '../../../libs/kafka/registry.ts';
import { deleteTopics } from '../../../libs/kafka/topic-admin.ts';
import { withDatabase } from '../../../libs/mysql/database.ts';
import { readMysqlSettings } from '../../../libs/service/read-connections.ts';
import { readSettings } from '../../../libs/topology/settings.ts';
import { STREAM_SERVICES, Topology } from '../../../libs/topology/topology.ts';
import { cliOk } from '../../testing/cli.ts';
import { THRESHOLDS, undisturbedAnswer, writeFeed } from './feeds.ts';
import { PacedProducer } from './paced-producer.ts';
import { Program } from './program.ts';
import { Replicas } from './replicas.ts';
import { until } from './until.ts';

/** One seed's deployment on the shared servers, with topics, groups and a database of its own. */
export class Scene {
  /** Lines that were written straight to the input topic, for enrichment to reject. */
  junk = [];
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
    this.producers = pipelines.map((pipeline) => new PacedProducer(this, writeFeed(this.folder, pipeline, seed)));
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
    await cliOk(['setup'], this.env);
    const feeds = this.producers.map(({ feed }) => feed);
    this.expected = await undisturbedAnswer(feeds, this.topology.settings);
    const services = Object.values(this.services);
    for (const replicas of [...services, ...services]) replicas.add();
    this.#followFeeds().catch((error) => this.fail(error));
    await Promise.all(services.map((replicas) => replicas.untilSettled()));
    for (const producer of this.producers) producer.start();
    await this.until('the feeds are under way', () => this.producers.every((one) => one.fractionSent > 0));
  }

  launch(name, args) {
    this.signal.throwIfAborted();
    const program = new Program(args, this.env, join(this.folder, `${this.#programs.length}-${name}.log`));
    this.#programs.push(program);
    program.done.then(({ code, signal }) => {
      if (!program.isDoomed) this.fail(new Error(`${name} ended by itself (${signal ?? code}): ${program.logFile}`));
    });
    return program;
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
    await Promise.all(this.#programs.map((program) => program.end('SIGKILL')));
  }

  deleteTopics() {
    return deleteTopics(this.servers.admin.cluster, this.topicNames);
  }

  #followFeeds() {
    const { cluster } = this.servers.admin;
    const registry = new Registry({ url: this.servers.registryUrl }, cluster.patience, this.signal);
    const visitor = {
      visit: (record) => {
        const producer = this.producers.find(({ feed }) => feed.pipeline === record.pipeline);
        producer.observe(record).catch((error) => this.fail(error));
      },
      unreadable: (problem) => this.fail(new Error(problem)),
    };
    return readTopic({ cluster, registry }, this.topology.feeds, 'never', visitor, this.signal);
  }
}
