import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { KafkaBroker } from '../../infra/local-stack/kafka-broker.ts';
import { MysqlServer } from '../../infra/local-stack/mysql-server.ts';
import { freePort, LOOPBACK } from '../../infra/local-stack/ports.ts';
import { stockClient } from '../../libs/kafka/testing/stock-kafkajs.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { Topology } from '../../libs/topology/topology.ts';
import { makeCertificates } from './certificates.ts';
import { startCli } from './cli.ts';

const KAFKA_PASSWORDS = { plain: 'plain s3cr3t', 'scram-sha-256': 'sha256-s3cr3t', 'scram-sha-512': 'sha512-s3cr3t' };
const REGISTRY_PASSWORD = 'registry:@/s3cr3t';

// Kafka's own numbers.
const [TOPIC, GROUP, TRANSACTIONAL_ID] = [2, 3, 5];
const [READ, WRITE, CREATE] = [3, 4, 5];
const [LITERAL, PREFIXED, ALLOW] = [3, 4, 3];

/** Those that docs/security.md lists, and no more. Read and Write imply Describe. */
const RIGHTS = [
  ...new Topology(readSettings({})).topics.map(({ name }) => [TOPIC, name, LITERAL, [READ, WRITE, CREATE]]),
  [GROUP, 'taxiway-', PREFIXED, [READ]],
  [TRANSACTIONAL_ID, 'taxiway-', PREFIXED, [WRITE]],
  ...['flight-reference', 'taxi-reference'].map((id) => [TRANSACTIONAL_ID, id, LITERAL, [WRITE]]),
];

/** Kafka, the registry and MySQL as a company would run them: behind TLS and logins. */
export class SecureServers {
  folder = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
  ports = {};
  certificates;
  #broker;
  #mysql;
  #proxy;
  #services = [];

  async start() {
    this.certificates = await makeCertificates(this.folder);
    for (const name of ['plain', 'controller', 'sasl', 'mutual', 'registry', 'https', 'mysql']) {
      this.ports[name] = await freePort();
    }
    const started = [this.#startKafka().then(() => this.#startRegistry()), this.#startMysql()];
    await Promise.allSettled(started);
    await Promise.all(started);
  }

  /** Every secret comes from a file. `login` is a SASL mechanism, or `certificate`. */
  env(login) {
    const { authority, client } = this.certificates;
    const kafka =
      login === 'certificate'
        ? { KAFKA_BROKERS: this.#at('mutual'), KAFKA_TLS_CERT_FILE: client.cert, KAFKA_TLS_KEY_FILE: client.key }
        : {
            KAFKA_BROKERS: this.#at('sasl'),
            KAFKA_SASL_MECHANISM: login,
            KAFKA_SASL_USERNAME: 'taxiway',
            KAFKA_SASL_PASSWORD_FILE: this.write(login, KAFKA_PASSWORDS[login]),
          };
    return {
      ...kafka,
      KAFKA_TLS_CA_FILE: authority.cert,
      SCHEMA_REGISTRY_URL: `https://${this.#at('https')}`,
      SCHEMA_REGISTRY_USERNAME: 'taxiway',
      SCHEMA_REGISTRY_PASSWORD_FILE: this.write('registry-password', REGISTRY_PASSWORD),
      SCHEMA_REGISTRY_TLS_CA_FILE: authority.cert,
      MYSQL_URL_FILE: this.write('mysql-url', this.#mysql.url),
      MYSQL_TLS_CA_FILE: authority.cert,
      TAXIWAY_HOME: join(this.folder, 'home'),
      TAXIWAY_LOG_LEVEL: 'debug',
      TAXIWAY_PARTITIONS: '1',
    };
  }

  get mysqlUrl() {
    return this.#mysql.url;
  }

  secretsIn(text) {
    const keyLine = readFileSync(this.certificates.client.key, 'utf8').split('\n')[1];
    const basic = Buffer.from(`taxiway:${REGISTRY_PASSWORD}`).toString('base64');
    return ['s3cr3t', new URL(this.#mysql.url).password, keyLine, basic].filter((secret) => text.includes(secret));
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), `${text}\n`);
    return join(this.folder, name);
  }

  startService(name, env) {
    const service = startCli(['service', name], env);
    this.#services.push(service);
    return service;
  }

  async remove() {
    for (const { child } of this.#services) child.kill('SIGKILL');
    this.#proxy?.close();
    await Promise.all([this.#broker?.stop('SIGKILL'), this.#mysql?.stop('SIGKILL')]);
    rmSync(this.folder, { recursive: true, force: true });
  }

  #at(name) {
    return `${LOOPBACK}:${this.ports[name]}`;
  }

  async #startKafka() {
    const listeners = `PLAINTEXT://${this.#at('plain')},SASL_SSL://${this.#at('sasl')},SSL://${this.#at('mutual')}`;
    const scram = 'org.apache.kafka.common.security.scram.ScramLoginModule required;';
    const plain = `org.apache.kafka.common.security.plain.PlainLoginModule required user_taxiway="${KAFKA_PASSWORDS.plain}";`;
    this.#broker = new KafkaBroker({
      dir: join(this.folder, 'kafka'),
      port: this.ports.plain,
      controllerPort: this.ports.controller,
      formatArguments: [256, 512].flatMap((bits) => [
        '--add-scram',
        `SCRAM-SHA-${bits}=[name=taxiway,password=${KAFKA_PASSWORDS[`scram-sha-${bits}`]}]`,
      ]),
      properties: {
        listeners: `${listeners},CONTROLLER://${this.#at('controller')}`,
        'advertised.listeners': listeners,
        'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
        'super.users': 'User:ANONYMOUS',
        'ssl.keystore.type': 'PEM',
        'ssl.keystore.location': this.certificates.server.both,
        'ssl.truststore.type': 'PEM',
        'ssl.truststore.location': this.certificates.authority.cert,
        'listener.name.ssl.ssl.client.auth': 'required',
        'sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-256,SCRAM-SHA-512',
        'listener.name.sasl_ssl.plain.sasl.jaas.config': plain,
        'listener.name.sasl_ssl.scram-sha-256.sasl.jaas.config': scram,
        'listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config': scram,
      },
    });
    await this.#broker.start();
    await this.#grantRights();
  }

  async #grantRights() {
    const acl = RIGHTS.flatMap(([resourceType, resourceName, resourcePatternType, operations]) =>
      ['User:taxiway', 'User:CN=client'].flatMap((principal) =>
        operations.map((operation) => ({
          resourceType,
          resourceName,
          resourcePatternType,
          principal,
          host: '*',
          operation,
          permissionType: ALLOW,
        })),
      ),
    );
    const admin = stockClient(this.#at('plain')).admin();
    await admin.connect();
    await admin.createAcls({ acl }).finally(() => admin.disconnect());
  }

  /** The local registry speaks plain HTTP, so a proxy in this process adds TLS. */
  async #startRegistry() {
    this.startService('schema-registry', {
      KAFKA_BROKERS: this.#at('plain'),
      TAXIWAY_HTTP_PORT: String(this.ports.registry),
      TAXIWAY_REGISTRY_LOGIN: `taxiway:${REGISTRY_PASSWORD}`,
    });
    const pem = readFileSync(this.certificates.server.both);
    this.#proxy = createServer({ cert: pem, key: pem }, (socket) =>
      pipeline(socket, connect(this.ports.registry, LOOPBACK), socket, () => {}),
    );
    await once(this.#proxy.listen(this.ports.https, LOOPBACK), 'listening');
  }

  #startMysql() {
    const { cert, key } = this.certificates.server;
    const serverOptions = [`--ssl-cert=${cert}`, `--ssl-key=${key}`, '--require-secure-transport=ON'];
    this.#mysql = new MysqlServer({ dir: join(this.folder, 'mysql'), port: this.ports.mysql, serverOptions });
    return this.#mysql.start();
  }
}
