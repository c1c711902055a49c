/** The operators' resources, against their makers' own models. An API server knows them only where they are installed. */
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HERE, kedaTypes, ROOT, run, strimziJava, strimziModel } from './tools.ts';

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
export async function validateCustomResources(resources) {
  for (const [group, validate] of Object.entries(VALIDATOR_OF_GROUP)) {
    const share = resources.filter(({ apiVersion }) => apiVersion.startsWith(`${group}/`));
    if (share.length > 0) await validate(share);
  }
}
