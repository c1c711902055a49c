import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HERE, kedaTypes, kubernetesSchemas, ROOT, run, shellEnvironment, strimziJava, strimziModel } from './tools.ts';

/** The oldest release that docs/deployment.md names. */
const KUBERNETES_VERSION = '1.31';

// Not the package's command, which lets a kind that it does not know pass with a warning.
const VALIDATE = `
import json, sys, kubernetes_validate
for resource in json.load(sys.stdin):
    kubernetes_validate.validate(resource, "${KUBERNETES_VERSION}", strict=True)
`;

async function validateBuiltIn(resources) {
  const env = { ...shellEnvironment(), PYTHONPATH: await kubernetesSchemas() };
  await run(['python3', '-c', VALIDATE], { env, input: JSON.stringify(resources) });
}

async function validateStrimzi(resources) {
  const program = [
    await strimziJava(),
    '-XX:TieredStopAtLevel=1',
    '-cp',
    await strimziModel(),
    join(HERE, 'CheckStrimzi.java'),
  ];
  await run(program, { input: JSON.stringify(resources) });
}

/** The types are generated from KEDA's definitions, and the compiler refuses unknown fields in a literal. */
async function validateKeda(resources) {
  const cwd = mkdtempSync(join(tmpdir(), 'taxiway-keda-'));
  try {
    symlinkSync(join(await kedaTypes(), 'node_modules'), join(cwd, 'node_modules'));
    const lines = resources.map(
      (resource) => `(${JSON.stringify(resource, null, 1)}) satisfies keda.I${resource.kind};`,
    );
    const source = ["import type * as keda from '@kubernetes-models/keda/keda.sh/v1alpha1';", ...lines].join('\n');
    writeFileSync(join(cwd, 'resources.mts'), source);
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
    await run([join(ROOT, 'node_modules', '.bin', 'tsc'), ...flags, 'resources.mts'], { cwd });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const VALIDATOR_OF_GROUP = { 'kafka.strimzi.io': validateStrimzi, 'keda.sh': validateKeda };

/** Rejects for an unknown kind, an unknown field or a value of the wrong type. */
export async function validateResources(resources) {
  const shares = new Map();
  for (const resource of resources) {
    const validate = VALIDATOR_OF_GROUP[resource.apiVersion.split('/')[0]] ?? validateBuiltIn;
    shares.set(validate, [...(shares.get(validate) ?? []), resource]);
  }
  await Promise.all([...shares].map(([validate, share]) => validate(share)));
}
