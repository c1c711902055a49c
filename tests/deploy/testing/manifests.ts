import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { composeLoader, kustomize, ROOT, run, shellEnvironment } from './tools.ts';

export async function loadCompose(variables = {}, file = join(ROOT, 'docker-compose.yml')) {
  return JSON.parse(await run([await composeLoader(), file], { env: { ...shellEnvironment(), ...variables } }));
}

export async function buildOverlay(name) {
  const text = await run([await kustomize(), 'build', join('k8s', 'overlays', name)]);
  return parseAllDocuments(text, { version: '1.1' }).map((document) => document.toJS());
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

/** The variables of a workload's container, but for those that the cluster fills in. */
export function environmentOf(resources, workload) {
  const [{ envFrom = [], env = [] }] = workload.spec.template.spec.containers;
  return Object.assign(
    {},
    ...envFrom.map(({ configMapRef }) => resourceOf(resources, 'ConfigMap', configMapRef.name).data),
    ...env.filter(({ value }) => value !== undefined).map(({ name, value }) => ({ [name]: value })),
  );
}
