/**
 * The image's files, started as Compose and the overlays start them, on MySQL 8.4 with its own certificate, and
 * watched by Prometheus. In order.
 */

import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { KafkaBroker } from '../../infra/local-stack/kafka-broker.ts';
import { freePort, LOOPBACK } from '../../infra/local-stack/ports.ts';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { StackHome, stoppedState } from '../../infra/local-stack/stack-home.ts';
import { CASSANDRA_SINK, SERVICE_NAMES } from '../../services/cli/services.ts';
import { cleanEnvironment } from '../testing/cli.ts';
import { condaProgram } from '../testing/conda.ts';
import { TestStack } from '../testing/test-stack.ts';
import { ContainerHost, composeContainer, podContainer } from './testing/containers.ts';
import { assembleImage, assemblePluginImage } from './testing/image.ts';
import { buildOverlay, loadCompose, resourceOf } from './testing/manifests.ts';
import { Prometheus } from './testing/prometheus.ts';
import {
  AIRLINES_RESULT,
  departureLine,
  FLIGHTS_CSV,
  FLIGHTS_RESULT,
  SHOW_AIRLINES,
  SHOW_FLIGHTS,
} from './testing/sample.ts';
import { ROOT, readProjectFile, run } from './testing/tools.ts';

const stack = new TestStack();
const data = join(stack.folder, 'data');
const plugins = join(stack.folder, 'plugins');
const prometheus = new Prometheus(stack.folder);
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 250 });
const receiver = createServer((_, response) => response.end());
let broker: KafkaBroker;
let host: ContainerHost;
let image = {};
let compose = {};
let password = '';

/** With the properties that Compose gives its broker, but for the addresses and the folder. */
async function composeBroker() {
  const { CLUSTER_ID, ...variables } = (await loadCompose()).services.kafka.environment;
  const ports = { 19092: await freePort(), 9092: await freePort(), 9093: await freePort() };
  const properties = Object.entries({ ...variables, KAFKA_LOG_DIRS: 'data' }).map(([name, value]) => [
    name.replace('KAFKA_', '').toLowerCase().replaceAll('_', '.'),
    value.replace(/[\w.]*:(\d+)/g, (_, port) => `${LOOPBACK}:${ports[port]}`),
  ]);
  return new KafkaBroker({
    dir: join(stack.folder, 'kafka'),
    port: ports[19092],
    controllerPort: ports[9093],
    clusterId: CLUSTER_ID,
    properties: Object.fromEntries(properties),
  });
}

async function startServers() {
  broker = await composeBroker();
  await broker.start();
  const env = {
    ...cleanEnvironment(),
    KAFKA_BROKERS: broker.address,
    TAXIWAY_SQL_SERVER: await condaProgram('mysqld'),
  };
  return new LocalStack(stack.home).up({ env, cassandra: true, services: [] });
}

async function startReceiver() {
  await once(receiver.listen(0, LOOPBACK), 'listening');
  return `http://${LOOPBACK}:${receiver.address().port}/alerts`;
}

/** What `npm start` leaves in a checkout. */
function leaveLocalStackIn(folder) {
  const state = {
    ...stoppedState({ ports: { kafka: 9092, enrichment: 9101 } }),
    servers: ['kafka'],
    services: ['enrichment'],
  };
  new StackHome(join(folder, '.taxiway')).writeState({ ...state, settings: { TAXIWAY_GROUP: 'of-the-checkout' } });
}

beforeAll(async () => {
  mkdirSync(data);
  stack.write('data/flights.csv', FLIGHTS_CSV);
  leaveLocalStackIn(data);
  // As on a new volume. Root, who can read it, would find a flight there that must not count.
  mkdirSync(join(data, 'lost+found'));
  stack.write('data/lost+found/#12', FLIGHTS_CSV.replace(',ZZ,', ',YY,'));
  if (process.getuid() !== 0) chmodSync(join(data, 'lost+found'), 0);
  cpSync(join(ROOT, 'examples', 'airlines.ts'), join(plugins, 'airlines.ts'));
  image = await assembleImage(join(stack.folder, 'image'));
  const servers = await startServers();
  password = new URL(servers.MYSQL_URL).password;
  host = new ContainerHost(stack.folder, image, servers);
  compose = (
    await loadCompose({
      TAXIWAY_MYSQL_PASSWORD: password,
      TAXIWAY_DATA: data,
      TAXIWAY_PLUGIN_FOLDER: plugins,
      TAXIWAY_WEBHOOKS: await startReceiver(),
    })
  ).services;
});

afterAll(async () => {
  await Promise.all([prometheus.stop(), host?.stopAll()]);
  receiver.close();
  await broker?.stop('SIGKILL');
  chmodSync(join(data, 'lost+found'), 0o700);
  await stack.remove();
});

function composeRun(name, args = [], input = '') {
  return host.run(composeContainer({ ...compose[name], ...(args.length > 0 && { command: args }) }), input);
}

test('the image holds the program and its dependencies alone, listens beyond loopback and is not root', () => {
  const app = join(image.root, image.workdir);
  expect(readdirSync(app)).toEqual(['LICENSE', 'NOTICE', 'dist', 'node_modules', 'package.json']);
  const packages = readdirSync(join(app, 'node_modules'), { recursive: true });
  expect(packages).toContain('valibot/package.json');
  expect(packages.filter((path) => /^(esbuild|typescript|@typescript\/[^/]+)$/.test(path))).toEqual([]);
  expect(image).toMatchObject({ user: '1000:1000', env: { TAXIWAY_HTTP_HOST: '0.0.0.0' } });
});

test("any user can read the image's files, though the clone's are private", () => {
  const app = join(image.root, image.workdir);
  expect(readdirSync(app, { recursive: true }).filter((path) => !(statSync(join(app, path)).mode & 0o004))).toEqual([]);
});

/** Posts one departure, and resolves with the status of the answer. */
async function post(ingest, token) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'text/csv' };
  const url = ingest.moved(`http://${LOOPBACK}:8080/events/flights`);
  return (await fetch(url, { method: 'POST', headers, body: departureLine(1000) })).status;
}

const COUNT_FLIGHTS = ['query', 'SELECT count(*) AS n FROM flights', '--format', 'json'];

describe('as Compose runs it', () => {
  const names = [...SERVICE_NAMES, 'aggregation'];
  let running = [];
  const alertsOf = (name) => prometheus.query(`ALERTS{alertname="${name}"}`);

  afterAll(() => Promise.all([prometheus.stop(), host.stopAll()]));

  test('each service passes its health check, with two replicas of aggregation', async () => {
    await composeRun('setup');
    const start = async (name) => {
      const check = (moved) => run(compose[name].healthcheck.test.slice(1).map(moved));
      const answers = async (moved) => (await fetch(moved(`http://${LOOPBACK}:8080/readyz`))).ok;
      const service = await host.start(composeContainer(compose[name]), answers);
      await eventually(() => check(service.moved));
      return { name, check, ...service };
    };
    running = await Promise.all(names.map(start));
    const page = await fetch(running[names.indexOf('dashboard')].moved(`http://${LOOPBACK}:8080/`));
    expect(await page.text()).toContain('<title>');
  });

  test('Prometheus scrapes every replica', async () => {
    await prometheus.start((name, port) =>
      running.filter((service) => service.name === name).map(({ moved }) => moved(`${LOOPBACK}:${port}`)),
    );
    await eventually(async () => expect(await prometheus.query('up == 1')).toHaveLength(names.length));
    await eventually(async () => expect(await prometheus.query('ALERTS')).toEqual([]));
  });

  test('the producer sends a file from the mounted folder, and `taxiway` shows the result', async () => {
    await composeRun('producer', ['flights.csv']);
    expect(JSON.parse(await composeRun('taxiway', SHOW_FLIGHTS))).toMatchObject(FLIGHTS_RESULT);
  });

  test('`taxiway` answers a query', async () => {
    expect(JSON.parse(await composeRun('taxiway', COUNT_FLIGHTS))).toEqual([{ n: 1 }]);
  });

  test('a plug-in in the mounted folder has filled its table', async () => {
    expect(JSON.parse(await composeRun('taxiway', SHOW_AIRLINES))).toMatchObject(AIRLINES_RESULT);
  });

  test("commands do not take the mounted checkout's local stack for theirs", async () => {
    expect(JSON.parse(await composeRun('taxiway', ['status', '--format', 'json'])).servers).toEqual([]);
  });

  test('with no arguments the producer sends the demo', async () => {
    await composeRun('producer');
    expect(JSON.parse(await composeRun('taxiway', ['anomalies', '--format', 'json'])).length).toBeGreaterThan(0);
  });

  test('a bad line on the live feed raises an alert', async () => {
    const departures = Array.from({ length: 100 }, (_, flight) => departureLine(flight));
    await composeRun('producer', ['--live', '--pipeline', 'flights', '-'], [...departures, 'no,flight\n'].join('\n'));
    await eventually(async () =>
      expect(await alertsOf('TaxiwayRecordsRejected')).toMatchObject([{ alertstate: 'firing', pipeline: 'flights' }]),
    );
  });

  test('ingest takes an event with the token, and none without', async () => {
    const ingest = running[names.indexOf('ingest')];
    expect(await post(ingest, 'wrong')).toBe(401);
    // Grafana shows rates, which need a second request after a scrape.
    await eventually(async () => {
      expect(await post(ingest, compose.ingest.environment.TAXIWAY_INGEST_TOKEN)).toBe(200);
      expect(await prometheus.query('increase(taxiway_ingest_seconds_count[5m]) > 0')).not.toEqual([]);
    });
  });

  const { panels } = JSON.parse(readProjectFile('infra/grafana/dashboards/taxiway.json'));
  test.each(panels)("Grafana's panel $title has data for each query", async ({ targets }) => {
    for (const { expr } of targets) {
      await eventually(async () => {
        const series = await prometheus.query(expr.replaceAll('$__rate_interval', '5m'));
        expect(
          series.filter(({ value }) => Number.isFinite(value)),
          expr,
        ).not.toEqual([]);
      });
    }
  });

  test('every metric that an alert reads is exported', async () => {
    const metrics = new Set(readProjectFile('infra/prometheus/alerts.yml').match(/taxiway_\w+/g));
    for (const metric of metrics) expect(await prometheus.query(metric), metric).not.toEqual([]);
  });

  test('a service that stops fails its health check, and Prometheus misses it', async () => {
    const sink = running[names.indexOf('mysql-sink')];
    await sink.stop();
    expect(sink.log()).toContain('"stopped"');
    await expect(sink.check(sink.moved)).rejects.toThrow();
    await eventually(async () =>
      expect(await alertsOf('TaxiwayServiceDown')).toMatchObject([{ service: 'mysql-sink' }]),
    );
  });
});

describe('as Kubernetes runs it', () => {
  /** Runs the set-up, every Deployment until its probes pass, and then `work`. */
  async function apply({ overlay, withCassandra = false, on = host }, work = async () => {}) {
    const resources = await buildOverlay(overlay, withCassandra);
    const supplied = {
      'taxiway-mysql': { password, 'ca.crt': readFileSync(join(stack.home, 'mysql', 'data', 'ca.pem'), 'utf8') },
      'taxiway-cassandra': { CASSANDRA_URL: 'cassandra://cassandra:9042/taxiway' },
      taxiway: { password: 'only read' },
      'taxiway-cluster-ca-cert': { 'ca.crt': rootCertificates[0] },
      'taxiway-input': data,
      'taxiway-ingest': { token: 'token-of-the-secret' },
    };
    const job = (name) => on.run(podContainer(resources, resourceOf(resources, 'Job', name), supplied));
    const start = async (name) => {
      const deployment = resourceOf(resources, 'Deployment', name);
      const [{ ports, livenessProbe, readinessProbe }] = deployment.spec.template.spec.containers;
      const passes = async ({ httpGet: { path, port } }, moved) => {
        const { containerPort } = ports.find(({ name }) => name === port);
        expect(String(containerPort)).toBe(container.env.TAXIWAY_HTTP_PORT);
        return (await fetch(moved(`http://${LOOPBACK}:${containerPort}${path}`))).ok;
      };
      const container = podContainer(resources, deployment, supplied);
      const service = await on.start(container, (moved) => passes(readinessProbe, moved));
      expect(await passes(livenessProbe, service.moved)).toBe(true);
      return service;
    };
    try {
      await job('setup');
      const names = [...SERVICE_NAMES, ...(withCassandra ? [CASSANDRA_SINK] : [])];
      const pods = await Promise.all(names.map(start));
      const { exec } = pods[names.indexOf('dashboard')];
      await work((args, input) => exec(['node', '/app/dist/taxiway.js', ...args], input), job);
      expect(await post(pods[names.indexOf('ingest')], supplied['taxiway-ingest'].token)).toBe(200);
    } finally {
      await on.stopAll();
    }
  }

  test("in the local overlay the dashboard's pod can send a file, and query it", async () => {
    await composeRun('taxiway', ['reset', '--yes']);
    await apply({ overlay: 'local' }, async (taxiway) => {
      await taxiway(['produce', '--wait', '-'], FLIGHTS_CSV);
      expect(JSON.parse(await taxiway(SHOW_FLIGHTS))).toMatchObject(FLIGHTS_RESULT);
      expect(JSON.parse(await taxiway(COUNT_FLIGHTS))).toEqual([{ n: 1 }]);
    });
    expect(readdirSync(join(data, '.taxiway'))).toEqual(['stack.json']);
  });

  test("the production overlay sends the claim's files but for lost+found, with Cassandra and an image that has a plug-in", async () => {
    await composeRun('taxiway', ['reset', '--yes', '--partitions', '12']);
    const on = host.withImage(await assemblePluginImage(join(stack.folder, 'plugin-image'), image, plugins));
    await apply({ overlay: 'production', withCassandra: true, on }, async (taxiway, job) => {
      await job('producer');
      for (const from of ['mysql', 'cassandra']) {
        expect(JSON.parse(await taxiway([...SHOW_FLIGHTS, '--from', from])), from).toMatchObject(FLIGHTS_RESULT);
        expect(JSON.parse(await taxiway([...SHOW_AIRLINES, '--from', from])), from).toMatchObject(AIRLINES_RESULT);
      }
    });
  });
});
