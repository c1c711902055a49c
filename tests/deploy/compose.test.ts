import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DockerfileParser } from 'dockerfile-ast';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { KAFKA_VERSION } from '../../infra/local-stack/kafka-jars.ts';
import { loadPipelines } from '../../libs/topology/load-pipelines.ts';
import { settingsOf, variableOf } from '../../libs/topology/settings.ts';
import { SERVICE_NAMES } from '../../services/cli/services.ts';
import { loadCompose } from './testing/manifests.ts';
import { readProjectFile } from './testing/tools.ts';

let services = {};

beforeAll(async () => {
  ({ services } = await loadCompose());
});

test.each([
  ['an unknown field', 'read_only: true', 'readonly: true', /readonly/],
  ['a missing dependency', 'setup: { condition', 'set-up: { condition', /undefined service "set-up"/],
  ['an undeclared volume', '"mysql:/var', '"sql:/var', /undefined volume sql/],
])('Compose refuses %s', async (_, right, wrong, message) => {
  const folder = mkdtempSync(join(tmpdir(), 'taxiway-compose-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'docker-compose.yml');
  writeFileSync(file, readProjectFile('docker-compose.yml').replace(right, wrong));
  await expect(loadCompose({}, file)).rejects.toThrow(message);
});

test('ports are published on loopback only, and none keeps a stream service from scaling', () => {
  const published = Object.entries(services).flatMap(([name, { ports = [] }]) =>
    ports.map(({ host_ip, published }) => `${name} ${host_ip}:${published}`),
  );
  expect(published).toEqual([
    'cassandra 127.0.0.1:9042',
    'dashboard 127.0.0.1:8080',
    'grafana 127.0.0.1:3000',
    'ingest 127.0.0.1:8082',
    'kafka 127.0.0.1:9092',
    'mysql 127.0.0.1:3306',
    'prometheus 127.0.0.1:9090',
    'schema-registry 127.0.0.1:8081',
  ]);
  expect(Object.values(services).filter((service) => service.container_name)).toEqual([]);
});

test('Kafka tells clients on the host the port that is published', async () => {
  const { environment, ports, image } = (await loadCompose({ TAXIWAY_KAFKA_PORT: '29092' })).services.kafka;
  expect(ports[0].published).toBe('29092');
  expect(environment.KAFKA_LISTENERS).toContain(`HOST://:${ports[0].target}`);
  expect(environment.KAFKA_ADVERTISED_LISTENERS).toBe(
    `INTERNAL://${services.setup.environment.KAFKA_BROKERS},HOST://127.0.0.1:29092`,
  );
  expect(image).toBe(`apache/kafka:${KAFKA_VERSION}`);
});

test('whatever keeps running has a health check, and nothing starts before what it needs is ready', () => {
  for (const [name, { restart, healthcheck, depends_on = {} }] of Object.entries(services)) {
    expect(Boolean(healthcheck), name).toBe(Boolean(restart));
    for (const [other, { condition }] of Object.entries(depends_on)) {
      expect(condition, name).toBe(services[other].restart ? 'service_healthy' : 'service_completed_successfully');
    }
  }
  for (const name of SERVICE_NAMES) expect(services[name].depends_on, name).toHaveProperty('setup');
});

test('every setting that one broker allows passes from the shell to the services and the commands', async () => {
  const variables = settingsOf(await loadPipelines({}))
    .filter(({ name }) => !['replicas', 'webhook'].includes(name))
    .map(variableOf);
  const given = Object.fromEntries(variables.map((variable) => [variable, 'given']));
  const loaded = await loadCompose(given);
  for (const name of [...SERVICE_NAMES, 'cassandra-sink', 'setup', 'producer', 'taxiway']) {
    expect(loaded.services[name].environment, name).toMatchObject(given);
  }
});

test('Cassandra and its sink run only when they are turned on, and every command then knows of them', async () => {
  const namesWith = async (variables) => Object.keys((await loadCompose(variables)).services);
  const plain = await namesWith({ COMPOSE_PROFILES: '' });
  const extra = async (variables) => (await namesWith(variables)).filter((name) => !plain.includes(name));
  const on = Object.fromEntries(
    [...readProjectFile('infra/cassandra.env').matchAll(/^(\w+)=(.*)$/gm)].map((match) => match.slice(1)),
  );
  expect(await extra(on)).toEqual(['cassandra', 'cassandra-sink']);
  expect(await extra({ COMPOSE_PROFILES: 'cassandra-sink' })).toEqual(['cassandra-sink']);

  const loaded = (await loadCompose({ ...on, COMPOSE_PROFILES: '*' })).services;
  for (const name of ['cassandra-sink', 'dashboard', 'setup', 'producer', 'taxiway']) {
    expect(loaded[name].environment.CASSANDRA_URL, name).toBe(
      `cassandra://cassandra:${loaded.cassandra.ports[0].target}/taxiway`,
    );
    expect(services[name].environment.CASSANDRA_URL, name).toBeNull();
  }
});

test("each of Taxiway's containers sees the folder of plug-ins", async () => {
  const loaded = await loadCompose({ TAXIWAY_PLUGIN_FOLDER: '/mine' });
  const ours = Object.values(loaded.services).filter(({ image }) => image === services.setup.image);
  expect(ours.length).toBeGreaterThan(SERVICE_NAMES.length);
  for (const { environment, volumes } of ours) {
    const mount = { source: '/mine', target: environment.TAXIWAY_PLUGINS, read_only: true };
    expect(volumes).toContainEqual(expect.objectContaining(mount));
  }
});

test.each(['', 'commands', 'cassandra', 'cassandra-sink'])('the profile "%s" stands by itself', async (profile) => {
  const expected = Object.keys(services).filter((name) => services[name].profiles?.includes(profile) ?? true);
  expect(Object.keys((await loadCompose({ COMPOSE_PROFILES: profile })).services)).toEqual(expected);
});

test('each secret reaches only the service that needs it', async () => {
  const secrets = { TAXIWAY_WEBHOOKS: 'notifier', TAXIWAY_WEBHOOK_SECRET: 'notifier', TAXIWAY_INGEST_TOKEN: 'ingest' };
  const loaded = Object.entries((await loadCompose(secrets)).services);
  for (const [variable, owner] of Object.entries(secrets)) {
    const told = loaded.filter(([, { environment }]) => environment?.[variable] === owner);
    expect(
      told.map(([name]) => name),
      variable,
    ).toEqual([owner]);
  }
});

test("no server needs to read the clone's files, which umask 077 closes to it", () => {
  const mounting = Object.keys(services).filter((name) => services[name].volumes?.some(({ type }) => type === 'bind'));
  expect(mounting).toEqual(['producer', 'taxiway']);
  for (const { context } of [services.prometheus.build, services.grafana.build]) {
    const copies = DockerfileParser.parse(readFileSync(join(context, 'Dockerfile'), 'utf8')).getCOPYs();
    expect(copies).not.toEqual([]);
    for (const copy of copies) {
      expect(copy.getFlags().map((flag) => flag.getName())).toEqual(['chown']);
      const sources = copy.getArguments().slice(0, -1);
      expect(sources.filter((source) => !existsSync(join(context, source.getValue())))).toEqual([]);
    }
  }
});

test.each([
  ['docker-compose.yml', 'TAXIWAY_MYSQL_PASSWORD'],
  ['k8s/overlays/local/kustomization.yaml', 'password='],
  ['docs/deployment.md', 'TAXIWAY_MYSQL_PASSWORD'],
])("%s says, where MySQL's password is set, which characters its image cannot take", (path, place) => {
  const lines = readProjectFile(path).split('\n');
  const at = lines.findIndex((line) => line.includes(place));
  expect(
    lines
      .slice(at - 1, at + 1)
      .join()
      .replaceAll('`', ''),
  ).toMatch(/without ' or \\/i);
});
