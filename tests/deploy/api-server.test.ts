import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { ControlPlane } from './testing/control-plane.ts';
import { buildOverlay, resourceOf, workloadsOf } from './testing/manifests.ts';

const cluster = new ControlPlane();

beforeAll(async () => {
  await cluster.start();
  const production = await buildOverlay('production');
  await cluster.define(production.filter(({ apiVersion }) => /strimzi|keda/.test(apiVersion)));
});

afterAll(() => cluster.stop());

/** In a namespace of its own, which enforces the restricted policy. */
async function overlayIn(namespace, overlay, withCassandra) {
  const resources = await buildOverlay(overlay, withCassandra);
  for (const { kind, metadata } of resources) metadata[kind === 'Namespace' ? 'name' : 'namespace'] = namespace;
  resourceOf(resources, 'Namespace', namespace).metadata.labels['pod-security.kubernetes.io/enforce'] = 'restricted';
  return resources;
}

function expectPods(namespace, names) {
  const check = async () => {
    const { items } = JSON.parse(await cluster.kubectl(['get', 'pods', '--namespace', namespace, '--output=json']));
    expect(new Set(items.map(({ metadata }) => metadata.labels['app.kubernetes.io/name']))).toEqual(new Set(names));
  };
  return vi.waitFor(check, { timeout: 60_000, interval: 500 });
}

describe.each([
  ['local', false],
  ['local', true],
  ['production', false],
  ['production', true],
])('the %s overlay (Cassandra: %s)', (overlay, withCassandra) => {
  test('has every pod admitted, can be applied again, and sends nothing until it is told to', async () => {
    const namespace = `${overlay}-${withCassandra}`;
    const resources = await overlayIn(namespace, overlay, withCassandra);
    const names = workloadsOf(resources).map(({ metadata }) => metadata.name);
    await cluster.apply(resources);
    await cluster.apply(resources);
    await expectPods(
      namespace,
      names.filter((name) => name !== 'producer'),
    );
    expect(resourceOf(resources, 'Job', 'producer').spec.suspend).toBe(true);
    expect(JSON.stringify(resources)).not.toContain('--demo');

    await cluster.kubectl(['patch', 'job/producer', '--namespace', namespace, '--patch={"spec":{"suspend":false}}']);
    await expectPods(namespace, names);
  });
});

test.each([
  ['an unknown field', '"readOnlyRootFilesystem"', '"readOnlyRoot"', /unknown field.*readOnlyRoot/],
  [
    'a pod that may gain privileges',
    '"allowPrivilegeEscalation":false',
    '"allowPrivilegeEscalation":true',
    /PodSecurity "restricted/,
  ],
])('the server refuses %s', async (_, right, wrong, message) => {
  const resources = await overlayIn('faulty', 'local');
  const faulty = JSON.stringify(resourceOf(resources, 'Deployment', 'ingest')).replace(right, wrong);
  await expect(cluster.apply([resourceOf(resources, 'Namespace', 'faulty'), JSON.parse(faulty)])).rejects.toThrow(
    message,
  );
});
