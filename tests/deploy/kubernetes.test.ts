import { beforeAll, describe, expect, test } from 'vitest';
import { readSettings } from '../../libs/topology/settings.ts';
import { STREAM_SERVICES, Topology } from '../../libs/topology/topology.ts';
import { SERVICE_NAMES } from '../../services/cli/services.ts';
import {
  buildOverlay,
  environmentOf,
  isTaxiways,
  loadCompose,
  plainName,
  resourceOf,
  variableSecretsOf,
  workloadsOf,
} from './testing/manifests.ts';
import { mayConnect } from './testing/network-policy.ts';
import { readProjectFile } from './testing/tools.ts';
import { validateCustomResources } from './testing/validate.ts';

const overlays = {};

beforeAll(async () => {
  for (const name of ['local', 'production']) {
    overlays[name] = await buildOverlay(name);
    overlays[`${name} with Cassandra`] = await buildOverlay(name, true);
  }
});

const outsider = (namespaceLabels = {}) => ({ labels: {}, namespaceLabels });
const podOf = (resources, name) =>
  workloadsOf(resources).find(({ metadata }) => metadata.name === name).spec.template.metadata;

describe.each(
  [
    { overlay: 'local', kafka: { labels: { 'app.kubernetes.io/name': 'kafka' } }, inCluster: true },
    { overlay: 'production', kafka: { labels: { 'strimzi.io/name': 'taxiway-kafka' } }, inCluster: false },
  ].flatMap((one) => [one, { ...one, overlay: `${one.overlay} with Cassandra` }]),
)('the $overlay overlay', ({ overlay, kafka, inCluster }) => {
  test('runs every pod unprivileged, within limits and without service links', () => {
    for (const workload of workloadsOf(overlays[overlay])) {
      expect(workload.spec.template.spec, workload.metadata.name).toMatchObject({
        automountServiceAccountToken: false,
        enableServiceLinks: false,
        securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
        containers: [
          {
            resources: { requests: { memory: expect.any(String) }, limits: { memory: expect.any(String) } },
            securityContext: {
              allowPrivilegeEscalation: false,
              capabilities: { drop: ['ALL'] },
              ...(isTaxiways(workload) && { readOnlyRootFilesystem: true }),
            },
          },
        ],
      });
    }
  });

  test('has a disruption budget for each service, and Services that select their pods', () => {
    const resources = overlays[overlay];
    for (const name of SERVICE_NAMES) {
      const { matchLabels } = resourceOf(resources, 'PodDisruptionBudget', name).spec.selector;
      expect(podOf(resources, name).labels).toMatchObject(matchLabels);
    }
    for (const { metadata, spec } of resources.filter(({ kind }) => kind === 'Service')) {
      expect(podOf(resources, metadata.name).labels).toMatchObject(spec.selector);
    }
  });

  test('keeps passwords out of ConfigMaps and pod templates', () => {
    for (const workload of workloadsOf(overlays[overlay])) {
      const env = environmentOf(overlays[overlay], workload);
      expect(Object.keys(env).filter((name) => /(?<!RANDOM_ROOT)_PASSWORD$|_TOKEN$|WEBHOOK|JAAS/.test(name))).toEqual(
        [],
      );
      expect(Object.values(env).filter((value) => /:\/\/[^/]*:[^/]*@/.test(value))).toEqual([]);
    }
  });

  test('lets each pod reach the servers it needs, and keeps others out', () => {
    const resources = overlays[overlay];
    const may = (client, server, port) => mayConnect(resources, client, server, port);
    const [registry, dashboard] = ['schema-registry', 'dashboard'].map((name) => podOf(resources, name));
    const mysql = inCluster ? podOf(resources, 'mysql') : outsider();
    const cassandra = inCluster ? { labels: { 'app.kubernetes.io/name': 'cassandra' } } : outsider();
    for (const workload of workloadsOf(resources).filter(isTaxiways)) {
      const pod = workload.spec.template.metadata;
      const env = environmentOf(resources, workload);
      const portOf = (address) => Number(address.match(/:(\d+)/)[1]);
      expect(
        {
          dns: may(pod, outsider(), 53),
          kafka: may(pod, kafka, portOf(env.KAFKA_BROKERS)) && may(registry, kafka, portOf(env.KAFKA_BROKERS)),
          registry: may(pod, registry, portOf(env.SCHEMA_REGISTRY_URL)),
          mysql: may(pod, mysql, portOf(env.MYSQL_URL)),
          cassandra: may(pod, cassandra, 9042),
          internet: may(pod, outsider(), 443),
          scraped: may(outsider({ 'taxiway/metrics': 'allowed' }), pod, 8080),
          open: may(outsider(), pod, 8080) || may(outsider(), kafka, portOf(env.KAFKA_BROKERS)),
        },
        workload.metadata.name,
      ).toEqual({
        dns: true,
        kafka: true,
        registry: true,
        mysql: 'MYSQL_PASSWORD_FILE' in env,
        cassandra: variableSecretsOf(workload).map(plainName).includes('taxiway-cassandra'),
        internet: workload.metadata.name === 'notifier',
        scraped: true,
        open: false,
      });
    }
    expect(may(outsider({ 'taxiway/dashboard': 'allowed' }), dashboard, 8080)).toBe(true);
    const ingestClient = outsider({ 'taxiway/ingest': 'allowed' });
    expect([podOf(resources, 'ingest'), dashboard].map((pod) => may(ingestClient, pod, 8080))).toEqual([true, false]);
    expect(may(outsider(), registry, 8081)).toBe(false);
  });
});

test("Strimzi's and KEDA's resources fit their makers' models", async () => {
  await expect(validateCustomResources(overlays.production)).resolves.toBeUndefined();
});

test.each([
  ['Kafka', 'taxiway', '"networkPolicyPeers"', '"policyPeers"', /Unrecognized field "policyPeers"/],
  ['KafkaNodePool', 'nodes', 'strimzi.io/v1"', 'strimzi.io/v1beta2"', /must be of kafka.strimzi.io\/v1/],
  ['ScaledObject', 'aggregation', '"scaleDown"', '"scaleIn"', /scaleIn.* does not exist/],
])('validation refuses a faulty %s', async (kind, name, right, wrong, message) => {
  const faulty = JSON.stringify(resourceOf(overlays.production, kind, name)).replace(right, wrong);
  await expect(validateCustomResources([JSON.parse(faulty)])).rejects.toThrow(message);
});

test('the local overlay runs the same servers as Compose', async () => {
  const { services } = await loadCompose();
  for (const { metadata, spec } of workloadsOf(overlays['local with Cassandra'])) {
    expect(spec.template.spec.containers[0].image).toBe(services[metadata.name].image);
  }
});

test("Cassandra's sink is set up as MySQL's is, and the pods that run commands know of it", () => {
  const [local, production] = [overlays['local with Cassandra'], overlays['production with Cassandra']];
  const told = workloadsOf(local).filter((one) => variableSecretsOf(one).map(plainName).includes('taxiway-cassandra'));
  expect(told.map(({ metadata }) => metadata.name).sort()).toEqual([
    'cassandra-sink',
    'dashboard',
    'producer',
    'setup',
  ]);
  for (const name of told.flatMap(variableSecretsOf)) {
    expect(atob(resourceOf(local, 'Secret', name).data.CASSANDRA_URL)).toBe('cassandra://cassandra:9042/taxiway');
  }
  const containerOf = (name) => resourceOf(production, 'Deployment', name).spec.template.spec.containers[0];
  const { image, envFrom, readinessProbe, volumeMounts } = containerOf('mysql-sink');
  expect(containerOf('cassandra-sink')).toMatchObject({
    image,
    envFrom: [...envFrom, { secretRef: { name: 'taxiway-cassandra' } }],
    readinessProbe,
    volumeMounts: volumeMounts.filter(({ name }) => name !== 'mysql'),
  });
});

test('each request for memory is a fifth or more above the peak in the manual', () => {
  const mebibytes = (text) => Number.parseInt(text, 10) * (text.endsWith('Gi') ? 1024 : 1);
  const rows = [...readProjectFile('docs/deployment.md').matchAll(/^\| `([\w-]+)` \| (\d+) \| (\d+) \| (\d+) \|$/gm)];
  const resources = overlays['production with Cassandra'];
  expect(rows.map(([, name]) => name).sort()).toEqual([...SERVICE_NAMES, 'cassandra-sink', 'producer'].sort());
  const figures = {};
  for (const [, name, ...cells] of rows) {
    const [peak, request, limit] = cells.map(Number);
    const { spec } = workloadsOf(resources).find(({ metadata }) => metadata.name === name);
    const { requests, limits } = spec.template.spec.containers[0].resources;
    expect([mebibytes(requests.memory), mebibytes(limits.memory)], name).toEqual([request, limit]);
    expect(request, name).toBeGreaterThanOrEqual(peak * 1.2);
    figures[name] = { request, limit };
  }
  // Commands run in the dashboard's pod.
  expect(figures.dashboard.limit).toBeGreaterThanOrEqual(figures.dashboard.request + figures.producer.limit);
});

test("production scales each stream service on its own group's lag, up to the partition count", () => {
  const resources = overlays.production;
  for (const name of STREAM_SERVICES) {
    const deployment = resourceOf(resources, 'Deployment', name);
    const settings = readSettings(environmentOf(resources, deployment));
    expect(resourceOf(resources, 'ScaledObject', name).spec).toMatchObject({
      scaleTargetRef: { name },
      maxReplicaCount: settings.partitions,
      triggers: [{ type: 'kafka', metadata: { consumerGroup: new Topology(settings).groupOf(name) } }],
    });
    // A count here would undo the scaling at each apply.
    expect(deployment.spec.replicas).toBeUndefined();
    expect(settings.replicas).toBe(resourceOf(resources, 'KafkaNodePool', 'nodes').spec.replicas);
  }
});

test('production uses only Secrets that Strimzi makes, and those that the manual asks for', () => {
  const resources = overlays.production;
  const namesOf = (kind) => resources.filter((one) => one.kind === kind).map(({ metadata }) => metadata.name);
  const made = [
    ...namesOf('KafkaUser'),
    `${namesOf('Kafka')}-cluster-ca-cert`,
    ...readProjectFile('docs/deployment.md').match(/(?<=create secret generic )taxiway-(mysql|ingest)/g),
  ];
  const used = [
    ...workloadsOf(resources).flatMap(({ spec: { template } }) => [
      ...template.spec.volumes.map(({ secret }) => secret?.secretName),
      ...(template.spec.containers[0].env ?? []).map(({ valueFrom }) => valueFrom?.secretKeyRef?.name),
    ]),
    ...resourceOf(resources, 'TriggerAuthentication', 'kafka').spec.secretTargetRef.map(({ name }) => name),
  ];
  expect(new Set(used.filter(Boolean))).toEqual(new Set(made));
});
