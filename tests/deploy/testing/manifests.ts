import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { condaProgram } from '../../testing/conda.ts';
import { ROOT, run, shellEnvironment } from './tools.ts';

/** What Compose makes of the file. It is given no engine, and no `.env`. */
export async function loadCompose(variables = {}, file = join(ROOT, 'docker-compose.yml')) {
  const env = { ...shellEnvironment(), DOCKER_HOST: 'unix:///nonexistent', COMPOSE_PROFILES: '*', ...variables };
  const flags = ['--file', file, '--env-file', '/dev/null'];
  return JSON.parse(await run([await condaProgram('docker-compose'), ...flags, 'config', '--format', 'json'], { env }));
}

/** `withCassandra` takes the `#` from the overlay's line of components, as its user would. */
export async function buildOverlay(name, withCassandra = false) {
  const copy = mkdtempSync(join(tmpdir(), 'taxiway-k8s-'));
  try {
    cpSync(join(ROOT, 'k8s'), copy, { recursive: true });
    const file = join(copy, 'overlays', name, 'kustomization.yaml');
    if (withCassandra) writeFileSync(file, readFileSync(file, 'utf8').replace('# components:', 'components:'));
    const text = await run([
      await condaProgram('kubectl'),
      '--kubeconfig=/dev/null',
      'kustomize',
      join(copy, 'overlays', name),
    ]);
    return parseAllDocuments(text, { version: '1.1' }).map((document) => document.toJS());
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

export function resourceOf(resources, kind, name) {
  const found = resources.find((resource) => resource.kind === kind && resource.metadata.name === name);
  if (!found) throw new Error(`There is no ${kind} named ${name}.`);
  return found;
}

export function workloadsOf(resources) {
  return resources.filter(({ kind }) => ['Deployment', 'StatefulSet', 'Job'].includes(kind));
}

export function isTaxiways({ metadata }) {
  return metadata.labels?.['app.kubernetes.io/part-of'] === 'taxiway';
}

/** The variables of a workload's container, but for those of Secrets and those that the cluster fills in. */
export function environmentOf(resources, workload) {
  const [{ envFrom = [], env = [] }] = workload.spec.template.spec.containers;
  return Object.assign(
    {},
    ...envFrom.map(({ configMapRef }) => configMapRef && resourceOf(resources, 'ConfigMap', configMapRef.name).data),
    ...env.filter(({ value }) => value !== undefined).map(({ name, value }) => ({ [name]: value })),
  );
}

/** A Secret's name without kustomize's hash. */
export function plainName(name) {
  return name.replace(/-[2-9bcdfghkmt]{10}$/, '');
}

/** The Secrets whose keys are variables of a workload's container. */
export function variableSecretsOf(workload) {
  const [{ envFrom = [] }] = workload.spec.template.spec.containers;
  return envFrom.flatMap(({ secretRef }) => secretRef?.name ?? []);
}
